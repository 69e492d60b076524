import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { expect, test, vi } from 'vitest'
import { runBatch, Warnings } from '../dist/certificates/batch.js'
import { parseArguments } from '../dist/interface/arguments.js'
import { workspace } from './harness.js'

const ISSUE = 'cert issue --ca ca.eraf --key fleet.key --from devices.csv --to fleet.key -o fleet'
const RENEW = 'cert renew fleet --ca ca.eraf --key fleet.key'

function withDevices(count) {
  const space = workspace()
  space.ok('cert init --name CA --to fleet.key -o ca.eraf')
  space.write('devices.csv', ['name', ...Array.from({ length: count }, (_, index) => `device-${index}`)].join('\n'))
  return space
}

test.each([64, 256])('a run with a record keeps within %i open files', (limit) => {
  const { shell, path } = withDevices(400)
  const { status, stderr } = shell(`ulimit -n ${limit}; eraf ${ISSUE} --record issued && eraf ${RENEW} --record issued`)
  expect([status, stderr]).toEqual([0, '400 issued.\n400 renewed.\n'])
  expect(readdirSync(path('issued'))).toHaveLength(800)
})

test('issuing and renewing flush with 16 threads, unless the user has chosen a number', () => {
  const { ok, write } = withDevices(2)
  const count = "fs.writeSync(1, String(fs.readdirSync('/proc/self/task').length))"
  write('threads.cjs', `const fs = require('node:fs'); process.on('exit', () => ${count})`)
  const threads = (line, size) =>
    Number(ok(line, { env: { NODE_OPTIONS: '-r ./threads.cjs', UV_THREADPOOL_SIZE: size } }))
  const [issuing, renewing, withOne] = [threads(ISSUE), threads(RENEW), threads(RENEW, '1')]
  expect([issuing - withOne, renewing - withOne]).toEqual([15, 15])
})

test('Ctrl-C ends a renewal early and leaves no lock, also where no file is due', async () => {
  const { ok, start, path } = withDevices(1500)
  ok(ISSUE)
  for (const line of [RENEW, `${RENEW} --expires-within 1`]) {
    const child = start(line)
    const said = text(child.stderr)
    const isLocking = () => readdirSync(path('fleet')).some((name) => name.endsWith('.eraf-lock'))
    await vi.waitUntil(isLocking, { timeout: 60_000, interval: 1 })
    child.kill('SIGINT')
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
    expect(await said).toMatch(/^\d+ (renewed|not due), \d+ left: run the same command again\.\n$/)
    expect(readdirSync(path('fleet'))).toHaveLength(1500)
  }
})

const [QUICK, SLOW, SKIPPED] = [
  { milliseconds: 0, outcome: 'written' },
  { milliseconds: 1000, outcome: 'written' },
  { milliseconds: 0, outcome: 'skipped' },
]

test.each([
  ['quick work', [QUICK, QUICK], [], [96, 96]],
  ['slow work', [SLOW, SLOW], [], [16, 16]],
  ['slow work after quick', [QUICK, SLOW], [], [96, 16]],
  ['slow work after skipped items', [SKIPPED, SLOW], [], [16, 16]],
  ["a plug-in's work", [QUICK, QUICK], ['--plugin', './kms.mjs'], [16, 16]],
])('%s has as many in hand as suit it, and does each item once', async (_, halves, words, expected) => {
  let [now, running] = [0, 0]
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now)
  const [started, inHand] = [[], []]
  const work = async (item) => {
    const { milliseconds, outcome } = halves[item < 500 ? 0 : 1]
    started.push(item)
    inHand.push(++running)
    await new Promise(setImmediate)
    now += milliseconds
    running--
    return outcome
  }
  const items = Array.from({ length: 1000 }, (_, index) => index)
  const args = parseArguments('cert renew', ['fleet', '--ca', 'ca.eraf', ...words])
  const passed = await runBatch(items, {
    activity: 'Testing',
    args,
    warnings: new Warnings(),
    fileOf: String,
    work,
    written: 'written',
  })
  clock.mockRestore()
  expect(passed).toBe(true)
  expect([Math.max(...inHand), inHand.at(-1), running, started]).toEqual([...expected, 0, items])
})
