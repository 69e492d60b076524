import { inspect as show } from 'node:util'
import {
  armor,
  Container,
  createRegistry,
  decode,
  decryptField,
  encode,
  encryptField,
  FIELDS,
  generateSecretKey,
  inspect,
  SECRET_FIELDS,
  seal,
  secretKey,
  unseal,
} from '@eraf/core'
import { aes256Gcm } from '@eraf/crypto-aesgcm'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test, vi } from 'vitest'
import { refusal, sampleText, toHex } from '../../../testdata/index.js'
import { CHEAP, codeOf, device, isZero, newKey, TOKEN } from './fixtures.js'

const key = newKey('fleet')
const ownKind = (overrides) => ({
  kind: 0x8001,
  encapsulate: () => ({ secret: new Uint8Array(16).fill(7), params: Uint8Array.of(1) }),
  decapsulate: () => new Uint8Array(16).fill(7),
  ...overrides,
})

test('each recipient opens it alone, and nothing hidden shows', async () => {
  const to = [key, newKey(), passphrase('correct horse', CHEAP), ownKind()]
  const sealed = await seal(device(), { to })
  for (const one of to) expect((await unseal(sealed, { keys: [newKey(), one] })).equals(device())).toBe(true)
  expect(Buffer.from(sealed).toString('latin1')).not.toMatch(/tok_|gateway/)
  expect(toHex(await seal(device(), { to })).slice(14, 78)).not.toBe(toHex(sealed).slice(14, 78))
})

test('the largest container goes to 255 recipients, and a 256th or a fifth passphrase is refused', async () => {
  const largest = new Container(Object.fromEntries(FIELDS.map((field) => [field, new Uint8Array(65_535).fill(1)])))
  const to = Array.from({ length: 255 }, () => newKey())
  const sealed = await seal(largest, { to, clear: ['certificate'] })
  expect((await unseal(armor(sealed), { keys: [to[254]] })).equals(largest)).toBe(true)
  expect(await codeOf(() => seal(device(), { to: [...to, key] }))).toBe('invalid_argument')
  expect(await codeOf(() => seal(device(), { to: Array(5).fill(passphrase('p', CHEAP)) }))).toBe('invalid_argument')
})

test('over 2 MiB is refused by writer and reader', async () => {
  const bulky = ownKind({ encapsulate: () => ({ secret: new Uint8Array(16), params: new Uint8Array(65_535) }) })
  expect(await codeOf(() => seal(device(), { to: Array(33).fill(bulky) }))).toBe('too_large')
  const padded = new Uint8Array(2 * 2 ** 20 + 1)
  padded.set(await seal(device(), { to: [key] }))
  expect(await codeOf(() => unseal(padded, { keys: [key] }))).toBe('too_large')
})

test('what is sealed is the container as it was at the call', async () => {
  const container = device()
  const pending = seal(container, { to: [key] })
  container.wipe()
  expect((await unseal(await pending, { keys: [key] })).text('token')).toBe(TOKEN)
})

test('inspect shows the suite, recipients and clear fields without a key', async () => {
  const to = [key, passphrase('p', CHEAP), newKey('\x1b[2J')]
  const info = inspect(armor(await seal(device(), { to, suite: 24, clear: ['identifier', 'email'] })))
  expect(info).toMatchObject({ format: 'sealed', armored: true, version: '1.2.3', suite: 'chacha20-poly1305' })
  expect(info.recipients).toEqual([
    { kind: 1, type: 'secret-key', hint: 'fleet' },
    { kind: 2, type: 'passphrase', hint: '', cost: CHEAP },
    { kind: 1, type: 'secret-key', hint: '1b5b324a' },
  ])
  expect([info.fields, info.container.text('identifier')]).toEqual([{ identifier: { length: 9 } }, 'gateway-7'])
  expect(JSON.stringify(inspect(encode(device())))).not.toContain(TOKEN)
})

