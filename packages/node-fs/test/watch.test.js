import { execFileSync } from 'node:child_process'
import { mkdirSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { encode, seal } from '@eraf/core'
import { save, watch } from '@eraf/node-fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { codeOf, keyNumber, scratchFile, startChild, withToken } from './support.js'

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
  await save(file, withToken('new'))
  await sees('new')
  utimesSync(file, 1, 1)
  await save(file, withToken('new'))
  await sleep(100)
  watcher.close()
  await save(file, withToken('late'))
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
  await save(path, withToken('meant'))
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
    not_sealed: () => save(file, withToken('planted')),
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
  const decapsulate = vi.fn(keys[0].decapsulate).mockRejectedValueOnce(new Error('KMS is down'))
  const { events, sees } = record(file, { keys: [{ kind: 1, decapsulate }] })
  await sees('t')
  expect(events).toEqual(['KMS is down', 't'])
})

test('callbacks that throw end in a warning, and a change during a slow one is not missed', async () => {
  const { file } = scratchFile()
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => warning.mockRestore())
  writeFileSync(file, plain('one'))
  const onChange = async (container) => {
    await save(file, withToken('two'))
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
    for (const token of ['two', 'three']) await save(file, withToken(token)).then(() => sleep(30))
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
  await save(file, withToken('t'))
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
