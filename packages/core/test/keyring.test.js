import { armor, inspect, Keyring, reseal, seal, unseal, unsealWithHolders } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'
import { CHEAP, codeOf, device, newKey, TOKEN } from './fixtures.js'

const [alice, bob, carol] = await Promise.all(['x25519', 'ed25519', 'p256'].map((type) => generateKey(type)))
const keys = [alice.privateKey]
const keyring = new Keyring([
  { key: bob.publicKey, name: 'bob' },
  { key: carol.publicKey, name: 'carol\x1b' },
])
const idOf = ({ publicKey }) => toHex(publicKey.id)
const renew = (container) => container.set('token', 'renewed')
const sealedTo = (...to) => seal(device(), { to: to.map((one) => one.publicKey ?? one) })
const opens = (sealed, key) => unseal(sealed, { keys: [key.privateKey ?? key] }).then(Boolean, () => false)
const whoOpens = (sealed, ...all) => Promise.all(all.map((key) => opens(sealed, key)))

async function changesOf(sealed, options) {
  let changes
  await reseal(sealed, undefined, { ...options, replace: true, onRecipients: (found) => (changes = found) })
  const labels = (list) => list.map(({ name, hint, type }) => name ?? (hint || type))
  return { gained: labels(changes.gained), lost: labels(changes.lost), lostOwnKey: changes.lostOwnKey }
}

describe('a keyring', () => {
  test.each([[keyring], [[bob.publicKey, carol.publicKey]]])('keeps recipients, and adds none', async (keyring) => {
    const after = await reseal(await sealedTo(alice, bob), renew, { keys, keyring })
    expect((await unseal(after, { keys: [bob.privateKey] })).text('token')).toBe('renewed')
    expect(await whoOpens(after, alice, carol)).toEqual([true, false])
  })

  test('names the recipients that it lacks', async () => {
    const sealed = await sealedTo(alice, bob, carol, bob.publicKey.withoutHint(), passphrase('words', CHEAP))
    const error = await refusal(() => reseal(sealed, renew, { keys, keyring: [bob.publicKey] }))
    expect(error.reason).toBe(`Sealing again would drop these recipients: p256 (${idOf(carol)}), x25519, passphrase.`)
  })

  test("takes neither a secret key's name nor another kind of slot for a key ID", async () => {
    const otherKind = { ...carol.publicKey.withoutHint(), hint: bob.publicKey.id }
    for (const impostor of [newKey(idOf(bob)), otherKind]) {
      const sealed = await sealedTo(alice, impostor)
      expect(await codeOf(() => reseal(sealed, renew, { keys, keyring }))).toBe('recipients_lost')
    }
  })

  test('does not vouch for a slot that the key with its ID does not open', async () => {
    const sealed = await sealedTo(alice, { ...alice.publicKey.withoutHint(), hint: bob.publicKey.id })
    const both = [alice.privateKey, bob.privateKey]
    expect(await codeOf(() => reseal(sealed, renew, { keys: both, keyring }))).toBe('recipients_lost')
  })

  test('refuses two keys under one ID, also across keyrings and in `add`, but not one key twice', async () => {
    const twin = { ...alice.publicKey.withoutHint(), hint: bob.publicKey.id }
    const sealed = await sealedTo(alice)
    expect(await codeOf(() => new Keyring([bob.publicKey, twin]))).toBe('duplicate_id')
    expect(await codeOf(() => new Keyring([twin], keyring))).toBe('duplicate_id')
    expect(await codeOf(() => reseal(sealed, renew, { keys, keyring, add: [twin] }))).toBe('duplicate_id')
    expect(new Keyring([bob.publicKey], keyring).find({ kind: 32, hint: idOf(bob) }).name).toBe('bob')
  })

  test('holds only public keys', async () => {
    for (const wrong of [[newKey('a')], [bob.privateKey], [bob.publicKey.withoutHint()], [null], 'keys/']) {
      expect(await codeOf(() => new Keyring(wrong))).toBe('invalid_argument')
    }
  })

  test('gives `inspect` names that are safe to print', async () => {
    const { recipients } = inspect(await sealedTo(alice, bob, carol), { keyring })
    expect(recipients.map(({ name }) => name)).toEqual([undefined, 'bob', 'carol\\u{1b}'])
  })
})

describe('add and remove', () => {
  test('change the list, and can be repeated without the keyring knowing the newcomer', async () => {
    const options = { keys, keyring: [bob.publicKey], add: [carol.publicKey], remove: [idOf(bob)] }
    const after = await reseal(await reseal(await sealedTo(alice, bob), undefined, options), undefined, options)
    expect(inspect(after).recipients.map(({ hint }) => hint)).toEqual([idOf(alice), idOf(carol)])
    expect(await whoOpens(after, alice, bob, carol)).toEqual([true, false, true])
  })

  test('remove finds every slot of a key, of a secret key and of a passphrase', async () => {
    const [secret, named, words] = [newKey(), newKey('old'), passphrase('words', CHEAP)]
    const sealed = await sealedTo(alice, bob, bob.publicKey.withoutHint(), secret, named, words)
    const remove = [bob.publicKey, secret, 'old', 'passphrase']
    // Without Bob's private key, nothing tells whose the hidden slot is.
    expect(await codeOf(() => reseal(sealed, undefined, { keys, remove }))).toBe('recipients_lost')
    const after = await reseal(sealed, undefined, { keys: [...keys, bob.privateKey], remove })
    expect(inspect(after).recipients.map(({ hint }) => hint)).toEqual([idOf(alice)])
  })

  test('refuse to leave nobody, and requests that contradict themselves', async () => {
    const sealed = await sealedTo(alice)
    const codeWith = (options) => codeOf(() => reseal(sealed, undefined, { keys, ...options }))
    expect(await codeWith({ remove: [alice.publicKey] })).toBe('last_recipient')
    expect(await codeWith({ add: [bob.publicKey], remove: [idOf(bob)] })).toBe('invalid_argument')
    expect(await codeWith({ add: [bob.publicKey], to: [alice.publicKey] })).toBe('invalid_argument')
    expect(await codeWith({ add: bob.publicKey })).toBe('invalid_argument')
  })
})