test.each(SECRET_FIELDS)('%s cannot be left clear', async (field) =>
  expect(await codeOf(() => seal(device(), { to: [key], clear: [field] }))).toBe('invalid_argument'),
)

test.each(['utf8', 'utf16le'])('a field that holds a PEM private key in %s cannot be left clear', async (encoding) => {
  const container = new Container({ certificate: Buffer.from(sampleText('inputs/with-key.pem'), encoding) })
  const error = await refusal(() => seal(container, { to: [key], clear: ['certificate'] }))
  expect(error.reason).toBe('The certificate holds a private key and cannot be left clear.')
})

test.each([
  ['no options', undefined],
  ['no recipient', { to: [] }],
  ['bare key bytes', { to: [generateSecretKey()] }],
  ['a short secret', { to: [ownKind({ encapsulate: () => ({ secret: new Uint8Array(15), params: Buffer.of() }) })] }],
  ['a long hint', { to: [ownKind({ hint: new Uint8Array(256) })] }],
  ['a limit that is no number', { to: [key], passphraseLimit: { work: Number.NaN } }],
])('sealing with %s is an invalid argument', async (_, options) =>
  expect(await codeOf(() => seal(device(), options))).toBe('invalid_argument'),
)

test('decode refuses a sealed container', async () =>
  expect(await codeOf(async () => decode(await seal(device(), { to: [key] })))).toBe('sealed'))

test("an identity's own error is reported, unless another key opens the container", async () => {
  const outage = new Error('The KMS is down')
  const down = ownKind({ decapsulate: () => Promise.reject(outage) })
  const sealed = await seal(device(), { to: [ownKind(), key] })
  expect(await refusal(() => unseal(sealed, { keys: [down, newKey()] }))).toBe(outage)
  expect((await unseal(sealed, { keys: [down, secretKey(key.encapsulate().secret)] })).text('token')).toBe(TOKEN)
})

test('an identity is not offered a slot with another hint', async () => {
  const sealed = await seal(device(), { to: [ownKind({ hint: Uint8Array.of(1) })] })
  const other = ownKind({ hint: Uint8Array.of(2), decapsulate: vi.fn() })
  expect(await codeOf(() => unseal(sealed, { keys: [other] }))).toBe('no_matching_key')
  expect(other.decapsulate).not.toHaveBeenCalled()
})

describe('the passphrase limit', () => {
  const wide = () => passphrase('p', { memoryKiB: 136, passes: 1, lanes: 17 })

  test('holds for writers before any hashing, summed over the slots', async () => {
    const onProgress = vi.fn()
    const half = () => passphrase('p', { memoryKiB: 262_144, passes: 6, onProgress })
    expect(await codeOf(() => seal(device(), { to: [half(), half()] }))).toBe('cost_too_high')
    expect(onProgress).not.toHaveBeenCalled()
    expect(await codeOf(() => seal(device(), { to: [{ ...wide(), cost: undefined }] }))).toBe('cost_too_high')
  })

  test('can be raised, and does not stop another key', async () => {
    const passphraseLimit = { lanes: 17 }
    const sealed = await seal(device(), { to: [wide(), key], passphraseLimit })
    expect(await codeOf(() => unseal(sealed, { keys: [wide()] }))).toBe('cost_too_high')
    expect(await codeOf(() => unseal(sealed, { keys: [newKey()] }))).toBe('no_matching_key')
    expect((await unseal(sealed, { keys: [wide(), key] })).text('token')).toBe(TOKEN)
    expect((await unseal(sealed, { keys: [wide()], passphraseLimit })).text('token')).toBe(TOKEN)
  })
})

