// npm run bench -- [PART...] [--quick]
// Runs each part in a process of its own. The parts print their figures as Markdown tables.
import { spawnSync } from 'node:child_process'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'

const PARTS = [
  'library',
  'certificates',
  'command',
  'team',
  'fleet',
  'enrolment',
  'passphrases',
  'bundle-size',
  'chromium',
  'limits',
]

const { values, positionals } = parseArgs({ allowPositionals: true, options: { quick: { type: 'boolean' } } })
if (positionals.some((name) => !PARTS.includes(name))) {
  console.error(`Give any of these parts: ${PARTS.join(', ')}.`)
  process.exit(2)
}

// Reading a bundle of extra roots would add the same long time to every process, and flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS

console.log(
  `Node ${process.versions.node} on ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}`,
)
for (const name of positionals.length > 0 ? positionals : PARTS) {
  console.log(`\n## ${name}\n`)
  const words = [join(import.meta.dirname, `${name}.js`), ...(values.quick ? ['--quick'] : [])]
  if (spawnSync(process.execPath, words, { stdio: 'inherit' }).status !== 0) process.exitCode = 1
}
