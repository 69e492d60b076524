import { constants, createHash, verify as nodeVerify } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { Container, generateSecretKey, inspect, reseal, seal, secretKey, unseal } from '@eraf/core'
import { sign, signDigest, verify } from '@eraf/keys'
import { vaultKey, vaultPrivateKey, vaultPublicKey } from '@eraf/vault'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { fromHex, refusal, sampleJson } from '../../../testdata/index.js'
import { device, expectRefusal } from '../../keys/test/fixtures.js'
import { hasVault, startVault } from './vault.js'

describe.skipIf(!hasVault)('with Vault', () => {
  let vault
  beforeAll(async () => {
    vault = await startVault()
  })
  afterAll(() => vault?.stop())

  const options = (more) => ({ env: { ...vault.env, ...more } })
  const keyOf = (uri, more) => vaultKey(uri, options(more))
  const opens = async (sealed, key) => (await unseal(sealed, { keys: [key] })).equals(device())

  test.each([
    ['aes', {}],
    ['chacha', { type: 'chacha20-poly1305' }],
    ['derived', { derived: true }],
    ['rsa', { type: 'rsa-2048' }],
  ])('the key %s seals and opens', async (name, settings) => {
    const uri = await vault.newKey(name, settings)
    const sealed = await seal(device(), { to: [keyOf(uri)] })
    expect(inspect(sealed).recipients).toEqual([{ kind: 5, type: 'vault', hint: uri }])
    expect(await opens(sealed, keyOf(uri))).toBe(true)
  })

  test("a slot's params are Vault's own ciphertext of its secret, also under a nested mount", async () => {
    await vault.api('sys/mounts/team/crypto', { type: 'transit' })
    await vault.api('team/crypto/keys/a.b', {})
    const { secret, params } = await keyOf('vault:team/crypto/a.b').encapsulate()
    const { data } = await vault.api('team/crypto/decrypt/a.b', { ciphertext: Buffer.from(params).toString() })
    expect(data.plaintext).toBe(Buffer.from(secret).toString('base64'))
  })

  test('the frozen sample opens with its key, restored from a backup', async () => {
    const { uri, backup, hex } = sampleJson('key-services/vault.json')
    await vault.api('transit/restore', { backup })
    expect(await opens(fromHex(hex), keyOf(uri))).toBe(true)
  })

  test('a rotated key opens older files, until Vault retires their version', async () => {
    const key = keyOf(await vault.newKey('rotated'))
    const first = await seal(device(), { to: [key] })
    await vault.api('transit/keys/rotated/rotate', {})
    const second = await reseal(first, undefined, { keys: [key] })
    await vault.api('transit/keys/rotated/config', { min_decryption_version: 2 })
    expect(await opens(second, key)).toBe(true)
    await expectRefusal(() => opens(first, key), 'service_refused', /too old/)
  })

  test('a token that may only encrypt seals, keeps the slot beside a local key, and does not open', async () => {
    const uri = await vault.newKey('drop')
    const writer = keyOf(uri, { VAULT_TOKEN: await vault.newToken({ 'transit/encrypt/drop': 'update' }) })
    const local = secretKey(generateSecretKey())
    const sealed = await reseal(await seal(device(), { to: [writer, local] }), undefined, { keys: [writer, local] })
    await expectRefusal(() => opens(sealed, writer), 'service_refused', /"update" on transit\/decrypt\/drop/)
    const reader = keyOf(uri, { VAULT_TOKEN: await vault.newToken({ 'transit/decrypt/drop': 'update' }) })
    expect(await opens(sealed, reader)).toBe(true)
  })

  test('an expired token is named as a cause, and never shown', async () => {
    const uri = await vault.newKey('expiring')
    const sealed = await seal(device(), { to: [keyOf(uri)] })
    const VAULT_TOKEN = await vault.newToken({ 'transit/decrypt/expiring': 'update' }, { ttl: '1s' })
    await sleep(2100)
    const { code, message } = await refusal(() => opens(sealed, keyOf(uri, { VAULT_TOKEN })))
    expect([code, message]).toEqual(['service_refused', expect.stringMatching(/403.*expired.*vault login/)])
    expect(message).not.toContain(VAULT_TOKEN)
  })

  test('a mistyped name makes no key, even for a token that may make one', async () => {
    for (const uri of ['vault:transit/typo', 'vault:tarnsit/aes', 'vault:transit/keys/typo']) {
      await expectRefusal(() => seal(device(), { to: [keyOf(uri)] }), 'service_refused', /has no key/)
    }
    await expect(vault.api('transit/keys/typo')).rejects.toThrow('404')
    await expectRefusal(() => vaultPrivateKey('vault:transit/typo', options()), 'service_refused', /has no key/)
  })

  test('another key of the same name is refused, not passed over', async () => {
    const key = keyOf(await vault.newKey('replaced'))
    const sealed = await seal(device(), { to: [key] })
    await vault.api('transit/restore/replaced', { backup: sampleJson('key-services/vault.json').backup, force: true })
    await expectRefusal(() => opens(sealed, key), 'service_refused', /the server that sealed the file/)
  })

  test('a key is refused for what its type cannot do', async () => {
    const signing = await vault.newKey('signs-only', { type: 'ecdsa-p256' })
    await expectRefusal(() => seal(device(), { to: [keyOf(signing)] }), 'service_refused', /not support/)
    const sealing = await vault.newKey('seals-only')
    await expectRefusal(() => vaultPrivateKey(sealing, options()), 'invalid_key', /type=ecdsa-p256/)
  })

  test.each(['ed25519', 'ecdsa-p256', 'ecdsa-p384', 'ecdsa-p521', 'rsa-2048'])('%s signs', async (type) => {
    const uri = await vault.newKey(type, { type })
    const key = await vaultPrivateKey(uri, options())
    expect([key.extractable, key.remote]).toEqual([false, true])
    await verify(await sign(new Container({ token: 'a'.repeat(60_000) }), key), await vaultPublicKey(uri, options()))

    const message = Buffer.from('m')
    if (type === 'ed25519') {
      expect(nodeVerify(null, message, key.publicKey.toPem(), await key.signMessage(message))).toBe(true)
      return
    }
    const pem = (await vault.api(`transit/keys/${type}`)).data.keys[1].public_key
    for (const how of key.type === 'rsa' ? [{ padding: 'pkcs1' }, { padding: 'pss' }] : [{ encoding: 'der' }]) {
      const pss = how.padding === 'pss' && { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 64 }
      for (const signature of [
        await key.signMessage(message, { ...how, hash: 'SHA-512' }),
        await signDigest(createHash('sha512').update(message).digest(), key, how),
      ]) {
        expect(nodeVerify('sha512', message, { key: pem, ...pss }, signature)).toBe(true)
      }
    }
  })

  test('a signing key stays with its version when it is rotated, and is found again by its ID', async () => {
    const uri = await vault.newKey('versions', { type: 'ecdsa-p256' })
    const first = await vaultPrivateKey(uri, options())
    for (let count = 0; count < 10; count++) await vault.api('transit/keys/versions/rotate', {})
    await verify(await sign(device(), first), first.publicKey)
    const newest = (await vault.api('transit/keys/versions')).data.keys[11].public_key
    expect((await vaultPublicKey(uri, options())).toPem()).toBe(newest)

    const keyId = first.publicKey.id
    const pending = vaultPrivateKey(uri, { ...options(), keyId })
    keyId.fill(0)
    await verify(await sign(device(), await pending), first.publicKey)
  })

  test('a sealed server is unavailable, and a local key opens the file all the same', async () => {
    const key = keyOf(await vault.newKey('last'))
    const local = secretKey(generateSecretKey())
    const sealed = await seal(device(), { to: [key, local] })
    await vault.api('sys/seal', {})
    await expectRefusal(() => opens(sealed, key), 'service_unavailable', /503: Vault is sealed/)
    expect((await unseal(sealed, { keys: [key, local] })).equals(device())).toBe(true)
  })
})
