// The command as whole processes, on the disk of the temporary folder.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { formatSecretKey, generateSecretKey, seal, secretKey } from '@eraf/core'
import { median } from './measure.js'

export const BIN = fileURLToPath(new URL('../packages/cli/bin/eraf.cjs', import.meta.url))
const TIMER = fileURLToPath(new URL('time-processes.js', import.meta.url))
// On Linux `maxRSS` starts from that of the parent, which is this large process.
export const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from 'node:fs'
  const onLinux = () => readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\\s*(\\d+)/)[1]
  process.on('exit', () => console.log(process.platform === 'linux' ? onLinux() : process.resourceUsage().maxRSS))`)}`

export async function* inFolder(container, measure) {
  const cwd = fs.mkdtempSync(join(tmpdir(), 'eraf-bench-'))
  const key = generateSecretKey()
  fs.writeFileSync(join(cwd, 'key'), formatSecretKey(key))
  const node = (...words) => execFileSync(process.execPath, words, { cwd, stdio: 'pipe' })
  try {
    yield* measure({ cwd, node, sealed: await seal(container, { to: [secretKey(key)] }) })
  } finally {
    fs.rmSync(cwd, { recursive: true })
  }
}

const STARTS = {
  '`eraf get`, secret key': 'get device.eraf token --key key',
  '`eraf get`, X25519': 'get device.eraf token --key own.key',
  '`eraf exec`, X25519': 'exec device.eraf --key own.key -- true',
  '`eraf check`': 'check device.eraf --key key --trust root.pem',
  '`eraf cert issue`': 'cert issue --ca ca.eraf --key key --name b.example --to key -o b.eraf --force',
}

/** Each command beside Node's own start, with its bytecode kept and without. */
export const start = ([usual]) =>
  inFolder(usual, async function* ({ cwd, node }) {
    const eraf = (line) => node(BIN, ...line.split(' '))
    fs.writeFileSync(join(cwd, 'token'), usual.get('token'))
    eraf('keygen --type x25519 -o own.key')
    eraf('cert init --name CA --to key -o ca.eraf')
    eraf('get ca.eraf certificate --key key -o root.pem')
    eraf(
      'cert issue --ca ca.eraf --key key --name a.example --token-file token --to key --to own.key.pub -o device.eraf',
    )
    for (const [work, line] of Object.entries(STARTS)) {
      const words = [BIN, ...line.split(' ')]
      const contenders = {
        eraf: { words },
        '`node -e 0`': { words: ['-e', '0'] },
        'without kept bytecode': { words, env: { NODE_DISABLE_COMPILE_CACHE: '1' } },
      }
      yield { work, times: JSON.parse(node(TIMER, JSON.stringify(contenders))) }
    }
  })

function bareLoop(files, bytes) {
  for (const file of files) {
    const descriptor = fs.openSync(`${file}.tmp`, 'w', 0o600)
    fs.writeSync(descriptor, bytes)
    fs.fsyncSync(descriptor)
    fs.closeSync(descriptor)
    fs.renameSync(`${file}.tmp`, file)
  }
}

export function microseconds(work) {
  const start = performance.now()
  work()
  return 1000 * (performance.now() - start)
}

export const rekey = ([usual]) =>
  inFolder(usual, async function* ({ cwd, node, sealed }) {
    fs.writeFileSync(join(cwd, 'words'), 'correct horse')
    for (const [count, to, label] of [
      [1000, ['--to', 'key'], ''],
      [10_000, ['--to', 'key'], ''],
      [10_000, ['--to-passphrase-file', 'words'], ', to a passphrase'],
    ]) {
      const folder = fs.mkdtempSync(join(cwd, 'fleet-'))
      const files = Array.from({ length: count }, (_, index) => join(folder, `${index}.eraf`))
      const [ours, bare, peaks] = [[], [], []]
      // The first pass makes the files, and each later one puts the old key back.
      bareLoop(files, sealed)
      for (let round = 0; round < 3; round++) {
        const run = () =>
          peaks.push(Number(node('--import', REPORT_MEMORY, BIN, 'rekey', folder, '--key', 'key', ...to)))
        ours.push(microseconds(run))
        bare.push(microseconds(() => bareLoop(files, sealed)))
      }
      yield {
        work: `\`eraf rekey\`, ${count.toLocaleString('en')} files${label} (peak ${Math.round(Math.max(...peaks) / 1024)} MB)`,
        bytes: usual.byteLength,
        times: { eraf: median(ours), 'a bare write-fsync-rename loop': median(bare) },
      }
    }
  })
