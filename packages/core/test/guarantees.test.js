// What docs/security.md promises of a sealed container, and what it says is not promised.
import { inspect as show } from 'node:util'
import {
  armor,
  Container,
  createRegistry,
  dearmor,
  decode,
  encryptField,
  formatSecretKey,
  generateSecretKey,
  inspect,
  parseSecretKey,
  reseal,
  seal,
  secretKey,
  unseal,
  unsealWithHolders,
} from '@eraf/core'
import { aes256Gcm } from '@eraf/crypto-aesgcm'
import { describe, expect, test, vi } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'
import { codeOf, device, newKey, TOKEN } from './fixtures.js'

const key = newKey('fleet')
const SECRET = new Uint8Array(32).fill(7)

test('a secret key opens no slot of another kind, which anyone might have sealed to', async () => {
  const sealed = await seal(device(), { to: [{ ...key, kind: 32 }] })
  expect(await codeOf(() => unseal(sealed, { keys: [key] }))).toBe('no_matching_key')
})

test('of the hidden fields, only their total length shows', async () => {
  const outside = async (fields) => {
    const sealed = await seal(new Container(fields), { to: [key] })
    return { length: sealed.length, shown: inspect(sealed) }
  }
  const one = await outside({ version: '1.2.3', token: 'abcdef' })
  expect(await outside({ password: 'xy', email: 'wxyz' })).toEqual(one)
  expect((await outside({ token: 'abcdefg' })).length).toBe(one.length + 1)
  expect(one.shown).toMatchObject({ authenticated: false, version: undefined, fields: {} })
})

test('inspect shows an altered hint, and only a recipient can make such a container open', async () => {
  let body
  const encrypt = (...inputs) => {
    body = inputs.map((bytes) => Buffer.from(bytes))
    return aes256Gcm.encrypt(...inputs)
  }
  const sealed = await seal(device(), { to: [newKey('a'), key], registry: createRegistry([{ ...aes256Gcm, encrypt }]) })
  const FIRST_HINT = 43
  sealed.set(Buffer.from('b'), FIRST_HINT)
  expect(inspect(sealed).recipients[0].hint).toBe('b')
  expect(await codeOf(() => unseal(sealed, { keys: [key] }))).toBe('authentication_failed')

  // Every recipient can derive the body's key.
  const [bodyKey, nonce, hidden, { length }] = body
  sealed.set(await aes256Gcm.encrypt(bodyKey, nonce, hidden, sealed.subarray(0, length)), length)
  expect((await unseal(sealed, { keys: [key] })).equals(device())).toBe(true)
})

test('an earlier copy opens as before, unless the context has moved on', async () => {
  const leaver = newKey()
  const earlier = await seal(device(), { to: [key, leaver], context: '1' })
  const later = await reseal(earlier, undefined, {
    keys: [key],
    to: [key],
    replace: true,
    context: '1',
    newContext: '2',
  })
  expect(await codeOf(() => unseal(later, { keys: [leaver], context: '2' }))).toBe('no_matching_key')
  expect((await unseal(earlier, { keys: [leaver], context: '1' })).text('token')).toBe(TOKEN)
  expect(await codeOf(() => unseal(earlier, { keys: [key], context: '2' }))).toBe('no_matching_key')
})