test('onRecipients tells who gains and loses by `to`', async () => {
  const [secret, words] = [newKey(), () => passphrase('words', CHEAP)]
  const sealed = await sealedTo(alice, bob, secret, words())
  expect(await changesOf(sealed, { keys, keyring, to: [secret, words(), alice.publicKey.withoutHint()] })).toEqual({
    gained: [],
    lost: ['bob'],
    lostOwnKey: false,
  })
  expect(await changesOf(sealed, { keys: [words()], to: [passphrase('other', CHEAP), bob.publicKey] })).toEqual({
    gained: ['passphrase'],
    lost: [idOf(alice), 'secret-key', 'passphrase'],
    lostOwnKey: true,
  })
})

test('skipUnchanged returns the input only if nothing at all would differ', async () => {
  const sealed = await sealedTo(alice, bob)
  const same = (container) => container.set('token', TOKEN)
  const isKept = async (change, options) =>
    toHex(await reseal(sealed, change, { keys, keyring, skipUnchanged: true, ...options })) === toHex(sealed)
  for (const options of [{}, { add: [bob.publicKey] }, { to: [bob.publicKey, alice.publicKey] }, { clear: ['tag'] }]) {
    expect(await isKept(same, options)).toBe(true)
  }
  expect(await isKept(renew)).toBe(false)
  const others = [
    { skipUnchanged: undefined },
    { suite: 'aes-128-gcm' },
    { clear: ['identifier'] },
    { newContext: 'c' },
    { remove: [bob.publicKey] },
    { to: [alice.publicKey.withoutHint(), bob.publicKey] },
  ]
  for (const options of others) expect(await isKept(same, options)).toBe(false)
})

test('reseal keeps the text around armor, and works on its input as it was at the call', async () => {
  const input = Buffer.from(`Ask Alice.\n${armor(await sealedTo(alice))}Since May.\n`)
  const after = await reseal(input, (container) => input.fill(0) && renew(container), { keys })
  expect(String(Buffer.from(after))).toMatch(/^Ask Alice.\n-----BEGIN ERAF-----\n.*-----\nSince May.\n$/s)
  expect((await unseal(after, { keys })).text('token')).toBe('renewed')
})

test('unsealWithHolders tells which key opens each slot, and which can be sealed to again', async () => {
  const { container, holders } = await unsealWithHolders(await sealedTo(alice, bob, newKey()), { keys, keyring })
  expect(container.text('token')).toBe(TOKEN)
  expect(holders.map(({ key }) => key)).toEqual([alice.privateKey, undefined, undefined])
  expect(holders.map(({ recipient }) => recipient && toHex(recipient.hint))).toEqual([
    idOf(alice),
    idOf(bob),
    undefined,
  ])
})

describe('`to`', () => {
  test.each([[undefined], [false], ['own']])('drops no other recipient with replace: %s', async (replace) => {
    const sealed = await sealedTo(alice, bob)
    for (const change of [undefined, renew]) {
      const error = await refusal(() => reseal(sealed, change, { keys, keyring, to: [alice.publicKey], replace }))
      expect([error.code, error.reason]).toEqual(['recipients_lost', expect.stringMatching(/: bob\.$/)])
    }
  })

  test('drops the key that opened the container only when nothing else changes, or on request', async () => {
    const [sealed, to] = [await sealedTo(alice, bob), [bob.publicKey, carol.publicKey]]
    expect(await whoOpens(await reseal(sealed, undefined, { keys, to }), alice, bob, carol)).toEqual([
      false,
      true,
      true,
    ])
    expect(await codeOf(() => reseal(sealed, renew, { keys, to }))).toBe('recipients_lost')
    expect(await whoOpens(await reseal(sealed, renew, { keys, to, replace: 'own' }), alice)).toEqual([false])
  })

  test('drops anyone with replace: true', async () => {
    const after = await reseal(await sealedTo(alice, bob), renew, { keys, to: [carol.publicKey], replace: true })
    expect(await whoOpens(after, alice, bob, carol)).toEqual([false, false, true])
  })
})

test('a removal that matches nobody is refused, or told to onRecipients', async () => {
  const sealed = await sealedTo(alice, bob)
  const options = { keys, keyring, remove: [idOf(bob), idOf(carol), '0123456789abcdef'] }
  expect(await codeOf(() => reseal(sealed, undefined, options))).toBe('not_a_recipient')
  let changes
  await reseal(sealed, undefined, { ...options, onRecipients: (found) => (changes = found) })
  expect(changes.unmatched).toEqual(['0123456789abcdef'])
})
