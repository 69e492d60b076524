// Runs the command as a process, on the disk of the temporary folder.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const BIN = fileURLToPath(new URL('../packages/cli/bin/eraf.cjs', import.meta.url))

// On Linux `maxRSS` starts from that of the parent, which may be a large process.
export const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from 'node:fs'
  const onLinux = () => readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\\s*(\\d+)/)[1]
  process.on('exit', () => console.log(process.platform === 'linux' ? onLinux() : process.resourceUsage().maxRSS))`)}`

// Reading a bundle of extra roots would add the same long time to every process, and flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS

/** Yields the rows of `measure`, which works in a new folder that has a secret key in the file `key`. */
export async function* inFolder(measure) {
  const cwd = fs.mkdtempSync(join(tmpdir(), 'eraf-bench-'))
  const node = (...words) => execFileSync(process.execPath, words, { cwd, stdio: 'pipe' })
  const eraf = (line) => node(BIN, ...line.split(' '))
  try {
    eraf('keygen -o key')
    yield* measure({ cwd, node, eraf })
  } finally {
    fs.rmSync(cwd, { recursive: true })
  }
}

export function microseconds(work) {
  const start = performance.now()
  work()
  return 1000 * (performance.now() - start)
}
