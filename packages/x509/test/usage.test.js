import { Container, decode, encode } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import { certificate, tlsOptions, verifySigner } from '@eraf/x509'
import { expect, test } from 'vitest'
import { refusal, sample } from '../../../testdata/index.js'
import { device, pki } from './helpers.js'

test.each([
  ['no_certificate', () => certificate(new Container()), 'eraf set FILE --certificate'],
  ['no_private_key', () => tlsOptions(device().delete('privateKey')), 'eraf set FILE --private-key'],
  [
    'invalid_key',
    () => tlsOptions(device().set('privateKey', sample('inputs/encrypted.key'))),
    'eraf set FILE --private-key',
  ],
])('the hint for %s names the next step', async (code, call, step) => {
  expect(await refusal(call)).toMatchObject({ code, hint: expect.stringContaining(step) })
})

test('verifySigner judges the container and context as they were at the call', async () => {
  const bytes = encode(await sign(device(), await parsePrivateKey(pki('p256.key')), { context: 'enroll' }))
  const context = Buffer.from('enroll')
  const verifying = verifySigner(decode(bytes), { trust: pki('root.crt'), context })
  bytes.fill(0)
  context.fill(0)
  expect((await verifying).sha256).toBe(certificate(device()).sha256)
})
