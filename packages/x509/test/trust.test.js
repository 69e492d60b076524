import { Container, encode } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import { readTrust, tlsFiles } from '@eraf/x509/internal'
import { expect, test } from 'vitest'
import { sample } from '../../../testdata/index.js'
import { device, expectRefusal, pki, SIGNING_TYPES } from './helpers.js'

const { check, createAuthority, issue, revoke, verifySender } = x509
const root = await createAuthority({ name: 'Root' })
const [one, two] = [
  await createAuthority({ name: 'One', parent: root }),
  await createAuthority({ name: 'Two', parent: root }),
]
const [a, b] = [await issue(one, { name: 'a' }), await issue(two, { name: 'b' })]
const signedBy = async (signer, container = new Container({ identifier: 'note' })) =>
  sign(container, await parsePrivateKey(signer.get('privateKey')))
const files = (...contents) => contents.map((each, index) => ({ name: `file-${index}`, bytes: Buffer.from(each) }))

test('check needs to be told whom to trust, in one way', async () => {
  for (const options of [
    undefined,
    {},
    { trust: undefined },
    { ownRoot: false },
    { ownRoot: 'no' },
    { ownRoot: true, trust: root },
  ]) {
    await expectRefusal(() => check(a, options), 'invalid_argument')
  }
})

test("a CA's container admits what is below that CA, and a device's what is below its roots", async () => {
  const withRoot = b.clone().set('certificate', b.text('certificate') + root.text('certificate'))
  const passing = async (trust) => {
    const results = await Promise.all([a, b, withRoot].map((each) => check(each, { trust })))
    return results.map(({ ok }) => ok)
  }
  expect(await passing(one)).toEqual([true, false, false])
  expect(await passing(x509.parseTrust(encode(one)).roots)).toEqual([true, false, false])
  for (const trust of [root, [one, two], [root, one], [one, root]])
    expect(await passing(trust)).toEqual([true, true, true])
  expect(await passing(a)).toEqual([false, true, true])
})

test('readTrust names the file at fault, and warns if there is no root', async () => {
  const pem = root.text('certificate')
  await expectRefusal(() => readTrust(files(pem, pki('p256.key'))), 'invalid_certificate', /^file-1: .*private key/)
  const said = []
  await readTrust(files(pki('issuing.crt')), { onWarning: ({ message }) => said.push(message) })
  expect(said).toEqual([expect.stringMatching(/is not a root/)])
})

test('a revoked signer is refused, also by a list inside the file of roots', async () => {
  const [signed, list] = [await signedBy(a, a), await revoke(one, a)]
  expect((await verifySender(signed, { trust: root })).certificate.subject).toBe('CN=a')
  const trust = await readTrust(files(root.text('certificate') + list))
  await expectRefusal(() => verifySender(signed, { trust }), 'revoked')
  await expectRefusal(() => verifySender(signed, { signer: a.text('certificate') + list }), 'revoked')
})

test('a root verifies its own signature only while it is in date', async () => {
  const [signed, pem, at] = [await signedBy(root), root.text('certificate'), new Date('2099-01-01')]
  for (const options of [{ trust: pem }, { signer: pem }]) {
    expect((await verifySender(signed, options)).certificate.subject).toBe('CN=Root')
    await expectRefusal(() => verifySender(signed, { ...options, at }), 'invalid_certificate', /expired/)
  }
})

test("a sender's certificate must be the signer's, and chain to the roots", async () => {
  const [signed, signer] = [await signedBy(a), a.text('certificate')]
  expect((await verifySender(signed, { signer, trust: root, name: 'a' })).certificate.subject).toBe('CN=a')
  await expectRefusal(() => verifySender(signed, { signer: b.text('certificate'), trust: root }), 'bad_signature')
  await expectRefusal(() => verifySender(signed, { signer, trust: two }), 'invalid_certificate')
  const key = await x509.certificate(a).publicKey()
  await expectRefusal(() => verifySender(signed, { signer: key, trust: root }), 'invalid_argument')
  expect(await verifySender(signed, { signer: key.toPem() })).not.toHaveProperty('certificate')
})

test('a root that is trusted for mail only is not stored', async () => {
  const file = sample('brought/restricted-root.pem')
  const container = device()
  for (const store of [() => x509.setCredentials(container, { rootCertificate: file }), () => x509.fromPem(file)]) {
    await expectRefusal(store, 'invalid_certificate', /not trusted for TLS/)
  }
  expect(container.equals(device())).toBe(true)
})

test.each(SIGNING_TYPES)("no export has a %s key that is not the certificate's", async (type) => {
  const own = device(type)
  const other = (await issue(root, { name: 'x', type })).get('privateKey')
  for (const write of [
    x509.toPem,
    x509.tlsOptions,
    tlsFiles,
    (each) => x509.toPkcs12(each, { passphrase: 'x', iterations: 1000 }),
  ]) {
    await write(own)
    for (const key of [other, root.get('privateKey')]) {
      await expectRefusal(() => write(own.clone().set('privateKey', key)), 'key_mismatch')
    }
  }
})
