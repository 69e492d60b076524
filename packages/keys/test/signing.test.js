import * as node from 'node:crypto'
import { decode, encode, FIELDS } from '@eraf/core'
import { parsePublicKey, sign, signatureInfo, verify } from '@eraf/keys'
import { ed25519 } from '@noble/curves/ed25519.js'
import { p256 } from '@noble/curves/nist.js'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js'
import { describe, expect, test } from 'vitest'
import { fromHex, refusal, sample, toHex } from '../../../testdata/index.js'
import {
  device,
  ECDSA,
  expectRefusal,
  privateKeyOf,
  privatePem,
  publicKeyOf,
  publicPem,
  runModule,
  SIGNERS,
} from './fixtures.js'

const message = Buffer.from('a message')
const HASHES = ['SHA-256', 'SHA-384', 'SHA-512']

describe('messages, against node:crypto', () => {
  async function bothWays(type, options, theirs) {
    const key = await privateKeyOf(type)
    const hash = options.hash?.replace('-', '') ?? null
    const ours = await key.signMessage(message, options)
    expect(node.verify(hash, message, { key: publicPem(type), ...theirs }, ours)).toBe(true)
    const signature = node.sign(hash, message, { key: privatePem(type), ...theirs })
    expect(await key.publicKey.verifyMessage(message, signature, options)).toBe(true)
    expect(await key.publicKey.verifyMessage('another', signature, options)).toBe(false)
    for (const bad of [
      signature.subarray(1),
      Uint8Array.of(...signature, 0),
      signature.map(() => 0),
      signature.map(() => 255),
    ]) {
      expect(await key.publicKey.verifyMessage(message, bad, options)).toBe(false)
    }
  }

  test('Ed25519', () => bothWays('ed25519', {}, {}))

  test.each(ECDSA)('%s with every hash and encoding', async (type) => {
    for (const hash of HASHES) {
      await bothWays(type, { hash }, { dsaEncoding: 'ieee-p1363' })
      await bothWays(type, { hash, encoding: 'der' }, {})
    }
  })

  test.each(HASHES)('RSA with %s', async (hash) => {
    const padding = node.constants.RSA_PKCS1_PSS_PADDING
    await bothWays('rsa', { hash, padding: 'pkcs1' }, {})
    await bothWays('rsa', { hash }, { padding, saltLength: hash.slice(4) / 8 })
    await bothWays('rsa', { hash, saltLength: 0 }, { padding, saltLength: 0 })
  })

  test('RSA does not take another padding or salt length', async () => {
    const key = await privateKeyOf('rsa')
    const signature = await key.signMessage(message)
    for (const options of [{ padding: 'pkcs1' }, { saltLength: 20 }, { saltLength: 2 ** 40 }, { hash: 'SHA-384' }]) {
      expect(await key.publicKey.verifyMessage(message, signature, options)).toBe(false)
    }
    await expectRefusal(() => key.signMessage(message, { saltLength: 223 }), 'invalid_argument')
  })

  test.each(['x25519', ...ECDSA])('%s agrees on the same secret', async (type) => {
    const namedCurve = type.replace(/^p/, 'P-')
    const publicKeyEncoding = { type: 'spki', format: 'pem' }
    const peer = node.generateKeyPairSync(type === 'x25519' ? type : 'ec', { namedCurve, publicKeyEncoding })
    const theirs = node.diffieHellman({ privateKey: peer.privateKey, publicKey: node.createPublicKey(publicPem(type)) })
    expect(toHex(await (await privateKeyOf(type)).agree(await parsePublicKey(peer.publicKey)))).toBe(toHex(theirs))
  })

  test.each([{ hash: 'SHA-1' }, { encoding: 'asn1' }, { padding: 'oaep' }, { saltLength: -1 }])(
    'refuses %j',
    async (options) => {
      const key = await privateKeyOf('rsa')
      await expectRefusal(() => key.signMessage(message, options), 'invalid_argument')
    },
  )
})

