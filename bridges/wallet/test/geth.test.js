import * as wallet from '@eraf/wallet'
import { describe, expect, test } from 'vitest'
import { hasShared, sharedJson, toHex } from '../../../testdata/index.js'
import { codeOf, keyOf, secretIn } from './helpers.js'

describe.skipIf(!hasShared('ethereum'))("geth's values", () => {
  function cases(name) {
    const found = sharedJson('ethereum/vectors.json')[name]
    expect(found.length).toBeGreaterThan(0)
    return found
  }

  test('presale, version 1, plain and short-key files', async () => {
    const open = async ({ text, passphrase, privateKey, address }) => {
      const container = await wallet.importWallet(text, { passphrase })
      expect([await secretIn(container), container.text('identifier').toLowerCase()]).toEqual([
        privateKey,
        `0x${address}`,
      ])
    }
    await Promise.all(cases('keyFiles').map(open))
    for (const { text, passphrase } of cases('keyFilesRefused')) {
      expect(await codeOf(() => wallet.importWallet(text, { passphrase }))).toBe('wrong_passphrase')
    }
  })

  test('ECIES', async () => {
    for (const { ciphertext, privateKey, plaintext } of cases('ecies')) {
      expect(toHex(await wallet.eciesDecrypt(ciphertext, privateKey))).toBe(plaintext)
    }
    const codes = { 'point off the curve': 'malformed', 'too short': 'truncated' }
    for (const { ciphertext, privateKey, why } of cases('eciesRefused')) {
      expect(await codeOf(() => wallet.eciesDecrypt(ciphertext, privateKey))).toBe(
        codes[why] ?? 'authentication_failed',
      )
    }
  })

  test('CREATE2', () => {
    for (const { sender, salt, initCodeHash, address } of cases('create2')) {
      expect(wallet.create2Address(sender, salt, initCodeHash)).toBe(address)
    }
  })

  test('signatures of a prefixed hash', async () => {
    for (const { privateKey, hash, signedDigest, signature } of cases('prefixedHash')) {
      expect(toHex(wallet.prefixedHash(hash))).toBe(signedDigest)
      expect(toHex(await wallet.signPrefixedHash(hash, await keyOf(privateKey)))).toBe(signature)
    }
  })
})
