import { execFileSync } from 'node:child_process'
import { chmodSync, chownSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { armor, inspect } from '@eraf/core'
import { load, save, update, updateBytes } from '@eraf/node-fs'
import { describe, expect, test } from 'vitest'
import { refusal, sample } from '../../../testdata/index.js'
import {
  append,
  codeOf,
  everythingIn,
  isRoot,
  keyNumber,
  modeOf,
  NOBODY,
  outputOf,
  PLAIN,
  scratchFile,
  textOf,
  withToken,
} from './support.js'

const keys = [keyNumber(1)]
const setEmail = (container) => container.set('email', 'e')

test.each([0o400, 0o640, 0o666])('keeps the mode %i, and the link', async (mode) => {
  const { file } = scratchFile()
  await save(file, 'a', { mode })
  symlinkSync(file, `${file}.link`)
  await updateBytes(`${file}.link`, append('b'))
  expect([textOf(file), modeOf(file), lstatSync(`${file}.link`).isSymbolicLink()]).toEqual(['ab', mode, true])
})

test('another hard link keeps the old content', async () => {
  const { file } = scratchFile()
  await save(file, 'a')
  linkSync(file, `${file}.link`)
  await updateBytes(file, append('b'))
  expect([textOf(file), textOf(`${file}.link`)]).toEqual(['ab', 'a'])
})

describe.skipIf(!isRoot)('owners', () => {
  test('root keeps the owner and group', async () => {
    const { file } = scratchFile()
    await save(file, 'a')
    chownSync(file, 1234, 5678)
    await updateBytes(file, append('b'))
    expect(statSync(file)).toMatchObject({ uid: 1234, gid: 5678, size: 2 })
    await save(file, 'a')
    expect(statSync(file).uid).toBe(0)
  })

  test.each([
    [0o644, 'done'],
    [0o640, 'permission_denied EPERM'],
  ])('with mode %i and a group that cannot be kept, an update gives %s', async (mode, outcome) => {
    const { folder, file } = scratchFile()
    chmodSync(folder, 0o777)
    await save(file, 'a', { mode })
    chownSync(file, NOBODY, 5678)
    expect(await outputOf({ action: 'append', file, user: NOBODY })).toBe(outcome)
  })

  test("a user keeps one of their groups, and cannot take over another's file", async () => {
    const { folder, file } = scratchFile()
    chmodSync(folder, 0o777)
    await save(file, 'a', { mode: 0o660 })
    const job = { action: 'append', file, user: NOBODY, groups: [5678] }
    chownSync(file, NOBODY, 5678)
    expect(await outputOf(job)).toBe('done')
    expect(statSync(file).gid).toBe(5678)
    chownSync(file, 1234, 5678)
    expect(await outputOf(job)).toBe('permission_denied EPERM')
    expect([textOf(file), everythingIn(folder)]).toEqual(['anew', ['a.eraf']])
  })
})

test('a change that returns nothing or throws leaves the very same file', async () => {
  const { folder, file } = scratchFile()
  await save(file, withToken('t'), PLAIN)
  const before = statSync(file)
  await updateBytes(file, () => undefined)
  const own = Object.assign(new Error('mine'), { code: 'ENOENT' })
  expect(await refusal(() => update(file, () => Promise.reject(own)))).toBe(own)
  expect(await codeOf(() => updateBytes(file, () => 5))).toBe('invalid_argument')
  expect(await codeOf(() => updateBytes(file))).toBe('invalid_argument')
  expect(statSync(file)).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs })
  expect(everythingIn(folder)).toEqual(['a.eraf'])
})

test('a change that changes nothing leaves the very same file, and an edit in place counts', async () => {
  const { file } = scratchFile()
  const oddlyWrapped = `a note\n${armor(withToken('t')).replace('AAM', 'A\nAM')}`
  for (const content of [withToken('t'), oddlyWrapped]) {
    await save(file, content, PLAIN)
    const { ino, mtimeMs } = statSync(file)
    await updateBytes(file, (bytes) => bytes)
    await update(file, (container) => container.set('token', 't'))
    expect(statSync(file)).toMatchObject({ ino, mtimeMs })
  }
  await updateBytes(file, (bytes) => bytes.fill(0x41, 0, 1))
  expect(textOf(file)).toBe(`A${oddlyWrapped.slice(1)}`)
})

test('a sealed file is sealed again only for a real change, or for none at all', async () => {
  const { file } = scratchFile()
  await save(file, withToken('t'), { to: keys, armor: true })
  const before = textOf(file)
  await update(file, (container) => container.set('token', 't'), { keys })
  expect(textOf(file)).toBe(before)
  await update(file, undefined, { keys })
  expect(textOf(file)).not.toBe(before)
})

