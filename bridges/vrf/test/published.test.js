import { formatPublicKey, fromVrfKey, keyHash, prove, verify } from '@eraf/vrf'
import { describe, expect, test } from 'vitest'
import { hasShared, sharedJson, toHex } from '../../../testdata/index.js'
import { keyOf } from './helpers.js'

describe.skipIf(!hasShared('vrf'))("Chainlink's published values", () => {
  function cases(name) {
    const found = sharedJson('vrf/vectors.json')[name]
    expect(found.length).toBeGreaterThan(0)
    return found
  }

  test('proofs verify, witnesses included, and our proofs give their outputs', async () => {
    for (const { secretKey, pk, gamma, c, s, preSeed, blockHash, derived, ...rest } of cases('proofs')) {
      const witnesses = rest.uWitness.padStart(64, '0') + rest.cGammaWitness + rest.sHashWitness + rest.zInv
      const request = { key: pk, seed: `0x${preSeed}`, blockHash }
      const results = [
        await verify(pk + gamma + c + s + preSeed + witnesses, request),
        await verify(derived.marshaledProof, request),
        await verify(derived.marshaledProof, { key: pk, seed: `0x${derived.seed}` }),
        await prove(await keyOf(secretKey), request.seed, { blockHash }),
      ]
      for (const { output, proof } of results) {
        expect([output, proof.slice(2, 258)]).toEqual([`0x${derived.output}`, pk + gamma])
      }
    }
  })

  test('public keys and their hashes', async () => {
    for (const { secretKey, compressed, uncompressed, keyHash: hash } of cases('publicKeys')) {
      for (const form of [compressed, uncompressed, secretKey && (await keyOf(secretKey))].filter(Boolean)) {
        expect([await formatPublicKey(form), await keyHash(form)]).toEqual([`0x${compressed}`, `0x${hash}`])
      }
    }
  })

  test('an encrypted key file', async () => {
    for (const { json, password, derived } of cases('encryptedKeys')) {
      expect(toHex((await fromVrfKey(JSON.stringify(json), { passphrase: password })).toRaw())).toBe(derived.secretKey)
    }
  })
})
