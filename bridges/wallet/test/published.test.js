import * as wallet from '@eraf/wallet'
import { describe, expect, test } from 'vitest'
import { hasShared, sharedJson, toHex } from '../../../testdata/index.js'
import { keyOf, secretIn } from './helpers.js'

describe.skipIf(!hasShared('wallet'))('published values', () => {
  function cases(name) {
    const found = sharedJson('wallet/vectors.json')[name].map((each) => ({ ...each, ...each.derived }))
    expect(found.length).toBeGreaterThan(0)
    return found
  }

  test("geth's keystores", async () => {
    for (const { json, password, privateKey, address } of cases('keystoreV3')) {
      const container = await wallet.importWallet(JSON.stringify(json), { passphrase: password })
      expect(await secretIn(container)).toBe(privateKey.padStart(64, '0'))
      expect(container.text('identifier').toLowerCase()).toBe(`0x${address}`)
    }
  })

  test("geth's addresses", async () => {
    for (const { privateKey, address, createAddress } of cases('ethAddress')) {
      expect(wallet.ethereumAddress(await keyOf(privateKey)).toLowerCase()).toBe(`0x${address}`)
      for (const made of createAddress) {
        expect(wallet.contractAddress(address, made.nonce).toLowerCase()).toBe(`0x${made.address}`)
      }
    }
  })

  test("geth's recovery", async () => {
    for (const { hash, signature, publicKey, publicKeyCompressed } of cases('ethRecover')) {
      const key = await wallet.recoverPublicKey(hash, signature)
      expect(toHex(key.toRaw({ compressed: false }))).toBe(publicKey)
      expect(toHex(key.toRaw({ compressed: true }))).toBe(publicKeyCompressed)
    }
  })

  test("neo-go's WIF keys", async () => {
    for (const { wif, compressed, privateKey } of cases('wif')) {
      const account = await wallet.fromWif(wif, { curve: 'p256' })
      expect([toHex(account.privateKey.toRaw()), account.compressed]).toEqual([privateKey, compressed])
      expect(await wallet.toWif(account.privateKey, { compressed })).toBe(wif)
    }
  })

  test('NEP-2 keys, both ways', async () => {
    for (const { encrypted, passphrase, privateKey, address, wif } of cases('nep2')) {
      const container = await wallet.importWallet(encrypted, { passphrase })
      expect([await secretIn(container), container.text('identifier')]).toEqual([privateKey, address])
      expect(await wallet.exportWallet(container, 'nep2', { passphrase })).toBe(encrypted)
      expect(await wallet.exportWallet(container, 'wif')).toBe(wif)
    }
  })

  test('rigo and beatoz addresses', async () => {
    for (const { style, privateKey, address } of cases('walletKeyAddress')) {
      const options = { chain: style === 'hash160' ? 'rigo' : 'beatoz', unencrypted: true }
      expect(JSON.parse(await wallet.toWalletKey(await keyOf(privateKey), options)).address).toBe(address)
    }
  })
})
