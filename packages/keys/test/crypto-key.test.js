import { seal, unseal } from '@eraf/core'
import { parsePrivateKey, parsePublicKey, sign, verify } from '@eraf/keys'
import { describe, expect, test } from 'vitest'
import { device, expectRefusal, privateKeyOf, privatePem, publicKeyOf, publicPem } from './fixtures.js'

const isPortable = process.env.ERAF_TEST_PATH === 'portable'
const rsa = (name) => ({ name, hash: 'SHA-256' })
const SIGNING = [
  ['ed25519', { name: 'Ed25519' }],
  ['p256', { name: 'ECDSA', namedCurve: 'P-256' }],
  ['p384', { name: 'ECDSA', namedCurve: 'P-384' }],
  ['p521', { name: 'ECDSA', namedCurve: 'P-521' }],
  ['rsa', rsa('RSA-PSS')],
]
const OPENING = [
  ['x25519', { name: 'X25519' }, 'deriveBits'],
  ['p256', { name: 'ECDH', namedCurve: 'P-256' }, 'deriveBits'],
  ['p521', { name: 'ECDH', namedCurve: 'P-521' }, 'deriveBits'],
  ['rsa', rsa('RSA-OAEP'), 'decrypt'],
]

async function pairOf(type, algorithm, usage, extractable = false) {
  const key = await privateKeyOf(type)
  const publicUsages = { sign: ['verify'], decrypt: ['encrypt'] }[usage] ?? []
  return {
    privateKey: await crypto.subtle.importKey('pkcs8', key.toPkcs8(), algorithm, extractable, [usage]),
    publicKey: await crypto.subtle.importKey('spki', key.publicKey.toSpki(), algorithm, true, publicUsages),
  }
}

describe.each(SIGNING)('a %s signing key', (type, algorithm) => {
  test('becomes an ordinary key if it is extractable', async () => {
    const { privateKey } = await pairOf(type, algorithm, 'sign', true)
    expect((await parsePrivateKey(privateKey)).toPem()).toBe(privatePem(type))
    expect((await parsePublicKey(privateKey)).toPem()).toBe(publicPem(type))
  })

  test('signs if it is not, and does nothing else', async () => {
    const pair = await pairOf(type, algorithm, 'sign')
    const signed = await sign(device(), pair)
    expect((await verify(signed, pair.publicKey)).toPem()).toBe(publicPem(type))
    expect((await verify(signed, () => pair.publicKey)).toPem()).toBe(publicPem(type))
    const key = await parsePrivateKey(pair)
    expect([key.canSign, key.extractable]).toEqual([true, false])
    await expectRefusal(() => key.toPem(), 'invalid_key', /not extractable/)
    const sealed = await seal(device(), { to: [key.publicKey] })
    await expectRefusal(() => unseal(sealed, { keys: [key] }), 'invalid_key', /usages/)
  })

  test('signs without its public half, where that can be learnt', async () => {
    const { privateKey } = await pairOf(type, algorithm, 'sign')
    if (isPortable && algorithm.name !== 'ECDSA' && !crypto.subtle.getPublicKey) {
      return expectRefusal(() => sign(device(), privateKey), 'invalid_key', /privateKey, publicKey/)
    }
    const publicKey = await publicKeyOf(type)
    expect(await verify(await sign(device(), privateKey), publicKey)).toBe(publicKey)
  })
})

test.each(OPENING)('a non-extractable %s key opens containers', async (type, algorithm, usage) => {
  const pair = await pairOf(type, algorithm, usage)
  const key = await parsePrivateKey(type === 'x25519' ? pair.privateKey : pair)
  const sealed = await seal(device(), { to: [await publicKeyOf(type)] })
  expect((await unseal(sealed, { keys: [key] })).equals(device())).toBe(true)
  await expectRefusal(() => sign(device(), key), 'invalid_key', /cannot sign/)
})

test('an RSA key signs only with the padding that it is bound to', async () => {
  const pair = await pairOf('rsa', rsa('RSASSA-PKCS1-v1_5'), 'sign')
  await expectRefusal(() => sign(device(), pair), 'invalid_key', /RSASSA-PKCS1/)
  await verify(await sign(device(), pair, { padding: 'pkcs1' }), pair.publicKey)
})

test.each([
  [{ name: 'Ed25519' }, 'sign'],
  [{ name: 'ECDH', namedCurve: 'P-256' }, 'deriveBits'],
])('halves of two pairs are refused: %j', async (algorithm, usage) => {
  const generate = () => crypto.subtle.generateKey(algorithm, false, [usage])
  const mixed = { privateKey: (await generate()).privateKey, publicKey: (await generate()).publicKey }
  await expectRefusal(() => parsePrivateKey(mixed), 'invalid_key', /not one pair/)
})

test('symmetric and public keys are not private keys', async () => {
  const secret = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, true, ['encrypt'])
  await expectRefusal(() => parsePublicKey(secret), 'invalid_key', /symmetric/)
  await expectRefusal(() => parsePrivateKey(secret), 'invalid_key', /secret key/)
  const { publicKey } = await pairOf(...SIGNING[0], 'sign')
  await expectRefusal(() => parsePrivateKey(publicKey), 'invalid_key', /public key/)
})
