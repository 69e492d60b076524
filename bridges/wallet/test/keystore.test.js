import { createCipheriv, scryptSync } from 'node:crypto'
import { generateKey } from '@eraf/keys'
import { fromKeystore, fromWif, toKeystore, toWif } from '@eraf/wallet'
import { KeyFileJson, lockKeystore, openKeystore } from '@eraf/wallet/internal'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { describe, expect, test, vi } from 'vitest'
import { fromHex, refusal, toHex } from '../../../testdata/index.js'

const passphrase = 'a passphrase'
const kdf = { name: 'scrypt', n: 16, r: 8, p: 1 }
const open = (json, options = { passphrase }, prefix = '') =>
  openKeystore(KeyFileJson.parse(JSON.stringify(json), 'keystore'), options, prefix)
const flipped = (hex) => (hex[0] === '0' ? '1' : '0') + hex.slice(1)

async function fresh() {
  const { privateKey } = await generateKey('secp256k1')
  return { privateKey, keystore: await lockKeystore(privateKey, { passphrase, kdf }) }
}

/** Replaces the ciphertext and MAC with what OpenSSL makes of this plaintext. */
function encryptWithOpenssl({ crypto }, plaintext, password = passphrase) {
  const { salt, n, r, p } = crypto.kdfparams
  const derived = scryptSync(password, fromHex(salt), 32, { N: n, r, p })
  const cipher = createCipheriv('aes-128-ctr', derived.subarray(0, 16), fromHex(crypto.cipherparams.iv))
  const ciphertext = cipher.update(plaintext)
  const mac = keccak_256(Buffer.concat([derived.subarray(16), ciphertext]))
  return { ...crypto, ciphertext: toHex(ciphertext), mac: toHex(mac) }
}

describe('the key derivation', () => {
  const write = async (options) => toKeystore((await generateKey('secp256k1')).privateKey, options)

  test('reports each percent of scrypt once', async () => {
    const steps = []
    await write({ passphrase, kdf: { ...kdf, n: 1024, p: 2 }, onProgress: (step) => steps.push(step) })
    expect(steps).toEqual(Array.from({ length: 101 }, (_, percent) => percent / 100))
  })

  test.each([
    [{ ...kdf, n: 2 ** 20 }, { r: 9 }],
    [{ ...kdf, n: 2 ** 18, p: 8 }, { p: 9 }],
    [{ ...kdf, n: 2, p: 128 }, { p: 129 }],
    [{ name: 'pbkdf2', iterations: 10_000_000 }, { iterations: 10_000_001 }],
  ])('%j is the limit', async (most, more) => {
    // The passphrase is asked for only once the cost has passed.
    expect((await refusal(() => write({ kdf: most }))).code).toBe('passphrase_required')
    expect((await refusal(() => write({ kdf: { ...most, ...more } }))).code).toBe('cost_too_high')
  })

  test.each([{}, 'scrypt', { name: 'pbkdf2' }, { ...kdf, n: 1 }, { ...kdf, n: 24 }, { ...kdf, r: 0.5 }])(
    '%j is no derivation',
    async (bad) => expect((await refusal(() => write({ passphrase, kdf: bad }))).code).toBe('invalid_argument'),
  )
})

test.each(['31'.repeat(32), `301e${'01'.repeat(30)}`, `${'20'.repeat(31)}41`, `7b${'20'.repeat(30)}7d`])(
  'the secret %s is not taken for text or DER',
  async (hex) => {
    const { keystore } = await fresh()
    const file = JSON.stringify({ version: 3, crypto: encryptWithOpenssl(keystore, fromHex(hex)) })
    const { privateKey } = await fromKeystore(file, { passphrase })
    const again = await fromWif(await toWif(privateKey), { curve: 'secp256k1' })
    expect(toHex(again.privateKey.toRaw())).toBe(hex)
  },
)

