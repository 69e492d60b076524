import { Container, encode, formatSecretKey, generateSecretKey, seal, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { parseIdentity, parseRecipient } from '@eraf/keys'
import '@eraf/keys/register'
import { expect, test } from 'vitest'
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
