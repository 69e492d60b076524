// What `npm start` runs: the main job with the real `eraf` command, in a temporary folder.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const bin = fileURLToPath(new URL('../packages/cli/bin/eraf.cjs', import.meta.url))
const cwd = mkdtempSync(join(tmpdir(), 'eraf-tour-'))

function step(title, ...commands) {
  console.log(`\n# ${title}`)
  for (const command of commands) {
    console.log(`$ eraf ${command}`)
    const options = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }
    const output = execFileSync(process.execPath, [bin, ...command.split(' ')], options)
    if (output) console.log(output.trimEnd())
  }
}

try {
  writeFileSync(join(cwd, 'token.txt'), 'tok_example_123\n')
  step('Make a key', 'keygen -o fleet.key')
  step(
    "Seal a device's credentials to it",
    'create --identifier gateway-7 --token-file token.txt --to fleet.key --clear identifier -o device.eraf',
  )
  step('See what shows without the key', 'inspect device.eraf')
  step('Read the token with the key', 'get device.eraf token --key fleet.key')
} finally {
  rmSync(cwd, { recursive: true })
}