describe('a keystore', () => {
  test('is what OpenSSL computes, with the prefix before the passphrase, and a new salt and IV', async () => {
    const { privateKey, keystore } = await fresh()
    const prefixed = await lockKeystore(privateKey, { passphrase, kdf }, 'pre')
    expect(prefixed.crypto).toEqual(encryptWithOpenssl(prefixed, privateKey.toRaw(), `pre${passphrase}`))
    expect(prefixed.crypto.kdfparams.salt).not.toBe(keystore.crypto.kdfparams.salt)
    expect(prefixed.crypto.cipherparams.iv).not.toBe(keystore.crypto.cipherparams.iv)
    expect((await open(prefixed, { passphrase }, 'pre')).toRaw()).toEqual(privateKey.toRaw())
    expect((await refusal(() => open(prefixed))).code).toBe('wrong_passphrase')
  })

  test('may spell names and hex in either case, with 0x, and numbers in quotes', async () => {
    const { privateKey, keystore } = await fresh()
    const { address, crypto } = keystore
    const Crypto = { ...crypto, mac: crypto.mac.toUpperCase(), kdfparams: { ...crypto.kdfparams, n: '16' } }
    expect((await open({ Address: `0x${address}`, Crypto, version: '3' })).toRaw()).toEqual(privateKey.toRaw())
  })

  test('may hold a key without its leading zeros, but not one that is out of range', async () => {
    const { keystore } = await fresh()
    const holding = (hex) => open({ version: 3, crypto: encryptWithOpenssl(keystore, fromHex(hex)) })
    expect(toHex((await holding('ab'.repeat(30))).toRaw())).toBe(`0000${'ab'.repeat(30)}`)
    for (const bad of ['00', 'ff']) expect((await refusal(() => holding(bad.repeat(32)))).code).toBe('malformed')
  })

  test.each([
    ['address', (json) => json, 'key_mismatch'],
    ['iv', (json) => json.crypto.cipherparams, 'key_mismatch'],
    ['mac', (json) => json.crypto, 'malformed'],
    // These two leave nothing by which to know the passphrase.
    ['ciphertext', (json) => json.crypto, 'wrong_passphrase'],
    ['salt', (json) => json.crypto.kdfparams, 'wrong_passphrase'],
  ])('with a changed %s yields no key', async (name, holder, code) => {
    const { keystore } = await fresh()
    holder(keystore)[name] = flipped(holder(keystore)[name])
    expect((await refusal(() => open(keystore))).code).toBe(code)
  })

  test.each([
    ['version', 4, 'unsupported', /version is 4/],
    ['crypto', [], 'malformed', /crypto is not an object/],
    ['address', 'zz', 'malformed', /address is not 20 bytes/],
    ['crypto.cipher', 'aes-128-cbc', 'unsupported', /cipher is aes-128-cbc/],
    ['crypto.cipher', '\u001b[2J', 'unsupported', /cipher is \\u\{1b\}/],
    ['crypto.kdf', 'argon2id', 'unsupported', /kdf is argon2id/],
    ['crypto.mac', undefined, 'malformed', /crypto.mac is missing/],
    ['crypto.ciphertext', 'abcd', 'malformed', /ciphertext is not 32 bytes/],
    ['crypto.kdfparams.n', 1000, 'malformed', /power of two/],
    ['crypto.kdfparams.n', 2 ** 70, 'cost_too_high', /1 GiB/],
    ['crypto.kdfparams.p', -1, 'malformed', /kdfparams.p is not/],
    ['crypto.kdfparams.dklen', 16, 'malformed', /dklen/],
  ])('with %s as %j is refused before a passphrase is asked for', async (path, value, code, reason) => {
    const { keystore } = await fresh()
    const names = path.split('.')
    names.slice(0, -1).reduce((object, name) => object[name], keystore)[names.at(-1)] = value
    const ask = vi.fn()
    const error = await refusal(() => open(keystore, { passphrase: ask }))
    expect([error.code, error.reason]).toEqual([code, expect.stringMatching(reason)])
    expect(ask).not.toHaveBeenCalled()
  })
})
