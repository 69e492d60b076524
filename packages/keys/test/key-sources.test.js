import { seal, unseal } from '@eraf/core'
import {
  decrypt,
  externalKey,
  generateKey,
  keySourceFor,
  parsePublicKey,
  registerKeySource,
  sign,
  signDigest,
  verify,
  verifyDigest,
} from '@eraf/keys'
import { describe, expect, test, vi } from 'vitest'
import { device, expectRefusal, privateKeyOf, publicKeyOf } from './fixtures.js'

describe('a key source', () => {
  const source = { scheme: 'vault', recipient() {}, identity() {} }

  test('is found by its scheme in any case, and by nothing else', () => {
    registerKeySource(source)
    registerKeySource(source)
    expect(['vault:a', 'VAULT://a'].map(keySourceFor)).toEqual([source, source])
    for (const text of ['vault', './vault:a', 'C:\\vault:a', 'other:a']) expect(keySourceFor(text)).toBeUndefined()
  })

  test('cannot take a scheme, be a drive, or be incomplete', async () => {
    registerKeySource(source)
    for (const scheme of ['Vault', 'did'])
      await expectRefusal(() => registerKeySource({ ...source, scheme }), 'duplicate_id')
    for (const bad of [undefined, { scheme: 'own' }, { ...source, scheme: 'c' }, { ...source, scheme: 'own:' }]) {
      await expectRefusal(() => registerKeySource(bad), 'invalid_argument')
    }
  })
})

describe('an external key', () => {
  test.each(['ed25519', 'x25519', 'p256', 'secp256k1'])('opens with %s through agree', async (type) => {
    const held = await privateKeyOf(type)
    const agree = async (share) => held.agree(await parsePublicKey(share, { type: type.replace('ed', 'x') }))
    const sealed = await seal(device(), { to: [held.publicKey] })
    expect((await unseal(sealed, { keys: [externalKey(held.publicKey, { agree })] })).equals(device())).toBe(true)
  })

  test('opens and signs with RSA, has no exported form, and passes wipe on', async () => {
    const [held, wipe] = [await privateKeyOf('rsa'), vi.fn()]
    const key = externalKey(held.publicKey, {
      decrypt: (ciphertext, parameters) => decrypt(ciphertext, held, parameters),
      sign: (message, { hash, padding }) => held.signMessage(message, { hash, padding }),
      wipe,
    })
    const sealed = await seal(await sign(device(), key), { to: [held.publicKey] })
    await verify(await unseal(sealed, { keys: [key] }), held.publicKey)
    await expectRefusal(() => key.toJwk(), 'invalid_key', /not extractable/)
    key.wipe()
    expect(wipe).toHaveBeenCalledOnce()
  })

  test.each(['p256', 'rsa'])("passes on its holder's failure with %s, which is not a wrong key", async (type) => {
    const publicKey = await publicKeyOf(type)
    const fail = () => Promise.reject(new Error('the service is down'))
    const keys = [externalKey(publicKey, { agree: fail, decrypt: fail })]
    await expect(unseal(await seal(device(), { to: [publicKey] }), { keys })).rejects.toThrow('the service is down')
  })

  test("refuses a service's signature that another key made", async () => {
    const [held, { publicKey }] = [await privateKeyOf('p256'), await generateKey('p256')]
    const operations = { sign: (message) => held.signMessage(message) }
    await verify(await sign(device(), externalKey(held.publicKey, operations, { remote: true })), held.publicKey)
    const moved = externalKey(publicKey, operations, { remote: true })
    await expectRefusal(() => sign(device(), moved), 'invalid_key', /does not match/)
  })

  test.each(['p256', 'rsa', 'ed25519'])("refuses a service's wrong %s signature of a digest", async (type) => {
    const [held, digest, other] = [await privateKeyOf(type), new Uint8Array(64).fill(1), new Uint8Array(64).fill(2)]
    const service = externalKey(held.publicKey, { signDigest: () => signDigest(digest, held) }, { remote: true })
    await verifyDigest(digest, await signDigest(digest, service), held.publicKey)
    await expectRefusal(() => signDigest(other, service), 'invalid_key', /does not match/)
  })

  test('never hands its holder a point that is off the curve', async () => {
    const [publicKey, agree] = [await publicKeyOf('p256'), vi.fn()]
    const { params } = await publicKey.encapsulate()
    expect(await externalKey(publicKey, { agree }).decapsulate(params.with(64, params[64] ^ 1))).toBeNull()
    expect(agree).not.toHaveBeenCalled()
  })

  test('says what it cannot do', async () => {
    const publicKey = await publicKeyOf('p256')
    await expectRefusal(() => sign(device(), externalKey(publicKey, { agree() {} })), 'invalid_key', /cannot sign/)
    const sealed = await seal(device(), { to: [publicKey] })
    await expectRefusal(
      () => unseal(sealed, { keys: [externalKey(publicKey, { sign() {} })] }),
      'invalid_key',
      /cannot open/,
    )
    for (const args of [
      [publicKey, {}],
      [publicKey, { sign: 1 }],
      ['pem', { sign() {} }],
    ]) {
      await expectRefusal(() => externalKey(...args), 'invalid_argument')
    }
  })
})
