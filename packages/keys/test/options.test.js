import { generateKey, sign, verify, verifyBatch } from '@eraf/keys'
import { expect, test } from 'vitest'
import { device, expectRefusal, privateKeyOf } from './fixtures.js'

test.each([
  ['ed25519', { hash: 'SHA-256' }],
  ['ed25519', { padding: 'pss' }],
  ['ed25519', { lowS: true }],
  ['p256', { padding: 'pkcs1' }],
  ['p256', { saltLength: 32 }],
  ['p256', { context: 'enroll' }],
  ['p256', { encoding: 'der', padding: 'pkcs1' }],
  ['rsa', { encoding: 'der', padding: 'pkcs1' }],
  ['rsa', { hash: 'SHA3-256' }],
  ['rsa', { padding: 'pkcs1', saltLength: 32 }],
])('%s refuses to sign or verify with %j', async (type, options) => {
  const key = await privateKeyOf(type)
  await expectRefusal(() => key.signMessage('m', options), 'invalid_argument')
  await expectRefusal(() => key.publicKey.verifyMessage('m', new Uint8Array(64), options), 'invalid_argument')
})

test('a varsig header and another hash or padding are refused', async () => {
  const key = await privateKeyOf('rsa')
  const varsig = key.publicKey.varsigHeader({ hash: 'SHA-256' })
  expect(await key.signMessage('m', { varsig, hash: 'SHA-256' })).toEqual(await key.signMessage('m', { varsig }))
  for (const other of [{ hash: 'SHA-512' }, { padding: 'pss' }, { saltLength: 32 }]) {
    await expectRefusal(() => key.signMessage('m', { varsig, ...other }), 'invalid_argument')
  }
})

test("a container's signature takes a padding only from RSA, and no hash", async () => {
  const [curve, rsa] = [await privateKeyOf('p256'), await privateKeyOf('rsa')]
  await expectRefusal(() => sign(device(), curve, { padding: 'pkcs1' }), 'invalid_argument')
  await expectRefusal(() => sign(device(), curve, { hash: 'SHA-512' }), 'invalid_argument')
  const signed = await sign(device(), rsa, { padding: 'pkcs1' })
  await verify(signed, rsa.publicKey)
  await expectRefusal(() => verify(signed, rsa.publicKey, { padding: 'pss' }), 'invalid_argument')
})

test('only RSA has a size', async () => {
  await expectRefusal(() => generateKey('p256', { bits: 384 }), 'invalid_argument')
  await expectRefusal(() => generateKey('rsa', { modulusLength: 4096 }), 'invalid_argument', /bits/)
  expect((await privateKeyOf('rsa')).publicKey.bits).toBe(2048)
  expect((await privateKeyOf('p256')).publicKey.bits).toBeUndefined()
})

test('inherited options count', async () => {
  const { privateKey, publicKey } = await generateKey('rsa', Object.create({ bits: 2048 }))
  expect(publicKey.bits).toBe(2048)
  const signature = await privateKey.signMessage('m', { padding: 'pkcs1' })
  const entry = Object.assign(Object.create({ padding: 'pkcs1' }), { publicKey, message: 'm', signature })
  expect(await verifyBatch([entry])).toEqual([true])
})