test.each([
  ['plain', {}, {}],
  ['plain, with armor asked for', {}, { armor: true }],
  ['plain and being sealed', {}, { to: keys }],
  ['sealed', { to: keys }, { keys }],
  ['sealed, with armor asked for', { to: keys }, { keys, armor: true }],
])('keeps the text around the armor of a file that is %s', async (_, sealing, options) => {
  const { file } = scratchFile()
  await save(file, withToken('t'), { ...sealing, ...PLAIN, armor: true })
  writeFileSync(file, `Büro 4\n${textOf(file)}ask Ada\n`.replaceAll('\n', '\r\n'))
  await update(file, setEmail, options)
  expect(textOf(file)).toMatch(/^Büro 4\r\n-----BEGIN ERAF-----\r\n[^-]+-----END ERAF-----\r\nask Ada\r\n$/)
  expect((await load(file, { keys: options.keys ?? options.to })).text('email')).toBe('e')
})

test('`maxBytes` moves the limit either way', async () => {
  const { file } = scratchFile()
  writeFileSync(file, new Uint8Array(8 * 2 ** 20 + 1))
  expect(await codeOf(() => updateBytes(file, () => 'four'))).toBe('too_large')
  await updateBytes(file, () => 'four', { maxBytes: 2 ** 24 })
  expect(await codeOf(() => updateBytes(file, append('b'), { maxBytes: 3 }))).toBe('too_large')
})

test('refuses a missing file, a folder and a FIFO', async () => {
  const { folder, file } = scratchFile()
  expect(await codeOf(() => update(file, setEmail))).toBe('file_not_found')
  expect(await codeOf(() => update(folder, setEmail))).toBe('io_error')
  execFileSync('mkfifo', [file])
  expect(await codeOf(() => update(file, setEmail))).toBe('io_error')
})

test.each([
  ['plain', false, {}, {}],
  ['plain', true, {}, {}],
  ['sealed', false, { to: keys, suite: 'aes-128-gcm', context: 'c' }, { keys, context: 'c' }],
  ['sealed', true, { to: keys }, { keys }],
])('a %s file with armor %s stays so', async (format, armored, sealing, opening) => {
  const { file } = scratchFile()
  await save(file, withToken('t'), { ...sealing, ...PLAIN, armor: armored })
  const { suite } = inspect(readFileSync(file))
  await update(file, setEmail, opening)
  expect(inspect(readFileSync(file))).toMatchObject({ format, armored, suite })
  expect((await load(file, opening)).equals(setEmail(withToken('t')))).toBe(true)
  await update(file, () => withToken('other'), { ...opening, armor: !armored })
  expect(inspect(readFileSync(file)).armored).toBe(!armored)
  expect((await load(file, opening)).equals(withToken('other'))).toBe(true)
})

test('never confuses plain and sealed, and drops no recipient', async () => {
  const { file } = scratchFile()
  await save(file, withToken('t'), PLAIN)
  expect(await codeOf(() => update(file, setEmail, { keys }))).toBe('not_sealed')
  for (const options of [{ to: undefined }, { to: [] }, { suite: 3 }, { newContext: 'c' }, { dryRun: true }]) {
    expect(await codeOf(() => update(file, setEmail, options))).toBe('invalid_argument')
  }
  await update(file, undefined, { to: [...keys, keyNumber(2)] })
  expect(await codeOf(() => update(file, setEmail))).toBe('sealed')
  expect(await codeOf(() => update(file, setEmail, { keys }))).toBe('recipients_lost')
  expect((await load(file, { keys })).equals(withToken('t'))).toBe(true)
})

test('a file that lost its root certificate is written only once that is settled', async () => {
  const { file } = scratchFile()
  writeFileSync(file, sample('go-sdk/root-lost.eraf'))
  expect(await codeOf(() => update(file, setEmail))).toBe('root_certificate_lost')
  expect(await codeOf(() => update(file, setEmail, { to: keys }))).toBe('root_certificate_lost')
  expect(new Uint8Array(readFileSync(file))).toEqual(sample('go-sdk/root-lost.eraf'))
  await update(file, (container) => container.delete('rootCertificate'))
  expect((await load(file)).notices).toEqual([])
})

test('starts again if a program that knows no lock writes meanwhile, but not for ever', async () => {
  const { file } = scratchFile()
  await save(file, 'a')
  await updateBytes(file, (bytes) => {
    if (bytes.length === 1) writeFileSync(file, 'edited')
    return append('b')(bytes)
  })
  expect(textOf(file)).toBe('editedb')
  const alwaysRaced = (bytes) => writeFileSync(file, append('c')(bytes)) ?? 'lost'
  expect(await codeOf(() => updateBytes(file, alwaysRaced))).toBe('locked')
  expect(textOf(file)).toBe(`editedb${'c'.repeat(8)}`)
})
