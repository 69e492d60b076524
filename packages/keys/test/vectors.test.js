import { decode, encode, unseal } from '@eraf/core'
import '@eraf/crypto-chacha/register'
import { parsePrivateKey, parsePublicKey, sign, verify } from '@eraf/keys'
import { describe, expect, test } from 'vitest'
import {
  fromHex,
  hasShared,
  hexFields,
  hexNamed,
  sampleJson,
  sampleText,
  sharedJson,
  toHex,
} from '../../../testdata/index.js'
import { expectRefusal, privateKeyOf } from './fixtures.js'

const sealedCases = sampleJson('vectors/sealed.json').filter(({ key }) => key.privateKey)
const signatureCases = sampleJson('vectors/signatures.json')

test.each(sealedCases)('sealed: $note', async ({ hex, key, context, error, version, fields }) => {
  const keys = [await parsePrivateKey(sampleText(`pki/${key.privateKey}`))]
  if (error) return expectRefusal(() => unseal(fromHex(hex), { keys, context }), error)
  const container = await unseal(fromHex(hex), { keys, context })
  expect([container.version, hexFields(container)]).toEqual([version, fields])
})

test.each(signatureCases)('signature: $note', async ({ hex, publicKey, context, valid }) => {
  const key = await parsePublicKey(sampleText(`pki/${publicKey}`))
  const check = () => verify(decode(fromHex(hex)), key, { context })
  if (valid) expect(await check()).toBe(key)
  else await expectRefusal(check, 'bad_signature')
})

test.each([
  ['ed25519', 'ed25519', {}],
  ['a context', 'ed25519', { context: 'enroll' }],
  ['rsa, PKCS#1 v1.5', 'rsa', { padding: 'pkcs1' }],
])('a deterministic signature has the same bytes: %s', async (name, type, options) => {
  const { hex } = signatureCases.find(({ note }) => note === name)
  expect(toHex(encode(await sign(decode(fromHex(hex)), await privateKeyOf(type), options)))).toBe(hex)
})

describe.skipIf(!hasShared('kem'))('published KEM vectors', () => {
  test('DHKEM', async () => {
    const { dhkem } = sharedJson('kem/vectors.json')
    expect(dhkem.length).toBeGreaterThan(0)
    for (const vector of dhkem) {
      const key = await parsePrivateKey(vector.skRm, { type: { 32: 'x25519', 16: 'p256', 18: 'p521' }[vector.kem_id] })
      expect(toHex(key.publicKey.toRaw())).toBe(vector.pkRm)
      expect(toHex(await key.decapsulate(fromHex(vector.enc)))).toBe(vector.shared_secret)
    }
  })

  test('X-Wing', async () => {
    const { xwing } = sharedJson('kem/vectors.json')
    expect(xwing.length).toBeGreaterThan(0)
    for (const { seed, pk, ct, ss } of xwing) {
      const key = await parsePrivateKey(seed, { type: 'xwing' })
      expect([toHex(key.publicKey.toRaw()), toHex(await key.decapsulate(fromHex(ct)))]).toEqual([pk, ss])
    }
  })
})

describe.skipIf(!hasShared('did-key'))('published did:key vectors', () => {
  const typeOf = (name) =>
    name
      .toLowerCase()
      .replace(/^rsa.*/, 'rsa')
      .replace('-', '')

  test('keys', async () => {
    const { didKey } = sharedJson('did-key/vectors.json')
    expect(didKey.length).toBeGreaterThan(0)
    for (const vector of didKey) {
      const type = typeOf(vector.type)
      const key = await parsePublicKey(vector.did)
      expect([key.type, key.toDid(), key.toMultibase()]).toEqual([type, vector.did, vector.publicKeyMultibase])
      expect(toHex(key.toRaw({ compressed: true }))).toBe(vector.derived.keyBytes)
      const secret = vector.privateKeyJwk ?? vector.seed
      const forms = [`${vector.did}#${vector.publicKeyMultibase}`, vector.publicKeyMultibase, vector.publicKeyJwk]
      if (secret) forms.push(await parsePrivateKey(secret, { type }))
      for (const form of forms.filter(Boolean)) expect((await parsePublicKey(form)).toDid()).toBe(vector.did)
      if (!vector.keyAgreement) continue
      const peer = await privateKeyOf('x25519')
      expect(await peer.agree(key)).toEqual(
        await peer.agree(await parsePublicKey(vector.keyAgreement.publicKeyMultibase)),
      )
    }
  })

  test('varsig headers', async () => {
    const { varsigPublished, varsigDefaults } = sharedJson('did-key/vectors.json')
    const keyFor = async (name) => {
      if (!name.startsWith('RSA')) return (await privateKeyOf(typeOf(name))).publicKey
      // Only the size of the modulus matters.
      return parsePublicKey({ kty: 'RSA', e: 'AQAB', n: Buffer.alloc(name.slice(4) / 8, 255).toString('base64url') })
    }
    expect(varsigPublished.length * varsigDefaults.length).toBeGreaterThan(0)
    for (const { key, hash, payloadEncoding, header } of varsigPublished) {
      expect(toHex((await keyFor(key)).varsigHeader({ hash, payloadEncoding }))).toBe(header)
    }
    for (const { key, header } of varsigDefaults) expect(toHex((await keyFor(key)).varsigHeader())).toBe(header)
  })
})

test.each(sampleJson('vectors/named-signatures.json'))('a signature over $note', async ({ hex, publicKey, valid }) => {
  const key = await parsePublicKey(sampleText(`pki/${publicKey}`))
  const outcome = await verify(decode(fromHex(hex)), key).then(
    () => 'holds',
    ({ code }) => code,
  )
  expect(outcome).toBe(valid ? 'holds' : 'bad_signature')
})

test('the frozen sample with named fields opens with a private key, and its signature holds', async () => {
  const keys = [await parsePrivateKey(sampleText('pki/x25519.key'))]
  const container = await unseal(sampleText('named/format-4-signed.txt'), { keys })
  await verify(container, await parsePublicKey(sampleText('pki/ed25519.pub')))
  expect(hexNamed(container)).toEqual(sampleJson('named/manifest.json').named)
})
