import {
  constants,
  createHash,
  createPrivateKey,
  generatePrimeSync,
  sign as nodeSign,
  verify as nodeVerify,
  privateDecrypt,
  publicEncrypt,
} from 'node:crypto'
import { Container } from '@eraf/core'
import {
  parsePrivateKey,
  parsePublicKey,
  parseTypedPrivateKey,
  parseTypedPublicKey,
  signDigest,
  toTypedKey,
  verifyBatch,
  verifyDigest,
} from '@eraf/keys'
import { invert } from '@noble/curves/abstract/modular.js'
import { numberToVarBytesBE } from '@noble/curves/utils.js'
import { blake2b } from '@noble/hashes/blake2.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { describe, expect, test } from 'vitest'
import { fromHex, sampleText, toHex } from '../../../testdata/index.js'
import { ECDSA, expectRefusal, ownSample, privateKeyOf, privatePem, publicKeyOf } from './fixtures.js'

const vectors = JSON.parse(ownSample('signatures.json'))
const hashOf = (name, message) => createHash(name.replace('SHA-', 'SHA')).update(message).digest()
const secretOf = (type, hex) => parsePrivateKey(fromHex(hex), { type })
const publicOf = (type, hex) => parsePublicKey(fromHex(hex), { type })

/** OpenSSL itself generates only even sizes. */
function rsaKeyOf(bits) {
  const [p, q] = [bits - 1024, 1024].map((size) => generatePrimeSync(size, { bigint: true }))
  const [n, e, totient] = [p * q, 65_537n, (p - 1n) * (q - 1n)]
  if (totient % e === 0n || n.toString(2).length !== bits) return rsaKeyOf(bits)
  const d = invert(e, totient)
  const numbers = Object.entries({ n, e, d, p, q, dp: d % (p - 1n), dq: d % (q - 1n), qi: invert(q, p) })
  const members = numbers.map(([name, value]) => [name, Buffer.from(numberToVarBytesBE(value)).toString('base64url')])
  return createPrivateKey({ format: 'jwk', key: { kty: 'RSA', ...Object.fromEntries(members) } })
}

