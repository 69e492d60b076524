// What every key type must do, built in or not.
import { createHash, createPrivateKey, createPublicKey } from 'node:crypto'
import { inspect as show } from 'node:util'
import { inspect, reseal, seal, unseal } from '@eraf/core'
import { generateKey, parsePrivateKey, parsePublicKey, sign, signatureInfo, verify } from '@eraf/keys'
import { readPem } from '@eraf/keys/pem'
import { beforeAll, expect, test } from 'vitest'
import { toHex } from '../../../testdata/index.js'
import { device, expectRefusal, privateKeyOf } from './fixtures.js'

// A test that does not apply to a type is left out, so that "skipped" always means a missing tool or folder.
const testIf = (applies) => (applies ? test : () => {})

/** `algorithm` names its container signatures, if it has any. `isInJose` says that it has a standard JWK and did:key. */
export function keyTypeSuite({ type, privatePem, publicPem, algorithm, isInJose }) {
  let key
  let other
  beforeAll(async () => {
    key = await parsePrivateKey(privatePem)
    other = (await generateKey(type, type === 'rsa' ? { bits: 2048 } : {})).privateKey
  })

  test('writes the frozen PEM files byte for byte', () => {
    expect(key.type).toBe(type)
    expect(key.toPem()).toBe(privatePem)
    expect(key.publicKey.toPem()).toBe(publicPem)
  })

  test('has the hash of its SPKI as fingerprint, and the start of that as ID', () => {
    const digest = createHash('sha256').update(readPem(publicPem)[0].der).digest('hex')
    expect(key.publicKey.fingerprint).toBe(digest)
    key.publicKey.id.fill(0)
    expect(toHex(key.publicKey.id)).toBe(digest.slice(0, 16))
  })

  testIf(isInJose)('writes the JWK and PEM that node:crypto writes', () => {
    for (const own of [key, other]) {
      const theirs = createPrivateKey(own.toPem())
      expect(own.toJwk()).toEqual(theirs.export({ format: 'jwk' }))
      expect(own.toPem()).toBe(theirs.export({ format: 'pem', type: 'pkcs8' }))
      expect(own.publicKey.toJwk()).toEqual(createPublicKey(theirs).export({ format: 'jwk' }))
    }
  })

  test('reads every private form that it writes, and leaves the input alone', async () => {
    const raw = key.toRaw()
    const rawForms = [raw, raw.buffer, toHex(raw), `0x${toHex(raw)}\n`, Buffer.from(raw).toString('base64')]
    const encrypted = await key.toEncryptedPem('pw', { iterations: 1000 })
    for (const form of [key.toPkcs8(), key.toJwk(), JSON.stringify(key.toJwk()), encrypted, key, ...rawForms]) {
      expect((await parsePrivateKey(form, { type, passphrase: 'pw' })).toPem()).toBe(privatePem)
    }
    expect(raw).toEqual(key.toRaw())
  })

  test('reads every public form that it writes', async () => {
    const { publicKey } = key
    const forms = [publicKey.toSpki(), publicKey.toJwk(), privatePem, key.toJwk(), key, publicKey]
    if (isInJose) forms.push(publicKey.toMultibase(), publicKey.toDid())
    for (const form of forms) expect((await parsePublicKey(form)).toPem()).toBe(publicPem)
    for (const raw of [publicKey.toRaw(), publicKey.toRaw({ compressed: true }), toHex(publicKey.toRaw())]) {
      expect((await parsePublicKey(raw, { type })).toPem()).toBe(publicPem)
    }
  })

  test('refuses a private key whose stated public half is another key', async () => {
    await expectRefusal(() => parsePrivateKey({ ...key.toJwk(), ...other.publicKey.toJwk() }), 'invalid_key', /damaged/)
  })

  test('compares', async () => {
    const same = await parsePrivateKey(privatePem)
    expect([key.equals(same), key.equals(other), key.equals(undefined)]).toEqual([true, false, false])
    expect([same, other].map(({ publicKey }) => key.publicKey.equals(publicKey))).toEqual([true, false])
  })

  test('opens what was sealed to it, with or without a hint, and nothing else does', async () => {
    for (const [to, hint] of [
      [key.publicKey, toHex(key.publicKey.id)],
      [key.publicKey.withoutHint(), ''],
    ]) {
      const sealed = await reseal(await seal(device(), { to: [to] }), undefined, { keys: [key] })
      expect(inspect(sealed).recipients[0].hint).toBe(hint)
      expect((await unseal(sealed, { keys: [other, key] })).equals(device())).toBe(true)
      await expectRefusal(() => unseal(sealed, { keys: [other] }), 'no_matching_key')
    }
  })

  test('encapsulates afresh, and takes unusable params as not its own', async () => {
    const [first, second] = [await key.publicKey.encapsulate(), await key.publicKey.encapsulate()]
    expect(toHex(first.secret)).not.toBe(toHex(second.secret))
    const { params } = first
    for (const bad of [new Uint8Array(0), params.subarray(1), Uint8Array.of(...params, 0), params.map(() => 0)]) {
      expect(await key.decapsulate(bad)).toBeNull()
    }
    expect(toHex(await key.decapsulate(params))).toBe(toHex(first.secret))
  })

  testIf(algorithm)('signs containers', async () => {
    const original = device()
    const signed = await sign(original, key, { context: 'enroll' })
    expect(original.has('signature')).toBe(false)
    expect(signatureInfo(signed)).toEqual({ algorithm: algorithm, keyId: key.publicKey.id })
    expect(await verify(signed, key.publicKey, { context: 'enroll' })).toBe(key.publicKey)
    await expectRefusal(() => verify(signed, key.publicKey), 'bad_signature', /context/)
    await expectRefusal(() => verify(signed, other.publicKey, { context: 'enroll' }), 'bad_signature', /another key/)
    await verify(await sign(signed, other), other.publicKey)
  })

  testIf(!algorithm)('says that it cannot sign', async () => {
    expect(key.canSign).toBe(false)
    await expectRefusal(() => sign(device(), key), 'invalid_key', /cannot sign/)
    await expectRefusal(() => key.signMessage('m'), 'invalid_key', /cannot sign/)
    expect(await key.publicKey.verifyMessage('m', new Uint8Array(64))).toBe(false)
  })

  test('agrees on a secret only if it is on a curve', async () => {
    if (type === 'rsa' || type === 'xwing') return expectRefusal(() => key.agree(other.publicKey), 'invalid_key')
    const shared = await key.agree(other.publicKey)
    expect(shared).toEqual(await other.agree(key.publicKey))
    expect(shared.buffer.byteLength).toBe(shared.length)
    const stranger = await privateKeyOf(type === 'p256' ? 'secp256k1' : 'p256')
    await expectRefusal(() => key.agree(stranger.publicKey), 'invalid_key', /same curve/)
  })

  test('shows no secret when logged', () => {
    expect(JSON.parse(JSON.stringify(key))).toEqual({ type, fingerprint: key.publicKey.fingerprint })
    const shown = show(key, { depth: null, showHidden: true, maxArrayLength: null }).replace(/\s/g, '')
    const tail = key.toRaw().subarray(-6)
    for (const form of [tail.join(','), toHex(tail), key.toJwk().d ?? key.toJwk().priv])
      expect(shown).not.toContain(form)
  })

  test('does nothing once wiped', async () => {
    const wiped = await parsePrivateKey(privatePem)
    const sealed = await seal(device(), { to: [wiped.publicKey] })
    await unseal(sealed, { keys: [wiped] })
    wiped.wipe()
    for (const method of ['toRaw', 'toPem', 'toJwk', 'toPkcs8']) {
      await expectRefusal(() => wiped[method](), 'invalid_key', /wiped/)
    }
    await expectRefusal(() => wiped.signMessage('m'), 'invalid_key', /wiped/)
    await expectRefusal(() => unseal(sealed, { keys: [wiped] }), 'invalid_key', /wiped/)
    expect(wiped.publicKey.toPem()).toBe(publicPem)
  })
}
