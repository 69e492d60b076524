import { execFileSync } from 'node:child_process'
import { mkdirSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ErafError, encode, seal } from '@eraf/core'
import { save, watch, watchList } from '@eraf/node-fs'
import { createAuthority, issue, parseRevocationLists, revoke } from '@eraf/x509'
import { expect, onTestFinished, test, vi } from 'vitest'
import { codeOf, keyNumber, PLAIN, scratchFile, startChild, withToken } from './support.js'

const keys = [keyNumber(1)]
const plain = (token) => encode(withToken(token))

/** Records each token and each error code. */
function record(file, options) {
  const events = []
  const onError = (error) => events.push(error.code ?? error.message)
  const watcher = watch(file, (container) => events.push(container.text('token')), { interval: 5, onError, ...options })
  onTestFinished(() => watcher.close())
  const sees = (event) => expect.poll(() => events.at(-1), { timeout: 20_000, interval: 5 }).toBe(event)
  return { events, sees, watcher }
}

test('reports the first content, a write in place and a rename, each once', async () => {
  const { file } = scratchFile()
  writeFileSync(file, plain('one'))
  const { events, sees, watcher } = record(file)
  await sees('one')
  writeFileSync(file, plain('two'), { flag: 'r+' })
  await sees('two')
  await save(file, withToken('new'), PLAIN)
  await sees('new')
  utimesSync(file, 1, 1)
  await save(file, withToken('new'), PLAIN)
  await sleep(100)
  watcher.close()
  await save(file, withToken('late'), PLAIN)
  await sleep(100)
  expect(events).toEqual(['one', 'two', 'new'])
})

test('follows the ..data swap of Kubernetes', async () => {
  const { folder, file } = scratchFile()
  const publish = async (token) => {
    mkdirSync(join(folder, `..${token}`))
    writeFileSync(join(folder, `..${token}/a.eraf`), await seal(withToken(token), { to: keys }))
    symlinkSync(`..${token}`, join(folder, '..data_tmp'))
    renameSync(join(folder, '..data_tmp'), join(folder, '..data'))
  }
  await publish('one')
  symlinkSync('..data/a.eraf', file)
  const { sees } = record(file, { keys })
  await sees('one')
  await publish('two')
  await sees('two')
  rmSync(join(folder, '..one'), { recursive: true })
  await publish('three')
  await sees('three')
})

test('reads the file that save writes, where .. follows a link', async () => {
  const { folder, file } = scratchFile()
  mkdirSync(join(folder, 'deep/inner'), { recursive: true })
  symlinkSync('deep/inner', join(folder, 'link'))
  writeFileSync(file, plain('another'))
  const path = `${folder}/link/../a.eraf`
  await save(path, withToken('meant'), PLAIN)
  await record(path).sees('meant')
  await record(`${relative('.', folder)}/link/../a.eraf`).sees('meant')
})

test('reports each fault once and goes on', async () => {
  const { file } = scratchFile()
  const sealed = await seal(withToken('good'), { to: keys })
  const { events, sees } = record(file, { keys })
  const steps = {
    file_not_found: () => {},
    truncated: () => save(file, sealed.subarray(0, 100)),
    not_sealed: () => save(file, withToken('planted'), PLAIN),
    good: () => save(file, sealed),
    io_error: () => {
      execFileSync('mkfifo', [`${file}.fifo`])
      renameSync(`${file}.fifo`, file)
    },
  }
  for (const [event, step] of Object.entries(steps)) {
    await step()
    await sees(event)
    await sleep(40)
  }
  expect(events).toEqual(Object.keys(steps))
})

test('a plain file that is cut just before its root certificate is a fault', async () => {
  const { file } = scratchFile()
  const whole = encode(withToken('t').set('rootCertificate', 'root'))
  writeFileSync(file, whole)
  const { sees } = record(file)
  await sees('t')
  await save(file, whole.subarray(0, -4))
  await sees('root_certificate_lost')
})

test('tries the same content again after a key failed to answer', async () => {
  const { file } = scratchFile()
  await save(file, withToken('t'), { to: keys })
  const decapsulate = vi
    .fn(keys[0].decapsulate)
    .mockRejectedValueOnce(new ErafError('service_unavailable', 'Down.', 'Wait.'))
  const { events, sees } = record(file, { keys: [{ kind: 1, decapsulate }] })
  await sees('t')
  expect(events).toEqual(['service_unavailable', 't'])
})