describe("Go's values", () => {
  test.each(vectors.ed25519ph)('Ed25519ph %#', async ({ seed, publicKey, digest, signature }) => {
    expect(toHex(await signDigest(fromHex(digest), await secretOf('ed25519', seed)))).toBe(signature)
    await verifyDigest(fromHex(digest), fromHex(signature), await publicOf('ed25519', publicKey))
  })

  test.each(vectors.ed25519phRefused)('Ed25519ph refuses: $why', async ({ publicKey, digest, signature }) => {
    const key = await publicOf('ed25519', publicKey)
    const code = digest.length === 128 ? 'bad_signature' : 'invalid_argument'
    await expectRefusal(() => verifyDigest(fromHex(digest), fromHex(signature), key), code)
  })

  test.each(vectors.ed25519Asn1)('Ed25519 in DER %#', async ({ seed, message, signature }) => {
    const [key, bytes, der] = [await secretOf('ed25519', seed), fromHex(message), fromHex(signature)]
    expect(toHex(await key.signMessage(bytes, { encoding: 'der' }))).toBe(signature)
    const verdicts = [der, der.subarray(3), Uint8Array.of(...der, 0), der.with(2, 1)].map((each) =>
      key.publicKey.verifyMessage(bytes, each, { encoding: 'der' }),
    )
    expect(await Promise.all(verdicts)).toEqual([true, false, false, false])
  })

  test.each(vectors.ed25519OverBlake2b)('Ed25519 over BLAKE2b %#', async ({ seed, message, signature }) => {
    const key = await secretOf('ed25519', seed)
    expect(toHex(await key.signMessage(blake2b(fromHex(message), { dkLen: 32 })))).toBe(signature)
  })

  test.each(vectors.secp256k1Sha3)('SHA3-256 %#', async ({ privateKey, publicKey, message, signatureDer }) => {
    const options = { hash: 'SHA3-256', encoding: 'der' }
    const [key, verifier] = [await secretOf('secp256k1', privateKey), await publicOf('secp256k1', publicKey)]
    expect(toHex(await key.signMessage(fromHex(message), options))).toBe(signatureDer)
    expect(await verifier.verifyMessage(fromHex(message), fromHex(signatureDer), options)).toBe(true)
  })

  test.each(vectors.secp256k1Sha3Refused)('SHA3-256 refuses: $why', async ({ publicKey, why, ...vector }) => {
    const options = { hash: 'SHA3-256', encoding: 'der' }
    const key = await publicOf('secp256k1', publicKey)
    const [message, signature] = [fromHex(vector.message), fromHex(vector.signatureDer)]
    expect(await key.verifyMessage(message, signature, options)).toBe(false)
    await expectRefusal(() => verifyDigest(hashOf('SHA3-256', message), signature, key, options), 'bad_signature')
    expect(await key.verifyMessage(message, signature, { ...options, lowS: false })).toBe(why === 'high s')
  })

  test.each(vectors.secp256k1Keccak)('Keccak-256 %#', async ({ privateKey, message, signature }) => {
    const [key, options] = [await secretOf('secp256k1', privateKey), { hash: 'Keccak-256' }]
    expect(toHex(await key.signMessage(fromHex(message), options))).toBe(signature)
    expect(toHex(await signDigest(keccak_256(fromHex(message)), key))).toBe(signature)
    expect(await key.publicKey.verifyMessage(fromHex(message), fromHex(signature), options)).toBe(true)
  })

  test.each(vectors.secp256k1Digest)('a secp256k1 digest %#', async ({ privateKey, highS, ...vector }) => {
    const key = await secretOf('secp256k1', privateKey)
    const [digest, signature] = [fromHex(vector.digest), fromHex(vector.signature)]
    expect(await signDigest(digest, key, { lowS: false })).toEqual(signature)
    await verifyDigest(digest, signature, key)
    await verifyDigest(digest, await signDigest(digest, key), key, { lowS: true })
    if (highS) await expectRefusal(() => verifyDigest(digest, signature, key, { lowS: true }), 'bad_signature')
  })

  test.each(vectors.rsaDigest)('an RSA digest, $padding with $hash', async ({ digest, signature, ...options }) => {
    const key = await parsePrivateKey(fromHex(vectors.rsaKeyPkcs8))
    await verifyDigest(fromHex(digest), fromHex(signature), key, options)
    await expectRefusal(
      () => verifyDigest(fromHex(digest).reverse(), fromHex(signature), key, options),
      'bad_signature',
    )
    if (options.padding === 'pkcs1') expect(toHex(await signDigest(fromHex(digest), key, options))).toBe(signature)
  })

  test.each(vectors.batches)('the batch "$name"', async ({ entries, each, needsZip215 }) => {
    const decoded = entries.map((entry) => Object.fromEntries(Object.entries(entry).map(([k, v]) => [k, fromHex(v)])))
    expect(await verifyBatch(decoded)).toEqual(needsZip215 ? each.with(-1, false) : each)
  })

  test.each(vectors.typedKeys)('typed keys %#', async ({ seed, typedPublicKey, typedPrivateKey, address }) => {
    const key = await parseTypedPrivateKey(fromHex(typedPrivateKey))
    expect(toHex(key.toRaw())).toBe(seed)
    expect(toHex((await parseTypedPublicKey(fromHex(typedPublicKey))).toRaw())).toBe(address)
    expect(toHex(toTypedKey(key))).toBe(typedPrivateKey)
    expect(toHex(toTypedKey(key.publicKey))).toBe(typedPublicKey)
  })

  test.each(vectors.typedKeysRefused)('typed keys refuse: $why', async ({ typedPublicKey }) => {
    await expectRefusal(() => parseTypedPublicKey(fromHex(typedPublicKey)), 'invalid_key')
  })
})

