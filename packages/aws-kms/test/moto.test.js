import { verify as nodeVerify } from 'node:crypto'
import { awsKmsKey, awsKmsPrivateKey, awsKmsPublicKey } from '@eraf/aws-kms'
import { inspect, reseal, seal, unseal } from '@eraf/core'
import { sign, verify } from '@eraf/keys'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { device, expectRefusal } from '../../keys/test/fixtures.js'
import { hasMoto, startMoto } from './kms.js'

describe.skipIf(!hasMoto)('with moto', () => {
  let moto
  beforeAll(async () => {
    moto = await startMoto()
    for (const [name, value] of Object.entries(moto.env)) vi.stubEnv(name, value)
  })
  afterAll(() => moto?.stop())

  const keyOf = (id) => awsKmsKey(`aws-kms:${id}`)
  const opens = async (sealed, id) => (await unseal(sealed, { keys: [keyOf(id)] })).equals(device())

  test('a symmetric key seals and opens under each of its names', async () => {
    const arn = await moto.newKey({ alias: 'team/app' })
    for (const id of [arn, arn.split('/')[1], 'alias/team/app', arn.replace(/key\/.*/, 'alias/team/app')]) {
      const sealed = await seal(device(), { to: [keyOf(id)] })
      expect(inspect(sealed).recipients).toEqual([{ kind: 6, type: 'aws-kms', hint: `aws-kms:${id}` }])
      expect([await opens(sealed, id), await opens(sealed, arn)]).toEqual([true, true])
    }
  })

  test("a slot's params are the key's ARN, and the ciphertext of its secret in the stated context", async () => {
    const arn = await moto.newKey()
    const { secret, params } = await keyOf(arn).encapsulate()
    const bytes = Buffer.from(params)
    expect(bytes.toString('ascii', 1, 1 + bytes[0])).toBe(arn)
    const request = { CiphertextBlob: bytes.toString('base64', 1 + bytes[0]), EncryptionContext: { eraf: 'slot' } }
    expect((await moto.api('Decrypt', request)).Plaintext).toBe(Buffer.from(secret).toString('base64'))
  })

  test('an ARN brings its region, and an alias is looked for in the configured one', async () => {
    const arn = await moto.newKey({ region: 'ap-south-1', alias: 'far' })
    expect(await opens(await seal(device(), { to: [keyOf(arn)] }), arn)).toBe(true)
    await expectRefusal(() => keyOf('alias/far').encapsulate(), 'service_refused', /NotFoundException.*AWS_REGION/)
    expect((await awsKmsKey('aws-kms:alias/far', { region: 'ap-south-1' }).encapsulate()).secret).toHaveLength(32)
  })

  test("after an alias has moved, the old key's ARN brings a file over to the new key", async () => {
    const [old, next] = [await moto.newKey({ alias: 'moving' }), await moto.newKey()]
    const before = await seal(device(), { to: [keyOf('alias/moving')] })
    await moto.api('UpdateAlias', { AliasName: 'alias/moving', TargetKeyId: next })
    await expectRefusal(() => opens(before, next), 'no_matching_key')
    const after = await reseal(before, undefined, {
      keys: [keyOf(old)],
      to: [keyOf('alias/moving')],
      skipUnchanged: true,
    })
    expect(await opens(after, next)).toBe(true)
    await expectRefusal(() => opens(after, old), 'no_matching_key')
  })

  test.each(['ECC_NIST_P256', 'ECC_NIST_P384', 'ECC_NIST_P521', 'ECC_SECG_P256K1'])(
    '%s signs a container',
    async (KeySpec) => {
      const uri = `aws-kms:${await moto.newKey({ KeySpec })}`
      const key = await awsKmsPrivateKey(uri)
      expect([key.extractable, key.remote]).toEqual([false, true])
      await verify(await sign(device(), key), await awsKmsPublicKey(uri))
    },
  )

  // moto's PSS has the longest salt that fits, where that of KMS is as long as the hash.
  test('an RSA key signs with PKCS#1 v1.5, as for a certificate', async () => {
    const key = await awsKmsPrivateKey(`aws-kms:${await moto.newKey({ KeySpec: 'RSA_2048' })}`)
    const signature = await key.signMessage('m', { padding: 'pkcs1' })
    expect(nodeVerify('sha256', Buffer.from('m'), key.publicKey.toPem(), signature)).toBe(true)
  })
})
