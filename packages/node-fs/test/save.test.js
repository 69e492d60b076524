import { execFileSync } from 'node:child_process'
import { chmodSync, chownSync, lstatSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { decode, inspect, unseal } from '@eraf/core'
import { save } from '@eraf/node-fs'
import { describe, expect, test } from 'vitest'
import { sample } from '../../../testdata/index.js'
import {
  codeOf,
  everythingIn,
  isRoot,
  keyNumber,
  modeOf,
  NOBODY,
  outputOf,
  PLAIN,
  scratchFile,
  startChild,
  textOf,
  withToken,
} from './support.js'

const keys = [keyNumber(1)]

test('writes a container as the Go SDK does, and leaves nothing else', async () => {
  const { folder, file } = scratchFile()
  await save(file, decode(sample('go-sdk/device.eraf')), PLAIN)
  expect(new Uint8Array(readFileSync(file))).toEqual(sample('go-sdk/device.eraf'))
  expect(everythingIn(folder)).toEqual(['a.eraf'])
})

test('seals and armors on request', async () => {
  const { file } = scratchFile()
  await save(file, withToken('t').set('email', 'e'), { to: keys, context: 'c', clear: ['email'], armor: true })
  expect(inspect(readFileSync(file))).toMatchObject({ armored: true, fields: { email: { length: 1 } } })
  expect((await unseal(textOf(file), { keys, context: 'c' })).text('token')).toBe('t')
})

test("writes bytes as they were at the call, and leaves the caller's alone", async () => {
  const { file } = scratchFile()
  const bytes = Buffer.from('first')
  const saving = save(file, bytes)
  bytes.write('later')
  await saving
  expect([textOf(file), `${bytes}`]).toEqual(['first', 'later'])
})

test.each([
  [{ to: undefined }],
  [{ to: null }],
  [{ to: [] }],
  [{ to: keys[0] }],
  [{ suite: 'aes-256-gcm' }],
  [{ context: 'c' }],
  [{ clear: [] }],
  [{ keys }],
  [keys],
  [keys[0]],
  [{ mode: '600' }],
  [{ mode: 600 }],
  [{ overwrite: 'no' }],
  [{ lockTimeout: -1 }],
])('writes nothing for the options %j', async (options) => {
  const { folder, file } = scratchFile()
  expect(
    await codeOf(() => save(file, withToken('t'), options?.lockTimeout ? { ...options, ...PLAIN } : options)),
  ).toBe('invalid_argument')
  expect(everythingIn(folder)).toEqual([])
})

test('refuses to seal bytes, and content that is none', async () => {
  const { file } = scratchFile()
  expect(await codeOf(() => save(file, 'secret', { to: keys }))).toBe('invalid_argument')
  expect(await codeOf(() => save(file, undefined))).toBe('invalid_argument')
})

test.each([0, 0o277, 0o777])('the mode is 0600 or as told under the umask %i', async (umask) => {
  const { folder, file } = scratchFile()
  // Root would not notice a lock folder that the umask made unusable.
  if (isRoot) chownSync(folder, NOBODY, NOBODY)
  const job = { action: 'save', file, umask, user: isRoot && NOBODY }
  expect(await outputOf({ ...job, options: { mode: 0o664 } })).toBe('done')
  expect(modeOf(file)).toBe(0o664)
  expect(await outputOf(job)).toBe('done')
  expect(modeOf(file)).toBe(0o600)
})

test('flushes the file before the rename and the folder after it', async () => {
  const { file } = scratchFile()
  const steps = (await outputOf({ action: 'save', file, trace: true })).split('\n')
  expect(steps.filter((step) => /write|sync|rename/.test(step))).toEqual(['writeFile', 'sync', 'rename', 'sync'])
})

test('follows a chain of links that dangles, also through a linked folder and ..', async () => {
  const { folder, file } = scratchFile()
  mkdirSync(join(folder, 'deep/inner'), { recursive: true })
  symlinkSync('deep/inner', join(folder, 'short'))
  symlinkSync('short/../next', file)
  symlinkSync('real', join(folder, 'deep/next'))
  for (const text of ['made', 'replaced']) {
    await save(file, text)
    expect(textOf(join(folder, 'deep/real'))).toBe(text)
  }
  expect(lstatSync(file).isSymbolicLink()).toBe(true)
})

test('takes a name of the greatest length', async () => {
  const file = join(scratchFile().folder, `${'é'.repeat(125)}.eraf`)
  await save(file, 'x')
  expect(textOf(file)).toBe('x')
})

test('names what is wrong with the target', async () => {
  const { folder, file } = scratchFile()
  expect(await codeOf(() => save(join(file, 'b'), 'x'))).toBe('file_not_found')
  expect(await codeOf(() => save(`${file}/`, 'x'))).toBe('io_error')
  expect(await codeOf(() => save(folder, 'x'))).toBe('io_error')
  symlinkSync(file, file)
  expect(await codeOf(() => save(file, 'x'))).toBe('io_error')
  chmodSync(folder, 0o555)
  const job = { action: 'save', file: `${file}2`, user: isRoot && NOBODY }
  expect(await outputOf(job)).toBe('permission_denied EACCES')
  chmodSync(folder, 0o700)
})

describe('overwrite: false', () => {
  const options = { overwrite: false }

  test('lets exactly one of many writers win', async () => {
    const { folder, file } = scratchFile()
    const results = await Promise.allSettled([...'abcdef'].map((text) => save(file, text, options)))
    expect(results.filter(({ reason }) => reason?.code === 'file_exists')).toHaveLength(5)
    expect(textOf(file)).toBe('abcdef'[results.findIndex(({ status }) => status === 'fulfilled')])
    expect(everythingIn(folder)).toEqual(['a.eraf'])
  })

  test('counts a dangling link as taken', async () => {
    const { file } = scratchFile()
    symlinkSync('nowhere', file)
    expect(await codeOf(() => save(file, 'x', options))).toBe('file_exists')
  })

  test.each([
    ['with', {}],
    ['without', { failAt: 'link', failWith: 'EPERM' }],
  ])('%s hard links, keeps a file that another program makes at the last moment', async (_, links) => {
    const { folder, file } = scratchFile()
    expect(await outputOf({ action: 'save', file, options, rivalCreates: true, ...links })).toBe('file_exists EEXIST')
    expect(await outputOf({ action: 'save', file: `${file}2`, options, ...links })).toBe('done')
    expect([textOf(file), textOf(`${file}2`), modeOf(`${file}2`)]).toEqual(['rival', 'new', 0o600])
    expect(everythingIn(folder)).toEqual(['a.eraf', 'a.eraf2'])
  })
})

describe('a target that is no regular file', () => {
  test('a FIFO is written to and stays one', async () => {
    const { file } = scratchFile()
    execFileSync('mkfifo', [file])
    const [text] = await Promise.all([readFile(file, 'utf8'), save(file, 'through', { overwrite: false })])
    expect([text, lstatSync(file).isFIFO()]).toEqual(['through', true])
  })

  test('/dev/null takes the bytes', async () => {
    // Not as root, who could really replace it.
    expect(await outputOf({ action: 'save', file: '/dev/null', user: isRoot && NOBODY })).toBe('done')
  })

  test('/dev/stdout works as a socket, and as a file that is appended to', async () => {
    const { file } = scratchFile()
    const job = { action: 'save', file: '/dev/stdout', user: isRoot && NOBODY }
    expect(await outputOf({ ...job, times: 200_000 })).toHaveLength(600_004)
    writeFileSync(file, 'old ')
    await startChild(job, ['sh', '-c', '"$@" >> "$0"', file]).done
    expect(textOf(file)).toBe('old newdone\n')
  })
})
