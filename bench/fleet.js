// A fleet's work as whole processes: a spreadsheet beside a loop of cfssl, and one device in a small and a large record.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { median, QUICK } from './measure.js'
import { BIN, microseconds, REPORT_MEMORY } from './processes.js'
import { formatTime, printRows, printTable } from './report.js'

const [SMALL, MEDIUM, LARGE] = QUICK ? [20, 50, 200] : [1000, 10_000, 100_000]
/** Every turn of cfssl's loop is a new process, so a sample stands for all. */
const CFSSL_TURNS = QUICK ? 5 : 200
const ROUNDS = QUICK ? 1 : 7
/** With the large fleet, these take longer than all the rest together. `node bench/fleet.js --long` runs them too. */
const LEFT_OUT = process.argv.includes('--long') ? [] : ['cert renew', 'list', 'check']
const CA = ['--ca', 'ca.eraf', '--key', 'key']

const root = mkdtempSync(join(tmpdir(), 'eraf-bench-'))
process.on('exit', () => rmSync(root, { recursive: true, force: true }))

/** @type {(cwd: string, ...words: string[]) => { time: number, megabytes: number }} */
function eraf(cwd, ...words) {
  const all = ['--import', REPORT_MEMORY, BIN, ...words]
  let output = ''
  const time = microseconds(() => {
    output = execFileSync(process.execPath, all, { cwd, stdio: 'pipe', encoding: 'utf8', maxBuffer: Infinity })
  })
  return { time, megabytes: Math.round(Number(output.trimEnd().split('\n').at(-1)) / 1024) }
}

/**
 * A folder with a CA and a spreadsheet.
 * @param {number} count
 */
function newFleet(count) {
  const cwd = join(root, String(count))
  mkdirSync(cwd)
  eraf(cwd, 'keygen', '-o', 'key')
  eraf(cwd, 'cert', 'init', '--name', 'Fleet CA', '--to', 'key', '-o', 'ca.eraf')
  eraf(cwd, 'get', 'ca.eraf', 'certificate', '--key', 'key', '-o', 'root.pem')
  eraf(cwd, 'get', 'ca.eraf', 'private-key', '--key', 'key', '-o', 'ca-key.pem')
  const rows = Array.from({ length: count }, (_, index) => `device-${index},device-${index}.fleet.example`)
  writeFileSync(join(cwd, 'devices.csv'), ['name,san', ...rows].join('\n'))
  return cwd
}

const [, cfssl] = /Version: (\S+)/.exec(String(spawnSync('cfssl', ['version']).stdout)) ?? []

/**
 * The microseconds for one device. cfssl writes its JSON unsealed and unflushed, and keeps no record.
 * @param {string} cwd
 */
function cfsslTurn(cwd) {
  writeFileSync(join(cwd, 'csr.json'), JSON.stringify({ CN: 'device', key: { algo: 'ecdsa', size: 256 } }))
  const loop = `set -e; for i in $(seq ${CFSSL_TURNS}); do
    cfssl gencert -ca root.pem -ca-key ca-key.pem -hostname device-$i.fleet.example csr.json > cfssl-$i.json; done`
  return microseconds(() => execFileSync('sh', ['-c', loop], { cwd, stdio: 'pipe' })) / CFSSL_TURNS
}

const ISSUE = ['cert', 'issue', ...CA, '--from', 'devices.csv', '--to', 'key', '-o', 'devices']

/** @type {(cwd: string, count: number, leftOut?: string[]) => Generator<import('./report.js').Row>} */
function* wholeFleet(cwd, count, leftOut = []) {
  /** @type {[name: string, words: string[], hasPeer: boolean][]} */
  const commands = [
    ['cert issue --from', ISSUE, true],
    ['cert renew', ['cert', 'renew', 'devices', ...CA], true],
    ['cert status', ['cert', 'status', ...CA], false],
    ['list', ['list', 'devices', '--key', 'key'], false],
    ['check', ['check', 'devices', '--key', 'key', '--trust', 'root.pem'], false],
  ]
  for (const [name, words, hasPeer] of commands.filter(([name]) => !leftOut.includes(name))) {
    // The machine's speed drifts, so the peer runs before and after.
    const peer = () => (hasPeer && cfssl ? cfsslTurn(cwd) : 0)
    const [before, { time, megabytes }, after] = [peer(), eraf(cwd, ...words), peer()]
    const loop = before
      ? { [`a loop of cfssl ${cfssl}, from ${2 * CFSSL_TURNS} turns,`]: (count * (before + after)) / 2 }
      : {}
    yield {
      work: `\`eraf ${name}\`, ${count.toLocaleString('en')} devices (peak ${megabytes} MB)`,
      times: { eraf: time, ...loop },
    }
  }
}

/** @type {Record<string, (round: number) => string[]>} */
const ONE_DEVICE = {
  'cert issue': (round) => ['cert', 'issue', ...CA, '--name', `new-${round}`, '--to', 'key', '-o', `new-${round}.eraf`],
  'cert renew': (round) => ['cert', 'renew', `devices/device-${round}.eraf`, ...CA],
  'cert revoke --name': (round) => ['cert', 'revoke', '--name', `device-${round}`, ...CA],
}

/** @type {(folders: string[], name: string, first: number) => string[]} */
function inTurns(folders, name, first) {
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    folders.map((cwd) => eraf(cwd, ...ONE_DEVICE[name](first + round)).time),
  )
  const [small, large] = folders.map((_, index) => median(rounds.map((times) => times[index])))
  return [formatTime(small), formatTime(large), (large / small).toFixed(2)]
}

const [small, medium, large] = [SMALL, MEDIUM, LARGE].map(newFleet)
eraf(small, ...ISSUE)
await printRows(wholeFleet(medium, MEDIUM))
await printRows(wholeFleet(large, LARGE, LEFT_OUT))

const table = Object.keys(ONE_DEVICE).map((name) => [`\`eraf ${name}\``, ...inTurns([small, large], name, 0)])
// A list holds every revocation, so its cost grows with those.
for (const [cwd, count] of /** @type {const} */ ([
  [small, SMALL],
  [large, LARGE],
])) {
  const names = Array.from({ length: Math.ceil(count / 100) }, (_, index) => ['--name', `device-${count - 1 - index}`])
  eraf(cwd, 'cert', 'revoke', ...names.flat(), ...CA)
}
table.push([
  '`eraf cert revoke --name`, with 1 device in 100 revoked',
  ...inTurns([small, large], 'cert revoke --name', ROUNDS),
])
printTable(
  ['One device', ...[SMALL, LARGE].map((count) => `${count.toLocaleString('en')} devices in the record`), 'Ratio'],
  table,
)
