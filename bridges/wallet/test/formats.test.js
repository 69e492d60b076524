import { createDecipheriv, createPrivateKey, pbkdf2Sync } from 'node:crypto'
import { inspect } from 'node:util'
import { Container } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/ed25519'
import {
  detect,
  exportWallet,
  fromKeystore,
  fromNep2,
  fromWalletKey,
  fromWif,
  importWallet,
  toKeystore,
  toWalletKey,
  toWif,
} from '@eraf/wallet'
import { decryptKeystoreJson, encryptKeystoreJson, Wallet } from 'ethers'
import { describe, expect, test, vi } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'
import { files, kdf, keyOf, mustNotAsk, own, passphrase, secret, secretIn } from './helpers.js'

const open = (name) => importWallet(own(name), { passphrase, curve: files[name].curve })

describe('import', () => {
  test.each(Object.entries(files))('%s gives its key as PKCS#8 and its address', async (name, expected) => {
    expect(detect(own(name))).toBe(expected.format)
    const container = await open(name)
    expect(container.text('identifier')).toBe(expected.address)
    expect(container.text('privateKey')).toMatch(/^-----BEGIN PRIVATE KEY-----\n/)
    const { d, crv } = createPrivateKey(container.text('privateKey')).export({ format: 'jwk' })
    expect([toHex(Buffer.from(d, 'base64url')), crv]).toEqual([secret, expected.curve.replace(/^p256/, 'P-256')])
  })

  const savedAs = {
    'a byte-order mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'blank lines': (text) => `\n  ${text}\n\n`,
    'a JSON string': (text) => JSON.stringify(text),
  }
  test.each(Object.keys(savedAs))('a file saved with %s reads the same, and is left as it was', async (how) => {
    for (const name of ['ethers.json', 'compressed.wif', 'rigo.json']) {
      const input = savedAs[how](own(name))
      const before = toHex(input)
      expect(detect(input)).toBe(files[name].format)
      expect(await secretIn(await importWallet(input, { passphrase, curve: 'secp256k1' }))).toBe(secret)
      expect(toHex(input)).toBe(before)
    }
  })

  test('a WIF key is read on the curve that it is told, and never without', async () => {
    const wif = own('compressed.wif')
    expect((await fromWif(wif, { curve: 'p256' })).address).toBe(files['n3.nep2'].address)
    expect((await fromWif(wif, { curve: 'p256', network: 'legacy' })).address).toBe(files['legacy.nep2'].address)
    expect((await refusal(() => importWallet(wif))).code).toBe('curve_required')
    expect((await refusal(() => importWallet(wif, { curve: 'p384' }))).code).toBe('invalid_argument')
  })

  test('a passphrase is asked for once, and only for an encrypted file', async () => {
    const ask = vi.fn(async () => passphrase.normalize('NFD'))
    await fromKeystore(own('ethers.json'), { passphrase: ask })
    expect(ask).toHaveBeenCalledTimes(1)
    for (const name of ['compressed.wif', 'beatoz-unencrypted.json']) {
      expect(await secretIn(await importWallet(own(name), { passphrase: mustNotAsk, curve: 'secp256k1' }))).toBe(secret)
    }
  })

  test('NEP-2 normalises the passphrase, finds the network and reports progress', async () => {
    const steps = []
    const options = { passphrase: passphrase.normalize('NFD'), onProgress: (fraction) => steps.push(fraction) }
    expect((await fromNep2(own('legacy.nep2'), options)).network).toBe('legacy')
    expect([steps[0], steps.length, steps.at(-1)]).toEqual([0, 101, 1])
  })

  test('a logged account shows no secret', async () => {
    const account = await fromWalletKey(own('rigo.json'), { passphrase })
    expect(account.chain).toBe('rigo')
    expect(inspect(account, { depth: 9, showHidden: true }) + JSON.stringify(account)).not.toMatch(
      new RegExp(`${secret}|Uint8Array`),
    )
  })
})

