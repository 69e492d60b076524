import { ErafError, inspect, Keyring, remoteKey, reseal, seal, unseal, unsealWithHolders } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { expect, test } from 'vitest'
import { CHEAP, codeOf, device, newKey } from './fixtures.js'

/** A stand-in for a service, which counts its calls and can be switched off. */
function service(uri = 'vault:transit/app') {
  const state = { calls: [], isDown: false, secrets: [] }
  const call = (name) => {
    state.calls.push(name)
    if (state.isDown) throw new ErafError('service_unavailable', 'The service is down.', 'Try again.')
  }
  const connect = () =>
    remoteKey({
      kind: 5,
      uri,
      encapsulate() {
        call('encrypt')
        const secret = crypto.getRandomValues(new Uint8Array(32))
        return { secret, params: Uint8Array.of(state.secrets.push(secret.slice()) - 1) }
      },
      decapsulate([index]) {
        call('decrypt')
        return state.secrets[index]?.slice() ?? null
      },
    })
  return Object.assign(state, { key: connect(), connect })
}

test('a remote key seals and opens, and its slot shows its URI', async () => {
  const { key } = service()
  const sealed = await seal(device(), { to: [key] })
  expect(inspect(sealed).recipients).toEqual([{ kind: 5, type: 'vault', hint: 'vault:transit/app' }])
  expect((await unseal(sealed, { keys: [key] })).equals(device())).toBe(true)
})

test.each([
  ['secret key', () => newKey()],
  ['passphrase', () => passphrase('correct horse', CHEAP)],
])('a local %s that fits is used without a call', async (_, make) => {
  const [vault, local] = [service(), make()]
  const sealed = await seal(device(), { to: [vault.key, local] })
  const keys = [vault.key, local]
  await unseal(sealed, { keys })
  const { holders } = await unsealWithHolders(sealed, { keys })
  expect(holders.map(({ key }) => key)).toEqual(keys)
  await reseal(sealed, undefined, { keys, skipUnchanged: true })
  expect(vault.calls).toEqual(['encrypt'])
})

test('a service that is down is reported as that, after one call', async () => {
  const vault = service()
  const sealed = await seal(device(), { to: [newKey(), vault.key, vault.key, vault.key] })
  Object.assign(vault, { isDown: true, calls: [] })
  expect(await codeOf(() => unseal(sealed, { keys: [vault.key, newKey()] }))).toBe('service_unavailable')
  expect(vault.calls).toEqual(['decrypt'])
})

test("another key's slot causes no call", async () => {
  const [ours, theirs] = [service(), service('vault:transit/other')]
  const sealed = await seal(device(), { to: [theirs.key] })
  expect(await codeOf(() => unseal(sealed, { keys: [ours.key] }))).toBe('no_matching_key')
  expect(ours.calls).toEqual([])
})

test('a key may claim a slot that has its other name', async () => {
  const { key } = service('aws-kms:alias/app')
  const sealed = await seal(device(), { to: [key] })
  const { encapsulate, decapsulate } = key
  const byArn = remoteKey({ kind: 5, uri: 'aws-kms:arn', encapsulate, decapsulate, alsoOpens: () => true })
  expect((await unseal(sealed, { keys: [byArn] })).equals(device())).toBe(true)
})

test('a remote key stands in a keyring, also twice, and is removed by its URI', async () => {
  const [vault, local] = [service(), newKey()]
  const sealed = await seal(device(), { to: [local, vault.key] })
  const keyring = new Keyring([vault.key, vault.connect()])
  const next = await reseal(sealed, (container) => container.set('token', 'new'), { keys: [local], keyring })
  expect(vault.calls).toEqual(['encrypt', 'encrypt'])
  expect((await unseal(next, { keys: [vault.key] })).text('token')).toBe('new')
  const without = await reseal(next, undefined, { keys: [local], remove: ['vault:transit/app'] })
  expect(inspect(without).recipients).toHaveLength(1)
})
