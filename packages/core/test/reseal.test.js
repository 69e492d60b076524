import { armor, Container, dearmor, generateSecretKey, inspect, reseal, seal, secretKey, unseal } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { expect, test, vi } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'
import { CHEAP, codeOf, device, newKey, TOKEN } from './fixtures.js'

const renew = (container) => container.set('token', 'renewed')

test('keeps the suite, clear fields, hints, passphrase cost, context and armor', async () => {
  const raw = generateSecretKey()
  const to = [secretKey(raw, { name: 'fleet' }), passphrase('words', CHEAP)]
  const before = armor(await seal(device(), { to, suite: 256, clear: ['identifier'], context: 'c' }))
  const keys = [secretKey(raw), passphrase('words')]
  const after = await reseal(before, renew, { keys, context: 'c' })
  expect(JSON.stringify(inspect(after))).toBe(JSON.stringify(inspect(before)))
  expect(toHex(dearmor(after).subarray(7, 39))).not.toBe(toHex(dearmor(before).subarray(7, 39)))
  for (const key of to) expect((await unseal(after, { keys: [key], context: 'c' })).text('token')).toBe('renewed')
  expect(inspect(await reseal(Buffer.from(before), renew, { keys, context: 'c' })).armored).toBe(true)
})

test('refuses to drop a recipient, and lists it, before the change runs', async () => {
  const [mine, change] = [newKey('mine'), vi.fn()]
  const sealed = await seal(device(), { to: [newKey('theirs'), mine, passphrase('words', CHEAP)] })
  const error = await refusal(() => reseal(sealed, change, { keys: [mine] }))
  expect(error.code).toBe('recipients_lost')
  expect(error.reason).toBe('Sealing again would drop these recipients: secret-key (theirs), passphrase.')
  expect(change).not.toHaveBeenCalled()
})

test('moves to new recipients and a new context', async () => {
  const [old, next] = [newKey(), newKey()]
  const sealed = await seal(device(), { to: [old, newKey()], context: 'a' })
  const moved = await reseal(sealed, undefined, {
    keys: [old],
    to: [next],
    replace: true,
    context: 'a',
    newContext: '',
  })
  expect((await unseal(moved, { keys: [next] })).text('token')).toBe(TOKEN)
  expect(await codeOf(() => unseal(moved, { keys: [old] }))).toBe('no_matching_key')
})

test('seals the container that an asynchronous change returns', async () => {
  const key = newKey()
  const other = new Container({ username: 'other' })
  const sealed = await reseal(await seal(device(), { to: [key] }), async () => other, { keys: [key] })
  expect((await unseal(sealed, { keys: [key] })).toJSON().fields).toEqual({ username: { length: 5 } })
})

test("never reuses a slot's secret, which the first sealer may have kept", async () => {
  const identity = { kind: 0x8001, decapsulate: (params) => params.slice() }
  const recipient = {
    kind: 0x8001,
    encapsulate() {
      const secret = generateSecretKey()
      return { secret, params: secret }
    },
  }
  const sealed = await seal(device(), { to: [recipient] })
  expect(await codeOf(() => reseal(sealed, renew, { keys: [identity] }))).toBe('recipients_lost')
  const again = await reseal(sealed, renew, { keys: [{ ...identity, recipientFor: () => recipient }] })
  expect(toHex(again.subarray(45, 77))).not.toBe(toHex(sealed.subarray(45, 77)))
  expect((await unseal(again, { keys: [identity] })).text('token')).toBe('renewed')
})
