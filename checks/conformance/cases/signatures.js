// Digests, batches, RSA values and SM2, against what Go wrote.
import { seal, unseal } from '@eraf/core'
import {
  decrypt,
  generateKey,
  parsePrivateKey,
  parsePublicKey,
  sign,
  signDigest,
  verify,
  verifyBatch,
  verifyDigest,
} from '@eraf/keys'
import { sm2Decrypt } from '@eraf/sm2'
import '@eraf/sm2/register'
import { expectEqual, expectRefusal, fromHex, toHex } from '../expect.js'
import { device } from './containers.js'

export function signatureCases(test, sample) {
  const vectors = sample.json('keys/signatures.json')

  test('keys: signs with Ed25519ph and with Keccak', async () => {
    const [[ph], [keccak]] = [vectors.ed25519ph, vectors.secp256k1Keccak]
    const edwards = await parsePrivateKey(ph.seed, { type: 'ed25519' })
    expectEqual(toHex(await signDigest(fromHex(ph.digest), edwards)), ph.signature)
    const key = await parsePrivateKey(keccak.privateKey, { type: 'secp256k1' })
    expectEqual(toHex(await key.signMessage(fromHex(keccak.message), { hash: 'Keccak-256' })), keccak.signature)
  })

  test('keys: signs and verifies a digest with RSA', async () => {
    const key = await parsePrivateKey(fromHex(vectors.rsaKeyPkcs8))
    for (const { digest, signature, ...options } of vectors.rsaDigest) {
      for (const each of [fromHex(signature), await signDigest(fromHex(digest), key, options)]) {
        await verifyDigest(fromHex(digest), each, key, options)
      }
    }
  })

  test('keys: gives a strict verdict for each entry of a batch', async () => {
    for (const { entries, each, needsZip215 } of vectors.batches) {
      const decode = (entry) => Object.fromEntries(Object.entries(entry).map(([name, hex]) => [name, fromHex(hex)]))
      expectEqual(
        String(await verifyBatch(entries.map(decode))),
        String(needsZip215 ? [...each.slice(0, -1), false] : each),
      )
    }
  })

  test('keys: decrypts RSA-OAEP values', async () => {
    const { rsa, rsaRefused, rsaKeyPkcs8 } = sample.json('keys/rsa-values.json')
    const key = await parsePrivateKey(fromHex(rsaKeyPkcs8))
    const open = ({ ciphertext, hash, label }) => decrypt(fromHex(ciphertext), key, { hash, label: fromHex(label) })
    for (const value of rsa.filter(({ hash }) => hash)) expectEqual(toHex(await open(value)), value.plaintext)
    for (const value of rsaRefused) await expectRefusal('authentication_failed', () => open(value))
  })

  test("sm2: reads Go's values, seals and signs", async () => {
    const { encryption, signatures } = sample.json('sm2/vectors.json')
    const [[value], [signed]] = [encryption, signatures]
    expectEqual(toHex(await sm2Decrypt(fromHex(value.ciphertext), value.privateKey)), value.plaintext)
    const signer = await parsePublicKey(signed.publicKey, { type: 'sm2' })
    expectEqual(
      await signer.verifyMessage(fromHex(signed.message), fromHex(signed.signatureDer), { encoding: 'der' }),
      true,
    )

    const { privateKey, publicKey } = await generateKey('sm2')
    const sealed = await seal(await sign(device(), privateKey), { to: [publicKey] })
    await verify(await unseal(sealed, { keys: [privateKey] }), publicKey)
  })
}
