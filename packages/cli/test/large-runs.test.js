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

test('a run with a record needs no more than 256 open files', () => {
  const { shell, path } = withDevices(400)
  const { status, stderr } = shell(`ulimit -n 256; eraf ${ISSUE} --record issued && eraf ${RENEW} --record issued`)
  expect([status, stderr]).toEqual([0, '400 issued.\n400 renewed.\n'])
  expect(readdirSync(path('issued'))).toHaveLength(800)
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

test.each([
  ['quick work', 96, 0, []],
  ['slow work', 16, 1000, []],
  ["a plug-in's work", 16, 0, ['--plugin', './kms.mjs']],
])('%s runs %i at a time, and each item once', async (_, expected, milliseconds, words) => {
  let [now, running, most] = [0, 0, 0]
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now)
  const done = []
  const work = async (item) => {
    most = Math.max(most, ++running)
    await new Promise(setImmediate)
    now += milliseconds
    running--
    done.push(item)
    return 'done'
  }
  const items = Array.from({ length: 500 }, (_, index) => index)
  const args = parseArguments('cert renew', ['fleet', '--ca', 'ca.eraf', ...words])
  const passed = await runBatch(items, { activity: 'Testing', args, warnings: new Warnings(), fileOf: String, work })
  clock.mockRestore()
  expect([passed, most, done.toSorted((a, b) => a - b)]).toEqual([true, expected, items])
})