test('either ECDSA s verifies, and secp256k1 writes the low one', async () => {
  for (const [type, curve] of Object.entries({ p256, secp256k1 })) {
    const key = await privateKeyOf(type)
    const { r, s } = curve.Signature.fromBytes(await key.signMessage(message))
    const flipped = new curve.Signature(r, curve.Point.Fn.neg(s)).toBytes()
    expect(await key.publicKey.verifyMessage(message, flipped)).toBe(true)
  }
  const key = await privateKeyOf('secp256k1')
  for (let i = 0; i < 16; i++)
    expect(secp256k1.Signature.fromBytes(await key.signMessage(`${i}`)).hasHighS()).toBe(false)
})

test.each(SIGNERS)('a varsig header decides how %s signs', async (type) => {
  const key = await privateKeyOf(type)
  const varsig = key.publicKey.varsigHeader({
    hash: 'SHA-384',
    payloadEncoding: 'dag-json',
  })
  const signature = await key.signMessage(message, { varsig })
  const theirKey = { key: publicPem(type), dsaEncoding: 'ieee-p1363' }
  expect(node.verify(type === 'ed25519' ? null : 'sha384', message, theirKey, signature)).toBe(true)
  expect(await key.publicKey.verifyMessage(message, signature, { varsig })).toBe(true)
  const foreign = (await publicKeyOf(type === 'p256' ? 'p384' : 'p256')).varsigHeader({ hash: 'SHA-384' })
  expect(await key.publicKey.verifyMessage(message, signature, { varsig: foreign })).toBe(false)
  await expectRefusal(() => key.signMessage(message, { varsig: foreign }), 'invalid_argument')
})

describe('Curve25519 edge cases', () => {
  const { Point } = ed25519
  const { Fn, BASE, ZERO } = Point
  const orderTwo = Point.fromHex(`ec${'ff'.repeat(30)}7f`)

  /** A signature by the secret scalar 7 whose R is chosen, and that passes the check with the cofactor. */
  function craft(R, r, encodedR = R.toBytes(), offset = 0n) {
    const A = BASE.multiply(7n).toBytes()
    const k = Fn.create(bytesToNumberLE(node.createHash('sha512').update(encodedR).update(A).update('m').digest()))
    return toHex(encodedR) + toHex(numberToBytesLE(Fn.create(r + k * 7n) + offset, 32))
  }
  const R = BASE.multiply(5n)
  const signatures = [
    craft(R, 5n),
    craft(R, 5n, undefined, Fn.ORDER),
    craft(R.add(orderTwo), 5n),
    craft(ZERO, 0n),
    craft(ZERO, 0n, fromHex(`ee${'ff'.repeat(30)}7f`)),
  ]

  test.each([
    ['', []],
    [', also with no WebCrypto', ['--conditions=eraf-portable']],
  ])('Ed25519 takes only the canonical signature%s', (withoutSubtle, flags) => {
    const verdicts = runModule(
      `${withoutSubtle && "Object.defineProperty(crypto, 'subtle', { value: undefined })"}
      await import('@eraf/keys/ed25519')
      const key = await (await import('@eraf/keys')).parsePublicKey('${BASE.multiply(7n).toHex()}', { type: 'ed25519' })
      for (const hex of ${JSON.stringify(signatures)}) console.log(String(await key.verifyMessage('m', Buffer.from(hex, 'hex'))))`,
      flags,
    )
    expect(verdicts.split('\n')).toEqual(['true', 'false', 'false', 'false', 'false'])
  })

  test('weak and non-canonical public keys are refused', async () => {
    for (const hex of [ZERO.toHex(), orderTwo.toHex(), `f0${'ff'.repeat(30)}7f`, `02${'00'.repeat(31)}`]) {
      await expectRefusal(() => parsePublicKey(hex, { type: 'ed25519' }), 'invalid_key')
    }
    await expectRefusal(() => parsePublicKey(`09${'00'.repeat(30)}80`, { type: 'x25519' }), 'invalid_key')
    const own = await privateKeyOf('x25519')
    for (const hex of ['00'.repeat(32), `01${'00'.repeat(31)}`]) {
      const weak = await parsePublicKey(hex, { type: 'x25519' })
      await expectRefusal(() => weak.encapsulate(), 'invalid_key', /weak/)
      await expectRefusal(() => own.agree(weak), 'invalid_key', /weak/)
      expect(await own.decapsulate(fromHex(hex))).toBeNull()
    }
  })
})

