import {
  armor,
  Container,
  createRegistry,
  decryptField,
  encryptField,
  generateSecretKey,
  readBytes,
  reseal,
  seal,
  secretKey,
  unseal,
} from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { aes192Gcm } from '@eraf/crypto-aesgcm'
import '@eraf/crypto-aesgcm/register'
import { passphrase } from '@eraf/passphrase'
import { argon2 } from '@eraf/passphrase/argon2'

const CHEAP = { memoryKiB: 8, passes: 1, lanes: 1 }
const secret = generateSecretKey()
const key = secretKey(secret)
const context = utf8('site 4')
const device = () => new Container({ identifier: 'guest', token: 'tok' })
const sealed = (to = [key]) => seal(device(), { to, clear: ['identifier'], context })
const open = (bytes) => unseal(bytes, { keys: [key], context })

/** A user's suite that reads its arguments only after a wait. */
const later =
  (method) =>
  async (...args) =>
    aes192Gcm[method](...(await args))
const registry = createRegistry([{ ...aes192Gcm, encrypt: later('encrypt'), decrypt: later('decrypt') }])

const cipherInputs = (data) => [secret.slice(0, 24), new Uint8Array(12), data, context]

export const cases = {
  'core/internal about': 'It takes only text and a function.',
  'core/internal zeroing': 'It takes over the secret, which is its purpose.',
  'core seal': () => ({
    call: seal,
    args: [device(), { to: [key], clear: ['identifier'], context }],
    outcome: open,
  }),
  'core seal, past the usual limit': () => ({
    call: seal,
    args: [
      device(),
      { to: [passphrase('a', { memoryKiB: 136, lanes: 17 }), key], context, passphraseLimit: { lanes: 17 } },
    ],
    outcome: open,
  }),
  'core unseal': async () => ({ call: unseal, args: [await sealed(), { keys: [key], context }] }),
  'core unseal, with a passphrase': async () => ({
    call: (bytes, options) => unseal(bytes, { ...options, keys: [passphrase('a')] }),
    args: [await sealed([passphrase('a', CHEAP)]), { context }],
  }),
  'core reseal': async () => ({
    call: reseal,
    args: [await sealed(), (container) => container.set('email', 'e'), { keys: [key], context }],
    outcome: open,
  }),
  'core reseal, armor to other recipients': async () => ({
    call: reseal,
    args: [
      utf8(`a note\n${armor(await sealed())}`),
      undefined,
      { keys: [key], to: [key], clear: ['identifier'], context },
    ],
    outcome: async (bytes) => [await open(bytes), bytes.slice(0, 6)],
  }),
  'core encryptField': () => ({
    call: encryptField,
    args: ['token', utf8('tok'), secret, { context, registry }],
    outcome: (bytes) => decryptField('token', bytes, secret, { context }),
  }),
  'core decryptField': async () => ({
    call: decryptField,
    args: ['token', await encryptField('token', 'tok', secret, { context, registry }), secret, { context, registry }],
  }),
  'core readBytes': () => ({
    call: (options) => readBytes(new Blob(['abc']), options).catch(({ code }) => code),
    args: [{ maxBytes: 2 }],
  }),
  'core/testing testSuite': 'It takes a suite, and no data.',
  'crypto-aesgcm encrypt': () => ({ call: aes192Gcm.encrypt, args: cipherInputs(utf8('tok')) }),
  'crypto-aesgcm decrypt': async () => ({
    call: aes192Gcm.decrypt,
    args: cipherInputs(await aes192Gcm.encrypt(...cipherInputs(utf8('tok')))),
  }),
  'passphrase/argon2 argon2': () => ({ call: argon2, args: [{ ...CHEAP, password: utf8('a'), salt: secret }] }),
  'passphrase Passphrase.decapsulate': async () => ({
    call: (params) => passphrase('a').decapsulate(params),
    args: [(await passphrase('a', CHEAP).encapsulate()).params],
  }),
}
