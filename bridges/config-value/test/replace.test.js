import { decryptFile, decryptObject, decryptText, encryptValue, generateKey } from '@eraf/config-value'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'

const key = await generateKey()
const braces = (text) => `\${${text}}`
const hide = async (plaintext, under = key) => braces(await encryptValue(plaintext, under))
const SECRET = 'sécret $& 🔑'
const good = await hide(SECRET)
const foreign = await hide(SECRET, await generateKey())

describe('text', () => {
  test('inserts each plaintext literally, in one pass, and leaves all else', async () => {
    const others = `${braces('HOME')} ${good.slice(2, -1)} \${enc:never closed`
    expect(await decryptText(`${good}${good} ${await hide(good)} ${others}`, key)).toBe(
      `${SECRET}${SECRET} ${good} ${others}`,
    )
  })

  test('a failure gives the line and the column, and quotes nothing', async () => {
    const error = await refusal(() => decryptText(`a: ${good}\r\nb\rc\n🔑: ${foreign}`, key))
    expect(error.code).toBe('authentication_failed')
    expect(error.reason).toBe('At line 4, column 4: The value was encrypted with another key, or is damaged.')
  })

  test('keeps failures on request, however many', async () => {
    const bad = `${foreign}\n${braces('enc:').repeat(20_000)}`
    expect(await decryptText(bad + good, key, { keepUndecryptable: true })).toBe(bad + SECRET)
  })

  test('refuses what is not text, or too long', async () => {
    expect((await refusal(() => decryptText(Buffer.from(good), key))).code).toBe('invalid_argument')
    expect((await refusal(() => decryptText(' '.repeat(2 ** 23 + 1), key))).code).toBe('too_large')
    expect((await refusal(() => decryptFile(new Uint8Array(2 ** 23 + 1), key))).code).toBe('too_large')
  })
})

describe('files', () => {
  const encoders = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  }
  const cases = [['UTF-8', ''], ...Object.keys(encoders).map((name) => [name, '\ufeff'])]

  test('UTF-16 without its mark is refused, and not passed through', async () => {
    expect((await refusal(() => decryptFile(encoders['UTF-16LE'](`a: ${good}`), key))).code).toBe('unsupported')
  })

  test.each(cases)('%s with the mark %j keeps its encoding and line ends', async (name, mark) => {
    const file = (value) => Buffer.concat([encoders[name](`${mark}名\ud800: 1\r\né: ${value}\r\r\n`), Buffer.of(0xff)])
    const input = file(good)
    expect(Buffer.from(await decryptFile(input, key))).toEqual(file(SECRET))
    expect(input).toEqual(file(good))
    expect((await refusal(() => decryptFile(file(foreign), key))).reason).toContain('line 2, column 4')
    const lone = (value) => encoders[name](`${mark}${value}\r\n`)
    expect(Buffer.from(await decryptFile(lone(good.slice(2, -1)), key))).toEqual(lone(SECRET))
  })

  test('any bytes around a value, and inside it, are kept', async () => {
    const bytes = fc.uint8Array({ maxLength: 40 })
    const property = fc.asyncProperty(bytes, bytes, bytes, async (before, secret, after) => {
      const result = await decryptFile(Buffer.concat([before, Buffer.from(await hide(secret)), after]), key)
      expect(Buffer.from(result)).toEqual(Buffer.concat([before, secret, after]))
    })
    await fc.assert(property, { seed: 1, numRuns: 300 })
  })

  test('UTF-32 is refused, not passed through undecrypted', async () => {
    const file = Uint32Array.from(good, (character) => character.charCodeAt(0))
    expect((await refusal(() => decryptFile(file.buffer, key))).reason).toContain('UTF-32')
  })
})

describe('objects', () => {
  test('replaces string values in a copy, and never keys', async () => {
    const date = new Date(0)
    const config = (value) => ({ [good]: 1, list: [null, { a: `x${value}` }], map: new Map([['k', value]]), date })
    const original = config(good)
    expect(await decryptObject(original, key)).toEqual(config(SECRET))
    expect(original).toEqual(config(good))
    expect(await decryptObject(good, key)).toBe(SECRET)
  })

  test('a failure gives the path', async () => {
    const error = await refusal(() => decryptObject({ db: { hosts: [0, { 'a.b\u202e': foreign }] } }, key))
    expect(error.reason).toContain('At db.hosts[1]["a.b\\u{202e}"]: The value was')
  })

  test('takes cycles, great depth and a key named __proto__', async () => {
    const cyclic = { value: good }
    cyclic.self = cyclic
    const copy = await decryptObject(cyclic, key)
    expect(copy.self).toBe(copy)
    let deep = await decryptObject(JSON.parse(`${'['.repeat(50_000)}"${good}"${']'.repeat(50_000)}`), key)
    while (Array.isArray(deep)) deep = deep[0]
    expect(deep).toBe(SECRET)
    const odd = await decryptObject(JSON.parse(`{"__proto__":{"a":"${good}"}}`), key)
    expect(Object.entries(odd)).toEqual([['__proto__', { a: SECRET }]])
  })
})