describe('no secret shows', () => {
  const raw = generateSecretKey()
  const text = formatSecretKey(raw)
  const shown = (value) => show(value, { showHidden: true, depth: 9 }) + JSON.stringify(value)

  test.each(
    Object.entries({
      'a field name': () => device().get(text),
      'a version': () => device().setVersion(text),
      'the fields': () => new Container(text),
      'a container': () => decode(text),
      'a secret key': () => secretKey(text),
      'a key file, twice over': () => parseSecretKey(text + formatSecretKey(generateSecretKey())),
      'a recipient': () => seal(device(), { to: [text] }),
      'a suite': () => seal(device(), { to: [key], suite: text }),
      'a clear field': () => seal(device(), { to: [key], clear: [text] }),
      'a key': async () => unseal(await seal(device(), { to: [key] }), { keys: [text] }),
      'a keyring': () => inspect(armor(device()), { keyring: [text] }),
      options: () => encryptField('token', TOKEN, key, text),
    }),
  )('in the error for a key that is given as %s', async (_, call) => {
    const error = await refusal(call)
    expect(error.name).toBe('ErafError')
    expect(shown(error)).not.toContain(toHex(raw).slice(0, 16))
  })

  test('in what inspect and unsealWithHolders return', async () => {
    const own = secretKey(new Uint8Array(32).fill(171))
    const opened = await unsealWithHolders(await seal(device(), { to: [own] }), { keys: [own] })
    expect(shown([opened, inspect(armor(device()))])).not.toMatch(/tok_|116,\s+111|171|abab/)
  })
})

describe('the limits', () => {
  /** A passphrase that states a cost and does no hashing. */
  function costing(memoryKiB, passes, lanes) {
    const params = Buffer.alloc(25)
    params.writeUInt32BE(memoryKiB)
    params.writeUInt32BE(passes, 4)
    params[8] = lanes
    return { kind: 2, encapsulate: () => ({ secret: SECRET, params }), decapsulate: vi.fn(() => SECRET) }
  }

  test('allow 256 MiB and 16 lanes in a slot, and 2,560 MiB over four', async () => {
    const to = [costing(262_144, 7, 16), ...Array(3).fill(costing(262_144, 1, 1))]
    expect((await unseal(await seal(device(), { to }), { keys: to })).text('token')).toBe(TOKEN)
  })

  test.each([
    [{ memoryKiB: 262_145 }, [costing(262_145, 1, 1)]],
    [{ lanes: 17 }, [costing(136, 1, 17)]],
    [{ work: 2_621_441 }, [costing(262_144, 10, 1), costing(1, 1, 1)]],
  ])('refuse %j before any hashing, unless passphraseLimit allows it', async (passphraseLimit, to) => {
    expect(await codeOf(() => seal(device(), { to }))).toBe('cost_too_high')
    const sealed = await seal(device(), { to, passphraseLimit })
    expect(await codeOf(() => unseal(sealed, { keys: to }))).toBe('cost_too_high')
    for (const { decapsulate } of to) expect(decapsulate).not.toHaveBeenCalled()
    expect((await unseal(sealed, { keys: to, passphraseLimit })).text('token')).toBe(TOKEN)
  })

  test('ask for no passphrase work where no passphrase is offered', async () => {
    const sealed = await seal(device(), {
      to: [costing(2 ** 22, 1, 1), key],
      passphraseLimit: { memoryKiB: 2 ** 22, work: 2 ** 22 },
    })
    expect((await unseal(sealed, { keys: [key] })).text('token')).toBe(TOKEN)
  })

  test('allow a hint of 255 bytes, and no more', async () => {
    const name = 'n'.repeat(255)
    expect(inspect(await seal(device(), { to: [newKey(name)] })).recipients[0].hint).toBe(name)
    expect(await codeOf(() => newKey(`${name}n`))).toBe('invalid_argument')
  })

  test('allow a sealed container of 2 MiB, and no more', async () => {
    const bulky = (length) => ({ kind: 0x8001, encapsulate: () => ({ secret: SECRET, params: Buffer.alloc(length) }) })
    const sealWith = (last) => seal(device(), { to: [key, ...Array(31).fill(bulky(65_535)), bulky(last)] })
    const room = 2 * 2 ** 20 - (await sealWith(0)).length
    expect((await unseal(await sealWith(room), { keys: [key] })).text('token')).toBe(TOKEN)
    expect(await codeOf(() => sealWith(room + 1))).toBe('too_large')
  })

  test.each([String, Buffer.from])('allow 8 MiB of text, and no more (%#)', async (as) => {
    const full = armor(device()).padEnd(8 * 2 ** 20)
    expect(decode(as(full)).equals(device())).toBe(true)
    expect(await codeOf(() => dearmor(as(`${full} `)))).toBe('too_large')
  })
})
