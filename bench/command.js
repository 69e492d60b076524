// The command as whole processes: its start beside Node's own, and `rekey` beside the least that a disk needs.
import fs from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { median, QUICK } from './measure.js'
import { BIN, inFolder, microseconds, REPORT_MEMORY } from './processes.js'
import { printRows } from './report.js'

const TIMER = fileURLToPath(new URL('time-processes.js', import.meta.url))

const STARTS = {
  '`eraf get`, secret key': 'get device.eraf token --key key',
  '`eraf get`, X25519': 'get device.eraf token --key own.key',
  '`eraf exec`, X25519': 'exec device.eraf --key own.key -- true',
  '`eraf check`': 'check device.eraf --key key --trust root.pem',
  '`eraf cert issue`': 'cert issue --ca ca.eraf --key key --name b.example --to key -o b.eraf --force',
}

async function* starts({ node, eraf }) {
  eraf('keygen --type x25519 -o own.key')
  eraf('cert init --name CA --to key -o ca.eraf')
  eraf('get ca.eraf certificate --key key -o root.pem')
  eraf('cert issue --ca ca.eraf --key key --name a.example --token-file token --to key --to own.key.pub -o device.eraf')
  for (const [work, line] of Object.entries(STARTS)) {
    const contenders = { eraf: { words: [BIN, ...line.split(' ')] }, '`node -e 0`': { words: ['-e', '0'] } }
    yield { work, times: JSON.parse(node(TIMER, JSON.stringify(contenders), ...(QUICK ? ['--quick'] : []))) }
  }
}

function bareLoop(files, bytes) {
  for (const file of files) {
    const descriptor = fs.openSync(`${file}.tmp`, 'w', 0o600)
    fs.writeSync(descriptor, bytes)
    fs.fsyncSync(descriptor)
    fs.closeSync(descriptor)
    fs.renameSync(`${file}.tmp`, file)
  }
}

async function* rekeys({ cwd, node, eraf }) {
  eraf('keygen -o next.key')
  const sealed = eraf('create --token-file token --to key')
  for (const count of QUICK ? [50] : [1000, 10_000]) {
    const folder = fs.mkdtempSync(join(cwd, 'fleet-'))
    const files = Array.from({ length: count }, (_, index) => join(folder, `${index}.eraf`))
    const rekey = () => node('--import', REPORT_MEMORY, BIN, 'rekey', folder, '--key', 'key', '--to', 'next.key')
    const [ours, bare, peaks] = [[], [], []]
    // The first pass makes the files, and each later one puts the old key back.
    bareLoop(files, sealed)
    for (let round = 0; round < (QUICK ? 1 : 3); round++) {
      ours.push(microseconds(() => peaks.push(Number(rekey()))))
      bare.push(microseconds(() => bareLoop(files, sealed)))
    }
    yield {
      work: `\`eraf rekey\`, ${count.toLocaleString('en')} files (peak ${Math.round(Math.max(...peaks) / 1024)} MB)`,
      bytes: sealed.length,
      times: { eraf: median(ours), 'a bare write-fsync-rename loop': median(bare) },
    }
  }
}

await printRows(
  inFolder(async function* (space) {
    fs.writeFileSync(join(space.cwd, 'token'), 'x'.repeat(200))
    yield* starts(space)
    yield* rekeys(space)
  }),
)
