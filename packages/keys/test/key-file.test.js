import { Container, encode, formatSecretKey, generateSecretKey, reseal, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { parseIdentity, parseNamedRecipients, parseRecipient, parseRecipients } from '@eraf/keys'
import '@eraf/keys/register'
import { describe, expect, test } from 'vitest'
import { refusal, sample, sampleText } from '../../../testdata/index.js'

const secret = formatSecretKey(generateSecretKey())
const device = new Container({ certificate: sample('pki/p256.crt'), privateKey: sample('pki/p256.key') })
const passphrase = sampleText('inputs/encrypted.key.source-passphrase-file').trim()

test.each([
  ['a secret key', secret, secret],
  ['a certificate and its key', sample('pki/p256.crt'), sample('pki/p256.key')],
  ['an encrypted key', sample('inputs/encrypted.key'), sample('inputs/encrypted.key')],
  ['a container', encode(device), encode(device)],
])('%s seals and opens', async (_, to, key) => {
  const sealed = await seal(device, { to: [await parseRecipient(to, { passphrase })] })
  expect((await unseal(sealed, { keys: [await parseIdentity(key, { passphrase })] })).equals(device)).toBe(true)
})

test('a typed password and a sealed container are refused with the cause', async () => {
  const sealed = await seal(device, { to: [await parseRecipient(secret)] })
  for (const parse of [parseIdentity, parseRecipient]) {
    expect((await refusal(() => parse('hunter2\n'))).hint).toContain('passphrase')
    expect((await refusal(() => parse(sealed))).reason).toContain('can be read without a key')
  }
})

const bytes = Buffer.from('8deeff0de148de74f66209c87d1019f0f105677bfe0203483c0438d63b43ef93', 'hex')

describe.each([
  ['hex', bytes.toString('hex')],
  ['base64', `${bytes.toString('base64')}\n`],
  ['raw bytes', bytes],
])('32 bytes in %s, which may be a public key,', (_, file) => {
  const codeOf = async (call) => (await refusal(call)).code

  test('are no recipient', async () => {
    for (const parse of [parseRecipient, parseRecipients, parseNamedRecipients]) {
      expect(await codeOf(() => parse(file))).toBe('unlabelled_key')
    }
  })

  test('get no new slot, however they were read', async () => {
    const keys = [await parseIdentity(secret)]
    const sealed = await seal(device, { to: keys })
    for (const bare of [await parseIdentity(file), await parseRecipient(file, { allowBare: true })]) {
      expect(await codeOf(() => seal(device, { to: [bare] }))).toBe('unlabelled_key')
      expect(await codeOf(() => reseal(sealed, undefined, { keys, add: [bare] }))).toBe('unlabelled_key')
      expect(await codeOf(() => reseal(sealed, undefined, { keys, to: [bare] }))).toBe('unlabelled_key')
    }
  })

  test('open a container that was sealed to them, and keep their slot', async () => {
    const [keys, to] = [[await parseIdentity(file)], await parseRecipients(file, { allowBare: true })]
    const sealed = await seal(device, { to: [secretKey(bytes)] })
    for (const options of [{ keys }, { keys, to }, { keys, add: to }]) {
      const again = await reseal(sealed, (container) => container.set('token', 'new'), options)
      expect((await unseal(again, { keys })).text('token')).toBe('new')
    }
  })
})

test('UTF-16 without a byte-order mark is refused with that cause', async () => {
  for (const text of [secret, sampleText('pki/p256.key')]) {
    expect((await refusal(() => parseIdentity(Buffer.from(text, 'utf16le')))).reason).toContain('UTF-16')
  }
})