describe('beside OpenSSL', () => {
  const message = Buffer.from('a message')

  test.each(ECDSA.flatMap((type) => ['SHA-256', 'SHA-512', 'SHA3-384'].map((hash) => [type, hash])))(
    '%s with %s',
    async (type, hash) => {
      const [key, digest, name] = [await privateKeyOf(type), hashOf(hash, message), hash.replace('SHA-', 'SHA')]
      const options = { hash, encoding: 'der' }
      for (const ours of [await signDigest(digest, key, options), await key.signMessage(message, options)]) {
        expect(nodeVerify(name, message, key.toPem(), ours)).toBe(true)
      }
      await verifyDigest(digest, nodeSign(name, message, key.toPem()), key, { encoding: 'der' })
    },
  )

  test.each([undefined, 0, 20])('RSA-PSS with the salt length %s', async (saltLength) => {
    const [key, digest] = [await privateKeyOf('rsa'), hashOf('SHA-384', message)]
    const theirs = { key: key.toPem(), padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: saltLength ?? 48 }
    expect(nodeVerify('sha384', message, theirs, await signDigest(digest, key, { saltLength }))).toBe(true)
    const signature = nodeSign('sha384', message, theirs)
    await verifyDigest(digest, signature, key, { saltLength })
    await expectRefusal(() => verifyDigest(digest, signature, key, { saltLength: 1 }), 'bad_signature')
    await expectRefusal(() => signDigest(digest, key, { saltLength: 1000 }), 'invalid_argument')
  })

  // PSS takes one bit less than the modulus: with 2,049 bits its block is a byte shorter than the signature.
  test.each([2048, 2049, 2050, 2055])('RSA-PSS with %i bits checks every byte of the block', async (modulusLength) => {
    const privateKey = rsaKeyOf(modulusLength)
    expect(privateKey.asymmetricKeyDetails.modulusLength).toBe(modulusLength)
    const [key, digest] = [privateKey.export({ type: 'pkcs8', format: 'pem' }), hashOf('SHA-256', message)]
    for (const saltLength of [0, 32, Math.ceil((modulusLength - 1) / 8) - 34]) {
      const theirs = { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength }
      expect(nodeVerify('sha256', message, theirs, await signDigest(digest, key, { saltLength }))).toBe(true)
      await verifyDigest(digest, nodeSign('sha256', message, theirs), key, { saltLength })
    }

    const [raw, verifier] = [{ padding: constants.RSA_NO_PADDING }, await parsePublicKey(key)]
    const block = publicEncrypt({ key: privateKey, ...raw }, await signDigest(digest, key, { saltLength: 32 }))
    // The first byte is left alone, since a larger one may not fit under the modulus.
    for (let index = 1; index < block.length; index++) {
      const forged = privateDecrypt({ key: privateKey, ...raw }, block.with(index, block[index] ^ 1))
      await expectRefusal(() => verifyDigest(digest, forged, verifier, { saltLength: 32 }), 'bad_signature')
    }
  })
})

test('a digest is signed by a container, and verified with its certificate', async () => {
  const digest = new Uint8Array(32).fill(1)
  const signature = await signDigest(digest, new Container({ privateKey: privatePem('p256') }))
  await verifyDigest(digest, signature, sampleText('pki/p256.crt'))
  await expectRefusal(() => verifyDigest(digest, signature.subarray(1), privatePem('p256')), 'bad_signature')
})

test('what is no digest, and a key that cannot sign one, are refused', async () => {
  const key = await privateKeyOf('p256')
  await expectRefusal(() => signDigest(new Uint8Array(20), key), 'invalid_argument', /20 bytes/)
  await expectRefusal(() => signDigest(new Uint8Array(32), key, { hash: 'SHA-384' }), 'invalid_argument', /48/)
  await expectRefusal(() => signDigest('ab'.repeat(32), key), 'invalid_argument', /hex/)
  await expectRefusal(() => signDigest(new Uint8Array(32), privatePem('x25519')), 'invalid_key')
  const locked = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign', 'verify'])
  await expectRefusal(() => signDigest(new Uint8Array(32), locked), 'invalid_key', /CryptoKey/)
  await expectRefusal(() => toTypedKey(key), 'invalid_key')
})

test('a batch mixes types and options, and a fault of the program is no verdict', async () => {
  const signature = await (await privateKeyOf('p256')).signMessage('m', { encoding: 'der' })
  const entry = { publicKey: await publicKeyOf('p256'), message: 'm', signature }
  const good = { ...entry, encoding: 'der' }
  expect(await verifyBatch([entry, { ...good, publicKey: 'no key' }, good])).toEqual([false, false, true])
  for (const bad of [entry, [null], [{ ...entry, message: 1 }], [{ ...entry, padding: 'pss' }]]) {
    await expectRefusal(() => verifyBatch(bad), 'invalid_argument')
  }
})
