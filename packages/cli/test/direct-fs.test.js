import fs from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'
import { direct } from '../dist/direct-fs/calls.js'
import { constants, open } from '../dist/direct-fs/promises.js'
import { workspace } from './harness.js'

afterEach(() => vi.restoreAllMocks())

/** A call that says which way it went, on a clock that only its blocking form moves. */
function callTaking(disk) {
  let seconds = 0
  vi.spyOn(process, 'uptime').mockImplementation(() => seconds)
  const blocking = () => {
    seconds += disk.milliseconds / 1000
    return 'direct'
  }
  const call = direct(blocking, (done) => done(null, 'pooled'))
  return async (count) => {
    let made = 0
    for (let i = 0; i < count; i++) if ((await call()) === 'direct') made++
    return made
  }
}

test('calls are direct while they are quick, go to the pool when they are slow, and come back', async () => {
  const disk = { milliseconds: 0.01 }
  const directAmong = callTaking(disk)
  expect(await directAmong(1000)).toBe(1000)
  disk.milliseconds = 5
  expect(await directAmong(1000)).toBeLessThan(10)
  disk.milliseconds = 0.01
  await directAmong(200)
  expect(await directAmong(1000)).toBe(1000)
})

test('a fault is a rejection, either way', async () => {
  let seconds = 0
  vi.spyOn(process, 'uptime').mockImplementation(() => seconds++)
  const [blocking, withCallback] = [vi.fn(fs.statSync), vi.fn(fs.stat)]
  const stat = direct(blocking, withCallback)
  const missing = join(scratchFolder(), 'missing')
  for (let i = 0; i < 2; i++) await expect(stat(missing)).rejects.toMatchObject({ code: 'ENOENT' })
  expect([blocking.mock.calls.length, withCallback.mock.calls.length]).toEqual([1, 1])
})

test('a closed handle cannot reach the file that has its number now', async () => {
  const folder = scratchFolder()
  const first = await open(join(folder, 'first'), 'wx', 0o600)
  const { fd } = first
  await first.close()
  const second = await open(join(folder, 'second'), 'wx', 0o600)
  expect(second.fd).toBe(fd)
  await first.close()
  await expect(first.utimes(new Date(0), new Date(0))).rejects.toThrow()
  await expect(first.write(Uint8Array.of(1), 0, 1, 0)).rejects.toThrow()
  const { size, mtimeMs } = await second.stat()
  expect([size, mtimeMs > 0]).toEqual([0, true])
  await second.close()
})

test('a pipe that has no writer yet does not hold up the process', async () => {
  const { shell, path } = workspace()
  shell('mkfifo pipe')
  const reader = open(path('pipe'), constants.O_RDONLY)
  await fs.promises.writeFile(path('pipe'), 'late')
  const handle = await reader
  expect(await handle.readFile('utf8')).toBe('late')
  await handle.close()
})