test.each(ECDSA)('%s takes no compressed, hybrid or off-curve share', async (type) => {
  const key = await privateKeyOf(type)
  const point = key.publicKey.toRaw()
  const hybrid = point.with(0, 6 + (point.at(-1) & 1))
  for (const share of [key.publicKey.toRaw({ compressed: true }), hybrid, point.with(-1, point.at(-1) ^ 1)]) {
    expect(await key.decapsulate(share)).toBeNull()
  }
})

describe('containers', () => {
  test('a signature covers the version, every field and each of its own bytes', async () => {
    const key = await privateKeyOf('ed25519')
    const signed = await sign(device(), key)
    const field = signed.get('signature')
    const changed = [
      signed.clone().setVersion('1.2.4'),
      ...FIELDS.map((name) => signed.clone().set(name, 'x')),
      ...Array.from(field, (byte, i) => signed.clone().set('signature', field.with(i, byte ^ 1))),
      ...Array.from(field, (_, i) => signed.clone().set('signature', field.subarray(0, i))),
    ]
    for (const container of changed) await expectRefusal(() => verify(container, key.publicKey), 'bad_signature')
    const bytes = encode(signed)
    await verify(decode(bytes), key.publicKey)
    expect(bytes).toEqual(encode(signed))
  })

  test('a finder gets the key ID and the container, and its own errors pass through', async () => {
    const key = await privateKeyOf('p256')
    const signed = await sign(device(), key)
    const keys = new Map([[`gateway-7 ${toHex(key.publicKey.id)}`, key.publicKey]])
    expect(await verify(signed, async (id, c) => keys.get(`${c.text('identifier')} ${toHex(id)}`))).toBe(key.publicKey)
    await expectRefusal(() => verify(signed, () => undefined), 'bad_signature', /unknown key/)
    await expectRefusal(() => verify(signed, () => publicKeyOf('p384')), 'bad_signature', /another key/)
    const down = new Error('The database is down.')
    expect(await refusal(() => verify(signed, () => Promise.reject(down)))).toBe(down)
  })

  test('one that has lost its root certificate is neither signed nor verified', async () => {
    const key = await privateKeyOf('ed25519')
    await expectRefusal(
      () => sign(decode(sample('go-sdk/root-lost.eraf')), key),
      'invalid_argument',
      /root certificate/,
    )
    // Announcing a root certificate that is not there leaves every field as it was signed.
    const bytes = encode(await sign(device(), key))
    bytes[45] = 9
    expect(decode(bytes).notices).toContain('root_certificate_lost')
    await expectRefusal(() => verify(decode(bytes), key.publicKey), 'bad_signature', /root certificate/)
  })

  test('signatureInfo tells nothing of a foreign signature', () => {
    expect(signatureInfo(device())).toBeUndefined()
    expect(signatureInfo(device().set('signature', 'x'.repeat(80)))).toBeUndefined()
    expect(signatureInfo(device().set('signature', 'ESIG\0\u0005keyid-00sig')).algorithm).toBe('5')
  })

  test('wrong arguments are refused', async () => {
    const key = await privateKeyOf('ed25519')
    const signed = await sign(device(), key)
    await expectRefusal(() => sign(device(), key.publicKey), 'invalid_key', /public key/)
    for (const call of [
      () => sign(encode(signed), key),
      () => sign(signed, 'pem'),
      () => verify(signed),
      () => signatureInfo({}),
    ]) {
      await expectRefusal(call, 'invalid_argument')
    }
  })
})