describe('secrets', () => {
  function spiedRegistry() {
    const encrypt = vi.fn(aes256Gcm.encrypt)
    const decrypt = vi.fn(aes256Gcm.decrypt)
    return { encrypt, decrypt, registry: createRegistry([{ ...aes256Gcm, encrypt, decrypt }]) }
  }

  test('every derived key, the file key and the plaintext scratch are zeroed', async () => {
    const { encrypt, decrypt, registry } = spiedRegistry()
    const spied = { ...key, encapsulate: vi.fn(key.encapsulate), decapsulate: vi.fn(key.decapsulate) }
    await unseal(await seal(device(), { to: [spied], registry }), { keys: [spied], registry })
    const secrets = [
      ...encrypt.mock.calls.flatMap(([derived, , plaintext]) => [derived, plaintext]),
      ...decrypt.mock.calls.map(([derived]) => derived),
      await decrypt.mock.results[0].value,
      spied.encapsulate.mock.results[0].value.secret,
      spied.decapsulate.mock.results[0].value,
    ]
    expect(secrets.map(isZero)).toEqual(Array(9).fill(true))
  })

  test("a recipient's long-term secret is left alone", async () => {
    const secret = new Uint8Array(16).fill(7)
    await seal(device(), { to: [ownKind({ encapsulate: () => ({ secret, params: Buffer.of() }) })] })
    expect(secret).toEqual(new Uint8Array(16).fill(7))
  })

  test("results have their own buffer, also when a suite returns Node's pool", async () => {
    const decrypt = async (...inputs) => Buffer.concat([await aes256Gcm.decrypt(...inputs)])
    const registry = createRegistry([{ ...aes256Gcm, decrypt }])
    const sealed = await seal(device(), { to: [key] })
    expect(sealed.buffer.byteLength).toBe(sealed.length)
    const opened = await unseal(sealed, { keys: [key], registry })
    expect(opened.get('token').buffer.byteLength).toBe(opened.byteLength)
  })

  test('a key shows nothing when logged, and seals nothing once wiped', async () => {
    const logged = secretKey(new Uint8Array(32).fill(171))
    expect(show(logged, { showHidden: true, depth: 9 }) + JSON.stringify(logged)).not.toMatch(/171|abab/)
    logged.wipe()
    expect(await codeOf(() => seal(device(), { to: [logged] }))).toBe('invalid_key')
  })
})

test('one field decrypts only with its key, name and context', async () => {
  const raw = generateSecretKey()
  const bytes = await encryptField('token', TOKEN, raw, { context: 'row 7', suite: 'xchacha20-poly1305' })
  expect(toHex(bytes.subarray(0, 2))).toBe('0100')
  const value = await decryptField('token', bytes, secretKey(raw), { context: 'row 7' })
  expect(Buffer.from(value).toString()).toBe(TOKEN)
  expect(await codeOf(() => decryptField('token', bytes, key, { context: 'row 7' }))).toBe('authentication_failed')
  expect(await codeOf(() => decryptField('token', bytes.subarray(0, 49), raw))).toBe('truncated')
  expect(await codeOf(() => encryptField('token', new Uint8Array(65_536), raw))).toBe('too_large')
})

test('a context that is passed in place of the options is refused', async () => {
  const bytes = await encryptField('token', TOKEN, key)
  for (const context of ['row 7', Uint8Array.of(7)]) {
    expect(await codeOf(() => encryptField('token', TOKEN, key, context))).toBe('invalid_argument')
    expect(await codeOf(() => decryptField('token', bytes, key, context))).toBe('invalid_argument')
  }
})

test('a caller may reuse its list of recipients, its context and its value as soon as the call returns', async () => {
  const [to, context, value] = [[key], Buffer.from('row 7'), Buffer.from(TOKEN)]
  const late = { ...aes256Gcm, encrypt: async (...inputs) => aes256Gcm.encrypt(...(await inputs)) }
  const sealing = seal(device(), { to, context })
  const encrypting = encryptField('token', value, key, { context, registry: createRegistry([late]) })
  to[0] = newKey()
  for (const bytes of [context, value]) bytes.fill(0)
  expect((await unseal(await sealing, { keys: [key], context: 'row 7' })).equals(device())).toBe(true)
  expect(Buffer.from(await decryptField('token', await encrypting, key, { context: 'row 7' })).toString()).toBe(TOKEN)
})
