import { readFileSync } from 'node:fs'
import { Container } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { parsePrivateKey } from '@eraf/keys'
import * as vrf from '@eraf/vrf'
import * as wallet from '@eraf/wallet'
import * as internal from '@eraf/wallet/internal'
import * as linkchain from '@eraf/wallet/linkchain'
import * as neo from '@eraf/wallet/neo-go-evm'
import * as palletone from '@eraf/wallet/palletone'
import * as validator from '@eraf/wallet/validator'
import { sample } from '../../../testdata/index.js'

const file = (name) =>
  new Uint8Array(readFileSync(new URL(`../../../bridges/wallet/test/samples/${name}`, import.meta.url)))
const json = (name) => JSON.parse(Buffer.from(file(name)))
const { passphrase } = json('manifest.json')
const [evm] = json('other-chains.json').neoEvmKeys
const kdf = { name: 'scrypt', n: 16, r: 8, p: 1 }
const hash = new Uint8Array(32).fill(7)
const holding = (type) => new Container({ privateKey: sample(`pki/${type}.key`) })
const [k1, p256, ed25519] = ['secp256k1', 'p256', 'ed25519'].map(holding)
const key = await parsePrivateKey(k1)
const point = key.publicKey.toRaw()
const vrfFile = utf8(await vrf.exportVrfKey(k1, { passphrase, kdf }))
const request = { blockHash: hash, blockNumber: 7 }

const calling =
  (call, ...args) =>
  () => ({ call, args })
const opening = (call, name) => calling(call, file(name), { passphrase })
const writingKeystore =
  (call, ...args) =>
  () => ({
    call,
    args: [k1, ...args, { passphrase, kdf }],
    outcome: async (text) => [JSON.parse(text).crypto.kdfparams.n, await wallet.importWallet(text, { passphrase })],
  })

export const cases = {
  'wallet importWallet': opening(wallet.importWallet, 'presale.json'),
  'wallet importWallet, WIF': calling(wallet.importWallet, file('compressed.wif'), {
    curve: 'p256',
    network: 'legacy',
  }),
  'wallet fromKeystore': opening(wallet.fromKeystore, 'pbkdf2.json'),
  'wallet fromKeystore, version 1': opening(wallet.fromKeystore, 'version-1.json'),
  'wallet fromNep2': opening(wallet.fromNep2, 'n3.nep2'),
  'wallet fromWalletKey': opening(wallet.fromWalletKey, 'rigo.json'),
  'wallet fromWif': calling(wallet.fromWif, file('compressed.wif'), { curve: 'p256', network: 'legacy' }),
  'wallet exportWallet': writingKeystore(wallet.exportWallet, 'keystore'),
  'wallet toKeystore': writingKeystore(wallet.toKeystore),
  'wallet toNep2': calling(wallet.toNep2, p256, { passphrase, network: 'legacy' }),
  'wallet toWalletKey': calling(wallet.toWalletKey, k1, { chain: 'rigo', unencrypted: true }),
  'wallet toWif': calling(wallet.toWif, k1, { compressed: false }),
  'wallet signRecoverable': calling(wallet.signRecoverable, hash, k1),
  'wallet signPrefixedHash': calling(wallet.signPrefixedHash, hash, k1),
  'wallet recoverPublicKey': calling(wallet.recoverPublicKey, hash, await wallet.signRecoverable(hash, key)),
  'wallet eciesEncrypt': () => ({
    call: wallet.eciesEncrypt,
    args: [hash, point],
    outcome: (ciphertext) => wallet.eciesDecrypt(ciphertext, key),
  }),
  'wallet eciesDecrypt': calling(wallet.eciesDecrypt, await wallet.eciesEncrypt(hash, key), k1),

  'wallet/internal lockKeystore': () => ({
    call: internal.lockKeystore,
    args: [k1, { passphrase, kdf }],
    outcome: async (keystore) => [
      keystore.crypto.kdfparams.n,
      await wallet.importWallet(JSON.stringify(keystore), { passphrase }),
    ],
  }),
  'wallet/internal openKeystore': 'Its callers give it a parsed file and their own copy of the options.',
  'wallet/internal withSecret': calling(internal.withSecret, k1, ['secp256k1'], (secret) => [...secret]),

  'wallet/linkchain deriveKey': calling(linkchain.deriveKey, hash, 'ed25519'),
  'wallet/linkchain childKey': calling(linkchain.childKey, ed25519, 7),
  'wallet/linkchain encodePrivateKey': calling(linkchain.encodePrivateKey, ed25519),
  'wallet/linkchain decodePrivateKey': calling(linkchain.decodePrivateKey, await linkchain.encodePrivateKey(ed25519)),
  'wallet/linkchain encodePublicKey': calling(linkchain.encodePublicKey, k1),
  'wallet/linkchain decodePublicKey': calling(linkchain.decodePublicKey, await linkchain.encodePublicKey(k1)),
  'wallet/linkchain keyAddress': calling(linkchain.keyAddress, sample('pki/ed25519.crt')),
  'wallet/linkchain sign': calling(linkchain.sign, hash, k1),
  'wallet/linkchain verify': async () => ({
    call: linkchain.verify,
    args: [hash, await linkchain.sign(hash, k1), k1],
    outcome: () => 'It holds.',
  }),

  'wallet/neo-go-evm fromNep2': calling(neo.fromNep2, utf8(evm.nep2), { passphrase: evm.passphrase }),
  'wallet/neo-go-evm toNep2': calling(neo.toNep2, k1, { passphrase }),
  'wallet/neo-go-evm signatureScript': calling(neo.signatureScript, point),
  'wallet/neo-go-evm multisigScript': calling(neo.multisigScript, [point, utf8(evm.script.slice(2))], 2),
  'wallet/palletone keyAddress': calling(palletone.keyAddress, point),
  'wallet/validator validatorAddress': calling(validator.validatorAddress, point),
  'wallet/validator signVote': async () => {
    const block = { hash, partsTotal: 1, partsHash: hash }
    const [vote, options] = [
      { type: 'prevote', height: 1, round: 0, block, time: new Date() },
      { key: k1, chainId: 'a' },
    ]
    const { state } = await validator.signVote(validator.initialState(), vote, options)
    return { call: validator.signVote, args: [state, vote, options] }
  },

  'vrf fromVrfKey': calling(vrf.fromVrfKey, vrfFile, { passphrase }),
  'vrf importVrfKey': calling(vrf.importVrfKey, vrfFile, { passphrase }),
  'vrf exportVrfKey': () => ({
    call: vrf.exportVrfKey,
    args: [k1, { passphrase, kdf }],
    outcome: async (text) => [
      JSON.parse(text).vrf_key.crypto.kdfparams.n,
      await vrf.importVrfKey(text, { passphrase }),
    ],
  }),
  'vrf formatPublicKey': calling(vrf.formatPublicKey, k1),
  'vrf keyHash': calling(vrf.keyHash, sample('pki/secp256k1.pub')),
  'vrf prove': () => ({
    call: vrf.prove,
    args: [k1, hash, request],
    outcome: ({ output, response }) => [output, response.slice(-64)],
  }),
  'vrf verify': async () => ({
    call: vrf.verify,
    args: [
      new Uint8Array(Buffer.from((await vrf.prove(key, hash, request)).response.slice(2), 'hex')),
      { key: point, seed: hash, ...request },
    ],
  }),
}