test('callbacks that throw end in a warning, and a change during a slow one is not missed', async () => {
  const { file } = scratchFile()
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => warning.mockRestore())
  writeFileSync(file, plain('one'))
  const onChange = async (container) => {
    await save(file, withToken('two'), PLAIN)
    throw new Error(container.text('token'))
  }
  const watcher = watch(file, onChange, { interval: 5, onError: (error) => Promise.reject(error) })
  onTestFinished(() => watcher.close())
  await expect
    .poll(() => warning.mock.calls.map(([error]) => error.message), { timeout: 20_000 })
    .toEqual(['one', 'two'])
})

test('calls do not overlap, and only the last of several changes is reported', async () => {
  const { file } = scratchFile()
  writeFileSync(file, plain('one'))
  const events = []
  const onChange = async (container) => {
    if (events.push(container.text('token')) > 1) return
    for (const token of ['two', 'three']) await save(file, withToken(token), PLAIN).then(() => sleep(30))
    events.push('returned')
  }
  const watcher = watch(file, onChange, { interval: 5 })
  onTestFinished(() => watcher.close())
  await expect.poll(() => events, { timeout: 20_000 }).toEqual(['one', 'returned', 'three'])
})

test('with the defaults, a watcher keeps its process alive and warns of a fault', async () => {
  const { file } = scratchFile()
  const { said } = startChild({ action: 'watch', file }, ['sh', '-c', 'exec "$@" 2>&1', 'sh'])
  await said('file_not_found')
  await save(file, withToken('t'), PLAIN)
  await said('seen')
})

test('closing at once means no call, and bad arguments are refused at once', async () => {
  const { file } = scratchFile()
  writeFileSync(file, plain('one'))
  const { events, watcher } = record(file)
  watcher.close()
  await sleep(100)
  expect(events).toEqual([])
  expect(await codeOf(() => watch(file))).toBe('invalid_argument')
  expect(await codeOf(() => watch(file, () => {}, { interval: 0 }))).toBe('invalid_argument')
})

/** Makes something as if it were so many days later. */
async function inDays(days, make) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * 86_400_000 })
  return make().finally(() => vi.useRealTimers())
}

test('a certificate that is in date is not followed by one that is not', async () => {
  const ca = await inDays(-30, () => createAuthority({ name: 'CA' }))
  const { file } = scratchFile()
  const { events, sees } = record(file, { keys })
  const steps = [
    ['first', -20, 'first'],
    ['good', 0, 'good'],
    ['old', -20, 'expired'],
    ['early', 5, 'not_yet_valid'],
    ['next', 0, 'next'],
  ]
  await sees('file_not_found')
  for (const [token, days, event] of steps) {
    const device = await inDays(days, () => issue(ca, { name: 'api', days: 10 }))
    await save(file, device.set('token', token), { to: keys })
    await sees(event)
  }
  expect(events.slice(1)).toEqual(steps.map(([, , event]) => event))
})

test('a list is not followed by an older, damaged or outdated one', async () => {
  const ca = await inDays(-30, () => createAuthority({ name: 'CA' }))
  const listOf = async (age, days) => String(await inDays(-age, () => revoke(ca, [], { days })))
  const [first, older, outdated, next] = [
    await listOf(9, 30),
    await listOf(10, 30),
    await listOf(8, 1),
    await listOf(1, 30),
  ]
  const { file } = scratchFile()
  await save(file, first)
  const events = []
  const watcher = watchList(file, (lists) => events.push(lists.join()), {
    interval: 5,
    onError: ({ code }) => events.push(code),
  })
  onTestFinished(() => watcher.close())
  const steps = [
    [first, first],
    [older, 'stale_crl'],
    [outdated, 'expired'],
    [next.slice(0, 100), 'truncated'],
    [next, next],
  ]
  for (const [content, event] of steps) {
    await save(file, content)
    await expect.poll(() => events.at(-1), { timeout: 20_000 }).toBe(event)
  }
  expect(parseRevocationLists(events.at(-1))).toHaveLength(1)
})
