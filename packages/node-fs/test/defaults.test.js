import { existsSync, readFileSync } from 'node:fs'
import { Container } from '@eraf/core'
import * as files from '@eraf/node-fs'
import { expect, test } from 'vitest'
import { codeOf, everythingIn, keyNumber, modeOf, PLAIN, scratchFile, textOf, withToken } from './support.js'

const { load, save, saveOnce, update, withLock } = files
const keys = [keyNumber(1)]

test.each([{ token: 't' }, { password: 'p' }, { privateKey: 'k' }, { named: { PORT: '80' } }])(
  '%j is written unsealed only on request',
  async (fields) => {
    const { file } = scratchFile()
    const secret = new Container(fields)
    expect(await codeOf(() => save(file, secret))).toBe('plain_secret')
    expect(await codeOf(() => save(file, secret, { plain: 'false' }))).toBe('invalid_argument')
    expect(existsSync(file)).toBe(false)

    await save(file, new Container({ identifier: 'public' }))
    const before = readFileSync(file)
    expect(await codeOf(() => update(file, () => secret))).toBe('plain_secret')
    expect(readFileSync(file)).toEqual(before)
    await update(file, () => secret, PLAIN)
    await update(file, (container) => container.set('token', 'one more'))
    expect((await load(file)).text('token')).toBe('one more')
  },
)

test('an update drops no recipient without `replace`', async () => {
  const { file } = scratchFile()
  await save(file, withToken('t'), { to: [...keys, keyNumber(2)] })
  const change = (container) => container.set('token', 'u')
  expect(await codeOf(() => update(file, change, { keys, to: keys }))).toBe('recipients_lost')
  await update(file, change, { keys, to: keys, replace: true })
  expect(await codeOf(() => load(file, { keys: [keyNumber(2)] }))).toBe('no_matching_key')
})

test.each([
  ['load', (file) => [file]],
  ['readFileBytes', (file) => [file]],
  ['save', (file) => [file, 'x']],
  ['saveOnce', (file) => [file, 'x']],
  ['saveFileSet', (file) => [file, new Map()]],
  ['update', (file) => [file, undefined]],
  ['updateBytes', (file) => [file, () => 'x']],
  ['rekeyFiles', (file) => [[file]], { keys, to: keys }],
  ['readPublicKeys', (file) => [[file]]],
  ['watch', (file) => [file, () => {}]],
  ['watchList', (file) => [file, () => {}]],
  ['withLock', (file) => [file, () => {}]],
])('%s refuses an option that it does not know', async (name, argumentsFor, options) => {
  const call = () => Reflect.get(files, name)(...argumentsFor(scratchFile().file), { ...options, contxt: 'c' })
  expect(await codeOf(call)).toBe('invalid_argument')
})

test('of several saveOnce for one name, one wins', async () => {
  const { folder, file } = scratchFile()
  const wins = await Promise.all([...'abcd'].map((text) => saveOnce(file, text, { mode: 0o644 })))
  expect(wins.filter(Boolean)).toHaveLength(1)
  expect([textOf(file), modeOf(file), everythingIn(folder)]).toEqual(['abcd'[wins.indexOf(true)], 0o644, ['a.eraf']])
})

test('withLock lets one in at a time, and leaves nothing', async () => {
  const { folder, file } = scratchFile()
  const steps = []
  const work = async (isHeld) => steps.push('in') && steps.push(await isHeld()) && 'result'
  expect(await Promise.all([withLock(file, work), withLock(file, work)])).toEqual(['result', 'result'])
  expect([steps, everythingIn(folder)]).toEqual([['in', true, 'in', true], []])
})
