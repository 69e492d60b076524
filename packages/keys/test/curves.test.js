import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { p256, p384, p521 } from '@noble/curves/nist.js'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { numberToBytesBE } from '@noble/curves/utils.js'
import { describe, expect, test } from 'vitest'
import { der, expectRefusal, privateKeyOf, privatePem, runModule } from './fixtures.js'

describe.each(Object.entries({ p256, p384, p521, secp256k1 }))('%s', (type, curve) => {
  const { Point } = curve
  const bytesOf = (number) => numberToBytesBE(number, Point.Fp.BYTES)

  test("takes the secrets from 1 to n - 1, with the library's public keys", async () => {
    for (const secret of [1n, Point.Fn.ORDER - 1n].map(bytesOf)) {
      const { publicKey } = await parsePrivateKey(secret, { type })
      expect(publicKey.toRaw()).toEqual(curve.getPublicKey(secret, false))
      expect(publicKey.toRaw({ compressed: true })).toEqual(curve.getPublicKey(secret, true))
    }
    for (const secret of [0n, Point.Fn.ORDER].map(bytesOf)) {
      await expectRefusal(() => parsePrivateKey(secret, { type }), 'invalid_key')
    }
  })

  test('refuses a point that is off the curve, not reduced, at infinity or hybrid', async () => {
    let small
    for (let x = 1n; !small; x++) {
      const compressed = Uint8Array.of(2, ...bytesOf(x))
      if (curve.utils.isValidPublicKey(compressed)) small = Point.fromBytes(compressed)
    }
    const point = (prefix, x, y) => Uint8Array.of(prefix, ...bytesOf(x), ...bytesOf(y))
    const { x, y } = small
    expect((await parsePublicKey(point(4, x, y), { type })).type).toBe(type)
    for (const bad of [point(4, x, y + 1n), point(4, x + Point.Fp.ORDER, y), point(4, 0n, 0n), point(6, x, y)]) {
      await expectRefusal(() => parsePublicKey(bad, { type }), 'invalid_key')
    }
  })

  test('takes one spelling of a signature in DER', async () => {
    const key = await privateKeyOf(type)
    const raw = Buffer.from(await key.signMessage('m', { lowS: true }))
    const good = Buffer.from(curve.Signature.fromBytes(raw).toBytes('der'))
    const content = good.subarray(good[1] === 0x81 ? 3 : 2)
    const [r, s] = [content.subarray(0, 2 + content[1]), content.subarray(2 + content[1])]
    const sequence = (...parts) => {
      const body = Buffer.concat(parts)
      return Buffer.concat([Buffer.of(0x30, ...(body.length < 128 ? [] : [0x81]), body.length), body])
    }
    const holds = (signature) => key.publicKey.verifyMessage('m', signature, { encoding: 'der', lowS: true })
    expect(await holds(sequence(r, s))).toBe(true)
    for (const bad of [
      Buffer.concat([good, Buffer.of(0)]),
      sequence(r, s, s),
      sequence(der(2, '00', r.subarray(2)), s),
      sequence(r, der(2, '0100', s.subarray(2))),
      Buffer.concat([Buffer.of(0x30, 0x82, 0, content.length), content]),
    ]) {
      expect(await holds(bad)).toBe(false)
    }
  })
})

test('a program loads no hash or curve that it does not use', () => {
  const hook = `import { writeSync } from 'node:fs'
  export function load(url, context, next) {
    writeSync(1, url + '\\n')
    return next(url, context)
  }`
  const output = runModule(`
    import { register } from 'node:module'
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)})
    const { generateKey } = await import('@eraf/keys')
    for (const type of ['p256', 'x25519', 'xwing', 'rsa', 'ed25519', 'secp256k1']) await import('@eraf/keys/' + type)
    await (await generateKey('x25519')).publicKey.encapsulate()
    const { privateKey } = await generateKey('p256')
    await privateKey.signMessage('m')
    ;(await import('node:fs')).writeSync(1, 'NOW SHA-3')
    await privateKey.signMessage('m', { hash: 'SHA3-256' })`)
  const [before, after] = output.split('NOW SHA-3')
  expect(before).not.toMatch(/sha3|post-quantum|micro-rsa|curves\/(ed25519|secp256k1)/)
  expect(before.includes('curves/nist')).toBe(process.env.ERAF_TEST_PATH === 'portable')
  expect(after).toContain('hashes/sha3.js')
})

test('code that fails to load is not reported as a bad key or signature', () => {
  const hook = `export function load(url, context, next) {
    if (/dist.portable|post-quantum/.test(url)) throw new Error('offline')
    return next(url, context)
  }`
  const pems = ['ed25519', 'secp256k1', 'xwing', 'rsa'].map(privatePem)
  const output = runModule(`
    import { register } from 'node:module'
    import { parsePrivateKey, signDigest, verifyDigest } from '@eraf/keys'
    import '@eraf/keys/register'
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)})
    const [pems, digest] = [${JSON.stringify(pems)}, new Uint8Array(32)]
    const rsa = await parsePrivateKey(pems.pop())
    const calls = [signDigest(digest, rsa), verifyDigest(digest, new Uint8Array(rsa.publicKey.bits / 8), rsa)]
    for (const { reason } of await Promise.allSettled([...calls, ...pems.map((pem) => parsePrivateKey(pem))])) {
      console.log(reason.code, reason.cause?.message)
    }`)
  expect(output.split('\n')).toEqual(Array(5).fill('unsupported offline'))
})