describe('export', () => {
  test.each(['compressed.wif', 'uncompressed.wif', 'n3.nep2', 'legacy.nep2'])('%s leaves as it came', async (name) => {
    expect(await exportWallet(await open(name), files[name].format, { passphrase })).toBe(own(name).trim())
  })

  test('an option overrides what the identifier implies, and the container is unchanged', async () => {
    const container = await open('uncompressed.wif')
    const before = container.clone()
    expect(await exportWallet(container, 'wif', { compressed: true })).toBe(own('compressed.wif').trim())
    expect(container.equals(before)).toBe(true)
  })

  test.each([
    ['rigo.json', String],
    ['beatoz.json', Number],
  ])("%s keeps its chain's address and numbers, and OpenSSL decrypts it", async (name, integer) => {
    const text = await exportWallet(await open(name), 'wallet-key', { passphrase })
    // The chains read no further.
    expect(text.length).toBeLessThan(1000)
    const { cp, dkp, ...head } = JSON.parse(text)
    expect(head).toEqual({ version: integer(1), address: files[name].address, algo: 'secp256k1' })
    expect(dkp).toMatchObject({ ka: 'pbkdf2', kh: 'sha256', kc: integer(600_000), kl: integer(32) })
    const derived = pbkdf2Sync(passphrase, Buffer.from(dkp.ks, 'base64'), 600_000, 32, 'sha256')
    const decipher = createDecipheriv(cp.ca, derived, Buffer.from(cp.ci, 'base64'))
    expect(decipher.update(cp.ct, 'base64', 'hex') + decipher.final('hex')).toBe(secret)
  })

  test('a WalletKey is unencrypted only on request', async () => {
    const key = await keyOf(secret)
    expect(await toWalletKey(key, { unencrypted: true })).toBe(own('beatoz-unencrypted.json').trim())
    expect((await refusal(() => toWalletKey(key, {}))).code).toBe('passphrase_required')
    expect((await refusal(() => toWalletKey(key, { unencrypted: true, passphrase }))).code).toBe('invalid_argument')
  })

  test.each(['keystore', 'nep2', 'wallet-key'])('%s is never locked with no passphrase', async (format) => {
    const container = new Container({
      privateKey: (await generateKey(format === 'nep2' ? 'p256' : 'secp256k1')).privateKey.toPem(),
    })
    for (const options of [undefined, { passphrase: '' }]) {
      expect((await refusal(() => exportWallet(container, format, options))).code).toBe('passphrase_required')
    }
  })

  test.each(['keystore', 'wif', 'nep2', 'wallet-key'])(
    '%s refuses another key type, or none, before it asks for a passphrase',
    async (format) => {
      const type = { wif: 'ed25519', nep2: 'secp256k1' }[format] ?? 'p256'
      const container = new Container({ privateKey: (await generateKey(type)).privateKey.toPem() })
      const error = await refusal(() => exportWallet(container, format, { passphrase: mustNotAsk }))
      expect([error.code, error.reason]).toEqual(['invalid_key', expect.stringContaining(`is ${type}`)])
      expect((await refusal(() => exportWallet(new Container(), format))).reason).toMatch(/no private key/)
    },
  )

  test('wrong arguments are refused', async () => {
    const container = await open('ethers.json')
    const { publicKey } = await keyOf(secret)
    for (const call of [
      () => exportWallet(container, 'constructor'),
      () => exportWallet({}, 'wif'),
      () => exportWallet(container, 'wif', { compressed: 'no' }),
      () => exportWallet(container, 'wallet-key', { passphrase, chain: 'cosmos' }),
      () => exportWallet(container, 'keystore', { passphrase: 7 }),
      () => toWif(publicKey),
      () => toWif(undefined),
      () => importWallet(undefined),
    ]) {
      expect((await refusal(call)).code).toBe('invalid_argument')
    }
  })
})

describe('ethers', () => {
  test("opens our keystore, which has geth's standard cost unless set", async () => {
    const text = await toKeystore(await keyOf(secret), { passphrase })
    expect(JSON.parse(text).crypto.kdfparams).toMatchObject({ n: 262_144, r: 8, p: 1, dklen: 32 })
    expect(JSON.parse(text).id).toMatch(/^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/)
    expect((await Wallet.fromEncryptedJson(text, passphrase)).privateKey).toBe(`0x${secret}`)
  })

  test.each([kdf, { name: 'pbkdf2', iterations: 1000 }])('opens our $name keystore of a short key', async (cost) => {
    const text = await toKeystore(await keyOf('0102'), { passphrase, kdf: cost })
    expect(BigInt((await decryptKeystoreJson(text, passphrase)).privateKey)).toBe(0x0102n)
  })

  test.each(['', 'plain', 'ﬁ１２ e\u0301', '密码🔑'])('writes a keystore that we open with "%s"', async (typed) => {
    const wallet = Wallet.createRandom()
    const text = await encryptKeystoreJson(wallet, typed, { scrypt: { N: 16 } })
    const { privateKey, address } = await fromKeystore(text, { passphrase: typed })
    expect([`0x${toHex(privateKey.toRaw())}`, address]).toEqual([wallet.privateKey, wallet.address])
  })

  test('opens a keystore whose passphrase NFKC would change, when given its bytes', async () => {
    const text = await toKeystore(await keyOf(secret), { passphrase: 'ﬁ１２', kdf })
    expect((await decryptKeystoreJson(text, Buffer.from('ﬁ１２'))).privateKey).toBe(`0x${secret}`)
    expect(await secretIn(await importWallet(text, { passphrase: 'ﬁ１２' }))).toBe(secret)
  })
})
