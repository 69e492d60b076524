// Merkle proofs, the values of small Go libraries, older wallet files and the small chains.

import { parsePrivateKey } from '@eraf/keys'
import { decryptValue, openExpiring, readArmor, writeArmor } from '@eraf/legacy'
import { merkleProofs, merkleRoot, proofFromJson, proofToJson, verifyProof } from '@eraf/merkle'
import { prove, randomWords, verify } from '@eraf/vrf'
import { eciesDecrypt, eciesEncrypt, importWallet } from '@eraf/wallet'
import * as linkchain from '@eraf/wallet/linkchain'
import { multisigScript } from '@eraf/wallet/neo-go-evm'
import { keyAddress } from '@eraf/wallet/palletone'
import { initialState, signVote, writeState } from '@eraf/wallet/validator'
import { expectEqual, expectRefusal, fromHex, toHex } from '../expect.js'

export function merkleCases(test, sample) {
  test("merkle: gives Go's roots and proofs under every hash", async () => {
    for (const { hash, ...tree } of sample.json('merkle/vectors.json').trees.filter(({ items }) => items.length > 1)) {
      const [items, root] = [tree.items.map(fromHex), fromHex(tree.root)]
      expectEqual(merkleRoot(items, { hash }), root)
      expectEqual(proofToJson(merkleProofs(items, { hash }).at(-1), { hash }), tree.lastProofAsGoJson)
      const proof = proofFromJson(tree.lastProofAsGoJson, { hash })
      verifyProof(root, items.at(-1), proof, { hash })
      await expectRefusal('bad_proof', () => verifyProof(root, 'other', proof, { hash }))
    }
  })
}

export function legacyCases(test, sample) {
  test("legacy: reads Go's values, expiring values and armor", () => {
    const { values, expiring, armor } = sample.json('legacy/vectors.json')
    for (const { kind, key, ciphertext, plaintext } of values) {
      expectEqual(decryptValue(kind, fromHex(ciphertext), fromHex(key)), plaintext)
    }
    for (const { token, key, name, struct, lifetime, now, value } of expiring) {
      expectEqual(openExpiring(token, fromHex(key), { name, struct, lifetime, at: new Date(now * 1000) }), value)
    }
    for (const { text } of armor) expectEqual(writeArmor(readArmor(text)), text)
  })
}

export function chainCases(test, sample) {
  const { passphrase, secret, files, presale, ecies } = sample.json('wallet/manifest.json')
  const chains = sample.json('wallet/other-chains.json')
  const keyOf = (hex) => parsePrivateKey(hex, { type: 'secp256k1' })

  test("wallet: opens Ethereum's older key files", async () => {
    for (const name of ['presale.json', 'version-1.json', 'plain.json']) {
      const container = await importWallet(sample.bytes(`wallet/${name}`), { passphrase })
      expectEqual(container.text('identifier'), (files[name] ?? presale).address)
    }
  })

  test('wallet: reads and writes ECIES', async () => {
    const key = await keyOf(secret)
    for (const ciphertext of [ecies.ciphertext, await eciesEncrypt(ecies.plaintext, key.publicKey)]) {
      expectEqual(new TextDecoder().decode(await eciesDecrypt(ciphertext, key)), ecies.plaintext)
    }
  })

  test("wallet: gives Go's signatures, scripts and addresses of the small chains", async () => {
    for (const { type, secret: seed, message, signatureBytes, publicKeyBytes } of chains.linkchainKeys) {
      expectEqual(
        await linkchain.sign(fromHex(message), await linkchain.deriveKey(fromHex(seed), type)),
        signatureBytes,
      )
      await linkchain.verify(fromHex(message), signatureBytes, await linkchain.decodePublicKey(publicKeyBytes))
    }
    const { publicKeys, m, script } = chains.neoEvmMultisig[1]
    expectEqual(await multisigScript(publicKeys, m), script)
    const { input, address } = chains.palletAddresses.find(({ kind }) => kind === 'key')
    expectEqual(await keyAddress(input), address)
  })

  test("wallet: signs a validator's proposal once", async () => {
    const { privateKey, chainId, steps } = chains.validator
    const options = { key: await keyOf(privateKey), chainId }
    const [first, conflicting] = steps.map(({ type, height, round, polRound, block, seconds, nanos }) => ({
      type,
      height,
      round,
      polRound,
      block,
      time: { seconds, nanos },
    }))
    const { state } = await signVote(initialState(), first, options)
    expectEqual(writeState(state), steps[0].stateFile)
    await expectRefusal('double_sign', () => signVote(state, conflicting, options))
  })

  test("vrf: answers a coordinator's request", async () => {
    const block = { blockHash: toHex(new Uint8Array(32)), blockNumber: 7 }
    const request = { key: await keyOf(secret), seed: 42, ...block }
    const { response, output } = await prove(request.key, request.seed, block)
    expectEqual(String(randomWords((await verify(response, request)).output, 2)), String(randomWords(output, 2)))
    await expectRefusal('bad_proof', () => verify(response, { ...request, blockNumber: 8 }))
  })
}
