import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { expect, test, vi } from 'vitest'
import { workspace } from './harness.js'

const ISSUE = 'cert issue --ca ca.eraf --key fleet.key --from devices.csv --to fleet.key -o fleet'
const RENEW = 'cert renew fleet --ca ca.eraf --key fleet.key'

function withDevices(count) {
  const space = workspace()
  space.ok('cert init --name CA --to fleet.key -o ca.eraf')
  space.write('devices.csv', ['name', ...Array.from({ length: count }, (_, index) => `device-${index}`)].join('\n'))

  /** Standard error, after a run that Ctrl-C must end once it has begun on the files. */
  async function interrupted(line) {
    const child = space.start(line)
    const said = text(child.stderr)
    const isLocking = () => readdirSync(space.path('fleet')).some((name) => name.endsWith('.eraf-lock'))
    await vi.waitUntil(isLocking, { timeout: 60_000, interval: 1 })
    child.kill('SIGINT')
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
    return said
  }
  return { ...space, interrupted }
}

test.each([64, 256])('a run keeps within %i open files', (limit) => {
  const { shell, path } = withDevices(400)
  const { status, stderr } = shell(`ulimit -n ${limit}; eraf ${ISSUE} && eraf ${RENEW}`)
  expect([status, stderr]).toEqual([0, '400 issued.\n400 renewed.\n'])
  expect(readdirSync(path('issued'), { recursive: true }).filter((name) => name.endsWith('.pem'))).toHaveLength(800)
})

test('Ctrl-C ends a renewal early and leaves no lock, also where no file is due', async () => {
  const { ok, interrupted, path } = withDevices(1500)
  ok(ISSUE)
  for (const line of [RENEW, `${RENEW} --expires-within 1`]) {
    const said = await interrupted(line)
    expect(said).toMatch(/^\d+ (renewed|not due), \d+ left: run the same command again\.\n$/)
    expect(readdirSync(path('fleet'))).toHaveLength(1500)
  }
})

test('a change of keys that Ctrl-C cuts short still says how to revoke the old ones', async () => {
  const { ok, interrupted } = withDevices(400)
  ok(ISSUE)
  const said = await interrupted(`${RENEW} --new-key`)
  expect(said).toMatch(/left: run the same command again\.\nPeers accept an old key/)
})

test('a sheet with a bad row still counts the warnings that it leaves out', () => {
  const { run, write } = withDevices(0)
  const rows = Array.from({ length: 12 }, (_, index) => `host${index}.example:8443,1`)
  write('devices.csv', ['name,days', ...rows, 'last,never'].join('\n'))
  expect(run(ISSUE).stderr).toMatch(/There are 2 more like these.*\[invalid_csv\]/s)
})

test('several runs on one folder share the rows, and issue each once', async () => {
  const { start, path } = withDevices(150)
  const runs = [1, 2, 3].map(() => start(ISSUE))
  const said = runs.map((child) => text(child.stderr))
  expect(await Promise.all(runs.map(async (child) => (await once(child, 'exit'))[0]))).toEqual([0, 0, 0])
  const counts = (await Promise.all(said)).map((each) => Number(/(\d+) issued/.exec(each)?.[1] ?? 0))
  expect(counts.reduce((sum, count) => sum + count)).toBe(150)
  expect(readdirSync(path('fleet'))).toHaveLength(150)
  expect(readdirSync(path('issued'), { recursive: true }).filter((name) => name.endsWith('.pem'))).toHaveLength(150)
})
