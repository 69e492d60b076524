import { parseIdentity, parsePrivateKey, parseRecipient, sign, verify } from '@eraf/keys'
import { expect, test } from 'vitest'
import { refusal, sample } from '../../../testdata/index.js'
import { der, device, expectRefusal, privateKeyOf } from './fixtures.js'

const key = await privateKeyOf('ed25519')
const signed = await sign(device(), key)

test.each([['enroll'], [Buffer.from('enroll')], [new ArrayBuffer(6)], [['enroll']], [7], [null]])(
  '%o in place of the options is refused',
  async (options) => {
    const signature = await key.signMessage('hello')
    for (const call of [
      () => sign(device(), key, options),
      () => verify(signed, key.publicKey, options),
      () => key.signMessage('hello', options),
      () => key.publicKey.verifyMessage('hello', signature, options),
    ]) {
      await expectRefusal(call, 'invalid_argument', /options/)
    }
  },
)

test.each([
  ['PKCS#12', () => parsePrivateKey(sample('inputs/modern.p12')), 'eraf import FILE --source-passphrase-file'],
  ['a DSA key', () => parsePrivateKey(der(0x30, '020101'.repeat(6))), 'eraf keygen --type'],
  ['an unknown format', () => parsePrivateKey(new Uint8Array(200).fill(200)), 'eraf keygen'],
  ['another context', () => verify(signed, key.publicKey, { context: 'enroll' }), '--signature-context'],
  ['no signature', () => verify(device(), key.publicKey), 'eraf sign FILE --signer'],
])('the hint for %s names the next step', async (_, call, step) => {
  expect((await refusal(call)).hint).toContain(step)
})

test.each([[''], [' \r\n'], [new Uint8Array(0)]])('an empty key file is called empty: %o', async (file) => {
  for (const parse of [parseIdentity, parseRecipient]) await expectRefusal(() => parse(file), 'invalid_key', /is empty/)
})
