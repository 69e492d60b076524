import { armor, Container, formatSecretKey, generateSecretKey } from '@eraf/core'
import { parseIdentity, parsePrivateKey, parsePublicKey, parseRecipient } from '@eraf/keys'
import { readPem } from '@eraf/keys/pem'
import { describe, expect, test } from 'vitest'
import { sampleText } from '../../../testdata/index.js'
import { expectRefusal, ownSample, privateKeyOf, privatePem, publicKeyOf, publicPem } from './fixtures.js'

const [leaf, issuing, underLeaf] = ['p256', 'issuing', 'under-leaf'].map((name) => sampleText(`pki/${name}.crt`))
const asDer = (text) => Buffer.concat(readPem(text).map(({ der }) => der))
const jwkLine = (key) => `${JSON.stringify(key.toJwk())}\n`
const [own, other] = [await publicKeyOf('p256'), await publicKeyOf('p384')]

describe.each([parsePublicKey, parseRecipient])('%o', (parse) => {
  test.each([
    ['a JWK', jwkLine(other)],
    ['a JWK Set', JSON.stringify({ keys: [other.toJwk()] })],
    ['an SSH line', ownSample('ssh-locked.pub')],
    ['a did:key', `${other.toDid()}\r\n`],
    ['a PUBLIC KEY block', publicPem('p384')],
    ['a certificate that names the leaf as its issuer', underLeaf],
  ])('refuses a chain with %s', async (_, added) => {
    for (const text of [added + leaf + issuing, leaf + issuing + added]) {
      await expectRefusal(() => parse(text), 'invalid_key', /ambiguous/)
    }
  })

  test("takes a chain with other forms of the leaf's own key", async () => {
    expect((await parse(`${jwkLine(own)}${issuing}${leaf}${own.toDid()}`)).equals(own)).toBe(true)
  })

  test('reads all of joined DER', async () => {
    expect((await parse(asDer(issuing + leaf))).equals(own)).toBe(true)
    await expectRefusal(() => parse(asDer(sampleText('pki/rsa.crt') + leaf)), 'invalid_key', /ambiguous/)
    await expectRefusal(() => parse(Buffer.concat([asDer(issuing), Buffer.from(leaf)])), 'invalid_key', /followed by/)
  })
})

test("a JWK may name its owner's did:key", async () => {
  expect((await parsePublicKey(JSON.stringify({ ...own.toJwk(), kid: other.toDid() }, null, 2))).equals(own)).toBe(true)
})

test('a private JWK does not hide a PEM key', async () => {
  const text = jwkLine(await privateKeyOf('p384')) + privatePem('p256')
  await expectRefusal(() => parsePrivateKey(text), 'invalid_key', /ambiguous/)
})

test('a secret key may have a comment, and does not hide a certificate', async () => {
  const line = `${formatSecretKey(generateSecretKey())}\n`
  expect((await parseRecipient(`# Fleet\n${line}`)).kind).toBe((await parseRecipient(line)).kind)
  await expectRefusal(() => parseRecipient(leaf + line), 'invalid_key', /ambiguous/)
})

test('armor does not hide a certificate or key', async () => {
  const armored = armor(new Container({ privateKey: privatePem('p384') }))
  expect((await parseRecipient(armored)).equals(other)).toBe(true)
  await expectRefusal(() => parseRecipient(leaf + armored), 'invalid_key', /ambiguous/)
  await expectRefusal(() => parseIdentity(armored + privatePem('p256')), 'invalid_key', /ambiguous/)
})
