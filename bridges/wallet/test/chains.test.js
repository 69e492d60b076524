import { fromNep2, importWallet } from '@eraf/wallet'
import * as linkchain from '@eraf/wallet/linkchain'
import * as neo from '@eraf/wallet/neo-go-evm'
import * as palletone from '@eraf/wallet/palletone'
import { describe, expect, test } from 'vitest'
import { fromHex, sample, toHex } from '../../../testdata/index.js'
import { chains, codeOf, keyOf, mustNotAsk, secretIn } from './helpers.js'

describe('neo-go-evm', () => {
  test.each(chains.neoEvmKeys)('$address has its NEP-2 and its script', async ({ passphrase, ...vector }) => {
    const container = await importWallet(vector.nep2, { passphrase })
    expect([await secretIn(container), container.text('identifier')]).toEqual([vector.privateKey, vector.address])
    expect(await neo.toNep2(container, { passphrase })).toBe(vector.nep2)
    const script = await neo.signatureScript(container)
    expect([script, neo.scriptHash(script)].map(toHex)).toEqual([vector.script, vector.scriptHash])
  })

  test.each(chains.neoEvmKeysRefused)('a NEP-2 with a $why is refused', async ({ nep2, passphrase, why }) => {
    const code = why === 'bad checksum' ? 'malformed' : 'wrong_passphrase'
    expect(await codeOf(() => neo.fromNep2(nep2, { passphrase }))).toBe(code)
  })

  test("Neo's reader refuses its NEP-2 before it asks for a passphrase", async () =>
    expect(await codeOf(() => fromNep2(chains.neoEvmKeys[0].nep2, { passphrase: mustNotAsk }))).toBe('unsupported'))

  test.each(chains.neoEvmMultisig)(
    '$m of $publicKeys.length keys, in any order',
    async ({ publicKeys, m, ...vector }) => {
      for (const keys of [publicKeys, publicKeys.toReversed().map(fromHex)]) {
        expect(toHex(await neo.multisigScript(keys, m))).toBe(vector.script)
      }
      const count = publicKeys.length
      expect([neo.defaultThreshold(count), neo.majorityThreshold(count)]).toEqual([vector.defaultM, vector.majorityM])
    },
  )

  const [one] = chains.neoEvmMultisig[0].publicKeys
  test.each([...chains.neoEvmMultisigRefused, { publicKeys: [one, one], m: 2 }, { publicKeys: [one], m: 2 }])(
    '$m of these $publicKeys.length keys is refused',
    async ({ publicKeys, m }) => expect(await codeOf(() => neo.multisigScript(publicKeys, m))).toBe('invalid_argument'),
  )
})

describe('linkchain', () => {
  test.each(chains.linkchainKeys)('the $type key of $address', async (vector) => {
    const key = await linkchain.deriveKey(fromHex(vector.secret), vector.type)
    const message = fromHex(vector.message)
    const written = await Promise.all([
      linkchain.encodePrivateKey(key),
      linkchain.encodePublicKey(key),
      linkchain.keyAddress(key),
      linkchain.sign(message, key),
    ])
    const { privateKeyBytes, publicKeyBytes, address, signatureBytes } = vector
    expect(written.map(toHex)).toEqual([privateKeyBytes, publicKeyBytes, address, signatureBytes])
    expect((await linkchain.decodePrivateKey(privateKeyBytes)).equals(key)).toBe(true)

    const publicKey = await linkchain.decodePublicKey(publicKeyBytes)
    await linkchain.verify(message, signatureBytes, publicKey)
    expect(await codeOf(() => linkchain.verify('other', signatureBytes, publicKey))).toBe('bad_signature')
    for (const other of chains.linkchainKeys.filter((each) => each !== vector)) {
      expect(await codeOf(() => linkchain.verify(message, other.signatureBytes, publicKey))).toBe('bad_signature')
    }
  })

  test.each(chains.linkchainChildren)('the child at $index', async ({ parent, index, child }) => {
    const key = await linkchain.childKey(await keyOf(parent.slice(0, 64), 'ed25519'), index)
    expect(toHex(key.toRaw()) + toHex(key.publicKey.toRaw())).toBe(child)
  })

  test.each(chains.linkchainContracts)('the contract at nonce $nonce', ({ sender, nonce, payload, address }) =>
    expect(linkchain.contractAddress(sender, nonce, payload).toLowerCase()).toBe(`0x${address}`),
  )

  test.each(chains.linkchainRefused)('a public key is refused: $why', async ({ publicKeyBytes }) =>
    expect(await codeOf(() => linkchain.decodePublicKey(publicKeyBytes))).toBe('invalid_key'),
  )

  const { privateKeyBytes, publicKeyBytes } = chains.linkchainKeys.find(({ type }) => type === 'ed25519')
  test.each([
    [
      'key_mismatch',
      () => linkchain.decodePrivateKey(privateKeyBytes.slice(0, -8).padEnd(privateKeyBytes.length, '0')),
    ],
    ['invalid_key', () => linkchain.decodePrivateKey(publicKeyBytes)],
    ['invalid_key', () => linkchain.decodePublicKey(`${publicKeyBytes}00`)],
    ['invalid_key', () => linkchain.keyAddress(sample('pki/p256.crt'))],
    ['invalid_argument', () => linkchain.deriveKey('a')],
  ])('wrong input is %s (%#)', async (code, call) => expect(await codeOf(call)).toBe(code))
})

describe('PalletOne', () => {
  test.each(chains.palletAddresses)('the $kind address $address', async ({ kind, input, address }) => {
    const makers = { key: palletone.keyAddress, script: palletone.scriptAddress, contract: palletone.contractAddress }
    expect(await makers[kind](input)).toBe(address)
    expect(palletone.parseAddress(address)).toEqual({ kind, hash: neo.scriptHash(input) })
  })

  test.each([...chains.palletAddressesRefused, { address: 'P'.repeat(37), why: 'too long' }])(
    '$why is refused',
    async ({ address }) => expect(await codeOf(() => palletone.parseAddress(address))).toBe('invalid_address'),
  )
})
