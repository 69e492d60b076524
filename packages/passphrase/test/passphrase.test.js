import { execFileSync } from 'node:child_process'
import { inspect as show } from 'node:util'
import { Container, inspect, reseal, seal, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { passphrase } from '@eraf/passphrase'
import { argon2 } from '@eraf/passphrase/argon2'
import { hashRaw } from '@node-rs/argon2'
import { expect, test } from 'vitest'
import { refusal, sampleText, toHex } from '../../../testdata/index.js'

const CHEAP = { memoryKiB: 8, passes: 1, lanes: 1 }
const container = new Container({ token: 'tok' })
const codeOf = async (call) => (await refusal(call)).code

function counted(options) {
  const counter = { stretches: 0 }
  const onProgress = (fraction) => {
    if (fraction === 0) counter.stretches++
  }
  return [passphrase('words', { ...options, onProgress }), counter]
}

test('the default cost is 65,536 KiB, 3 passes and 4 lanes', async () => {
  const sealed = await seal(container, { to: [passphrase('words')] })
  expect(inspect(sealed).recipients[0].cost).toEqual({ memoryKiB: 65_536, passes: 3, lanes: 4 })
})

test('one object stretches once for many containers, in both directions', async () => {
  const [sealer, sealing] = counted(CHEAP)
  const [opener, opening] = counted()
  const files = await Promise.all(Array.from({ length: 20 }, () => seal(container, { to: [sealer] })))
  const opened = await Promise.all(files.map((file) => unseal(file, { keys: [opener] })))
  expect(opened.every((one) => one.equals(container))).toBe(true)
  expect([sealing.stretches, opening.stretches]).toEqual([1, 1])
})

test('more salts at once than it remembers all open', async () => {
  const files = await Promise.all(Array.from({ length: 300 }, () => seal(container, { to: [passphrase('w', CHEAP)] })))
  expect(new Set(files.map((file) => toHex(file.subarray(54, 70)))).size).toBe(300)
  const keys = [passphrase('w')]
  const opened = await Promise.all(files.map((file) => unseal(file, { keys })))
  expect(opened.filter((one) => one.equals(container))).toHaveLength(300)
})

test('a wipe during sealing is an error, never a container under a zeroed secret', async () => {
  const key = passphrase('words', CHEAP)
  const pending = key.encapsulate()
  key.wipe()
  expect(await codeOf(() => pending)).toBe('invalid_key')
  expect(await codeOf(() => seal(container, { to: [key] }))).toBe('invalid_key')
})

test('an empty passphrase and an impossible cost are refused', async () => {
  for (const text of ['', undefined]) expect(await codeOf(() => passphrase(text))).toBe('invalid_key')
  for (const cost of [{ passes: 0 }, { lanes: 256 }, { memoryKiB: 31 }, { memoryKiB: 64.5 }]) {
    expect(await codeOf(() => passphrase('words', cost))).toBe('invalid_argument')
  }
})

test("a slot with an impossible cost is not this passphrase's", () => {
  for (const length of [0, 24, 25]) expect(passphrase('words').decapsulate(new Uint8Array(length))).toBeNull()
})

test('a logged passphrase shows nothing', () => {
  const key = passphrase('correct horse')
  expect(show(key, { showHidden: true, depth: 9 }) + JSON.stringify(key)).not.toMatch(/horse|99,\s+111/)
})

test.each([
  ['argon2d', 0x10, { algorithm: 0, version: 0 }],
  ['argon2id', 0x13, { algorithm: 2, version: 1 }],
])('%s version %i agrees with the Rust implementation', async (variant, version, theirs) => {
  const [password, salt] = [Buffer.from('words'), Buffer.alloc(16, 1)]
  const expected = await hashRaw(password, { ...theirs, salt, memoryCost: 64, timeCost: 2, parallelism: 2 })
  expect(toHex(await argon2({ password, salt, variant, version, memoryKiB: 64, passes: 2, lanes: 2 }))).toBe(
    toHex(expected),
  )
})

test.each([{ variant: 'argon2i' }, { version: 0x12 }])('%j is refused, not replaced by another', async (other) => {
  const input = { ...CHEAP, password: Buffer.from('words'), salt: Buffer.alloc(16, 1), ...other }
  expect(await codeOf(() => argon2(input))).toBe('invalid_argument')
})

test('it works where the prebuilt Argon2 cannot load', async () => {
  const params = (await passphrase('words', CHEAP).encapsulate()).params
  const program = `
    import { passphrase } from '@eraf/passphrase'
    console.log(Buffer.from(await passphrase('words').decapsulate(Uint8Array.of(${params}))).toString('hex'))`
  const output = execFileSync(process.execPath, ['--no-addons', '--input-type=module', '-e', program])
  expect(String(output).trim()).toBe(toHex(await passphrase('words').decapsulate(params)))
})

const bodyOf = (pem) => pem.replace(/-.*-|\n/g, '')

test.each([
  ['an age recipient', sampleText('brought/age.pub').trim()],
  ['SSH lines', sampleText('brought/team.keys')],
  ['PEM', sampleText('pki/ed25519.pub')],
  ['a certificate', sampleText('pki/p256.crt')],
  ['bare base64 of a public key', bodyOf(sampleText('pki/x25519.pub'))],
  ['bare base64 of a certificate', bodyOf(sampleText('pki/rsa.crt'))],
  ['a JWK', '{"kty":"OKP","crv":"Ed25519","x":"11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo"}'],
  ['a DID', 'did:key:z6MkiTBz1ymuepAQ4HEHYSF1H8quG5GLVVQR3djdX3mDooWp'],
])('%s is refused as a new passphrase, and still opens and keeps its slot', async (_, text) => {
  const words = passphrase(text, CHEAP)
  expect((await refusal(() => seal(container, { to: [words] }))).code).toBe('public_passphrase')
  const stored = await seal(container, { to: [{ ...words, checkNew: undefined }] })
  const again = await reseal(stored, undefined, { keys: [passphrase(text)], to: [words] })
  expect((await unseal(again, { keys: [passphrase(text)] })).text('token')).toBe('tok')
})

test.each([
  ['random base64', 'MO7/DeFI3nT2YgnIfRAZ8PEFZ3v+AgNIPAQ41jtD75M='],
  ['words that name a key', 'my ssh-ed25519 is age1 years old'],
  ['an age identity', sampleText('brought/age.key')],
  ['bare base64 of a private key', bodyOf(sampleText('pki/p256.key'))],
])('%s is secret enough', async (_, text) => {
  expect(inspect(await seal(container, { to: [passphrase(text, CHEAP)] })).recipients).toHaveLength(1)
})
