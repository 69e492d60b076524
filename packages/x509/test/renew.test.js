import { X509Certificate } from 'node:crypto'
import { Container } from '@eraf/core'
import { generateKey, parsePrivateKey, sign, verify } from '@eraf/keys'
import { certificate, check, createAuthority, issue, renew, revoke, rootCertificates, verifySigner } from '@eraf/x509'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { checkOwn, expectRefusal, textOf } from './helpers.js'
import { CA, hasOpenssl, workbench } from './openssl.js'

const DAY = 86_400_000
const root = await createAuthority({ name: 'Root' })
const ca = await createAuthority({ name: 'CA', parent: root, days: 1000 })
const next = await createAuthority({ name: 'Next' })
const trust = root.get('certificate')
const device = (options) => issue(ca, { name: 'a.test', days: 10, ...options })
const spanOf = (container) => certificate(container).notAfter - certificate(container).notBefore
const later = (days) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * DAY })

async function warningsOf(call) {
  const codes = []
  await call(({ code }) => codes.push(code))
  return codes
}

afterEach(() => vi.useRealTimers())

test('keeps all but the certificate, and in that all but serial and dates, also once it has expired', async () => {
  const old = await device({ organization: 'O', san: ['a.test', '10.0.0.7'], usage: 'client' })
  old.set('token', 'tok').set('username', 'ann').set('rootCertificate', next.get('certificate')).setVersion('1.2.3')
  const before = old.clone()
  later(20)
  const renewed = await renew(ca, await renew(ca, old))
  expect(old.equals(before)).toBe(true)
  expect({ ...textOf(renewed), certificate: '' }).toEqual({ ...textOf(old), certificate: '' })
  const [was, is] = [old, renewed].map((each) => new X509Certificate(each.text('certificate')))
  for (const part of ['subject', 'subjectAltName', 'keyUsage']) expect(is[part]).toEqual(was[part])
  expect(is.serialNumber).not.toBe(was.serialNumber)
  expect([renewed.version, spanOf(renewed)]).toEqual(['1.2.3', spanOf(old)])
  expect((await check(renewed, { trust, purpose: 'client' })).problems).toEqual([])
  expect(spanOf(await renew(ca, old, { days: 0.5 }))).toBe(DAY / 2 + 300_000)
})

test('a planted file earns nothing', async () => {
  const namesake = await createAuthority({ name: 'CA' })
  const planted = await issue(namesake, { name: 'admin' })
  await expectRefusal(() => renew(ca, planted), 'not_issued')
  await expectRefusal(() => renew(ca, planted, { trust }), 'not_issued', /not trusted/)
  await expectRefusal(() => renew(next, root, { trust }), 'not_issued', /self-signed/)
  const copied = new Container({ certificate: (await device()).get('certificate') })
  await expectRefusal(() => renew(ca, copied, { newKey: true }), 'no_private_key')
  expect((await renew(ca, copied)).has('privateKey')).toBe(false)
  copied.set('privateKey', planted.get('privateKey'))
  for (const newKey of [true, false]) await expectRefusal(() => renew(ca, copied, { newKey }), 'key_mismatch')
})

test('a new key is of the same type unless another is named, and is never given to a CA', async () => {
  const old = await device({ type: 'p384' })
  const renewed = await renew(ca, old, { newKey: true })
  expect(renewed.text('privateKey')).not.toBe(old.text('privateKey'))
  expect([certificate(renewed).keyType, (await checkOwn(renewed)).ok]).toEqual(['p384', true])
  expect(certificate(await renew(ca, old, { newKey: true, type: 'p256' })).keyType).toBe('p256')
  await expectRefusal(() => renew(ca, old, { type: 'p256' }), 'invalid_argument')
  await expectRefusal(() => renew(root, ca, { newKey: true }), 'invalid_argument', /would lose/)
})

test('a renewed intermediate still owns what it issued', async () => {
  const [old, renewedCa] = [await device(), await renew(root, ca, { days: 2000 })]
  expect((await check(await renew(renewedCa, old), { trust })).problems).toEqual([])
  const withNewChain = old.clone().set('certificate', certificate(old).toPem() + renewedCa.text('certificate'))
  expect((await check(withNewChain, { trust })).problems).toEqual([])
})

describe('moving to another CA', () => {
  test("adds its root, and drops the old CA's URL with a word", async () => {
    const old = await device({ crlUrl: 'http://old.test/a.crl' })
    expect(Buffer.from(certificate(await renew(ca, old)).der).includes('old.test')).toBe(true)
    const moved = await renew(next, old, { trust })
    expect(Buffer.from(certificate(moved).der).includes('old.test')).toBe(false)
    expect(rootCertificates(moved).map(({ subject }) => subject)).toEqual(['CN=Next', 'CN=Root'])
    expect((await check(moved, { trust: next.get('certificate') })).ok).toBe(true)
    const said = await warningsOf((onWarning) => renew(next, old, { trust, onWarning }))
    expect(said).toEqual(['old_authority', 'old_root_kept'])
    const retired = await renew(next, moved, { roots: next.get('certificate') })
    expect(retired.text('rootCertificate')).toBe(next.text('certificate'))
  })

  test('works, with a list, after the old CA has ended, and tells of a lifetime that was cut', async () => {
    const old = await device({ days: 2000 })
    later(1100)
    const crl = await revoke(ca, [])
    expect(await warningsOf((onWarning) => renew(next, old, { trust, crl, onWarning }))).toContain('short_lifetime')
    await expectRefusal(() => renew(ca, old), 'cannot_issue', /expired/)
  })

  test("is held to the new CA's constraints", async () => {
    const [old, narrow] = [await device(), await createAuthority({ name: 'Narrow', permit: ['b.test'] })]
    for (const newKey of [true, false]) {
      await expectRefusal(() => renew(narrow, old, { trust, newKey }), 'cannot_issue', /may not certify/)
    }
  })
})

describe('with revocation lists', () => {
  test('refuses what they revoke, expired or not, and renews the rest', async () => {
    const [stolen, honest] = [await device(), await device()]
    later(20)
    const crl = await revoke(ca, stolen)
    expect((await check(await renew(ca, honest, { crl }), { trust, crl })).ok).toBe(true)
    await expectRefusal(() => renew(ca, stolen, { crl }), 'revoked')
    await expectRefusal(() => renew(ca.clone().delete('rootCertificate'), stolen, { crl }), 'revoked')
    await expectRefusal(() => renew(next, stolen, { trust, crl }), 'revoked')
    await expectRefusal(() => renew(next, stolen, { trust: root.text('certificate') + crl }), 'revoked')
  })

  test('fails closed', async () => {
    const [old, crl] = [await device(), await revoke(ca, [])]
    const [forged, ofNext] = [await revoke(await createAuthority({ name: 'CA' }), []), await revoke(next, [])]
    await expectRefusal(() => renew(ca, old, { crl: forged }), 'invalid_crl')
    await expectRefusal(() => renew(next, old, { trust, crl: ofNext }), 'no_crl')
    const ofRoot = await revoke(root, ca)
    await expectRefusal(() => renew(ca, old, { crl: [crl, ofRoot] }), 'revoked', /CN=CA/)
    later(31)
    await expectRefusal(() => renew(ca, old, { crl }), 'invalid_crl', /expired/)
  })
})

describe('a signed container', async () => {
  const { privateKey: signer, publicKey } = await generateKey('ed25519')
  const signed = await sign(await device(), signer, { context: 'c' })

  test('is signed again, or refused', async () => {
    await expectRefusal(() => renew(ca, signed), 'signed')
    const renewed = await renew(ca, signed, { signer, signatureContext: 'c' })
    expect(await verify(renewed, publicKey, { context: 'c' })).toBe(publicKey)
  })

  test('that was changed, or stripped, gets no fresh signature', async () => {
    const options = { signer, signatureContext: 'c' }
    await expectRefusal(() => renew(ca, signed.clone().set('token', 'planted'), options), 'bad_signature')
    expect((await renew(ca, signed.clone().delete('signature'), options)).has('signature')).toBe(false)
  })

  test('by its own key is signed by the new one', async () => {
    const old = await device()
    const own = await parsePrivateKey(old.get('privateKey'))
    const renewed = await renew(ca, await sign(old, own), { signer: own, newKey: true })
    expect((await verifySigner(renewed, { trust })).commonName).toBe('a.test')
  })
})

test.skipIf(!hasOpenssl)("keeps what OpenSSL's CA wrote, and gives it the usages of OPC UA on request", async () => {
  const { make, run, file, verify } = workbench()
  const authority = make('root', null, CA, { days: 100 })
  const extensions = ['subjectAltName=DNS:a.test,URI:urn:a:b,otherName:1.2.3;UTF8:x', 'certificatePolicies=1.2.3.4']
  const leaf = make('/C=DE/O=Müller/CN=a.test', authority, [...extensions, '1.2.3.5=ASN1:UTF8String:asset 7'])
  const [own, old] = [authority, leaf].map(({ pem, key }) => new Container({ certificate: pem, privateKey: key }))
  const textOfPem = (pem) => run('x509', '-in', file(pem), '-noout', '-text', '-nameopt', 'utf8')
  const renewed = (await renew(own, old)).text('certificate')
  expect(textOfPem(renewed)).toMatch(/C=DE, O=Müller, CN=a.test.*othername.*Policy: 1.2.3.4.*asset 7/s)
  expect(verify([renewed], authority.pem).ok).toBe(true)

  await expectRefusal(() => renew(own, old, { profile: 'opcua' }), 'invalid_argument', /RSA/)
  const opcua = await renew(own, await renew(own, old, { profile: 'opcua', newKey: true }))
  expect(textOfPem(opcua.text('certificate'))).toContain('Non Repudiation, Key Encipherment, Data Encipherment')
})

test.skipIf(!hasOpenssl)('a change of names keeps each of several names of a type that we do not write', async () => {
  const { make, run, file } = workbench()
  const logons = ['ann', 'bob'].map((user) => `otherName:1.3.6.1.4.1.311.20.2.3;UTF8:${user}@a.test`)
  const { pem } = make('a.test', { pem: ca.text('certificate'), key: ca.text('privateKey') }, [
    `subjectAltName=${logons}`,
  ])
  const renewed = await renew(ca, new Container({ certificate: pem }), { addSan: ['b.test'] })
  expect(run('x509', '-in', file(renewed.text('certificate')), '-noout', '-text')).toMatch(/ann@.*bob@.*DNS:b.test/)
})

test('a named copy of a field that changes is renewed with it, before the container is signed again', async () => {
  const old = await device()
  const copies = { 'client.crt': 'certificate', 'client.key': 'privateKey', 'ca.crt': 'rootCertificate' }
  for (const [name, field] of Object.entries(copies)) old.named.set(name, old.get(field))
  old.named.set('empty', '')
  const signer = await parsePrivateKey(old.get('privateKey'))
  const signed = await sign(old, signer)

  const onWarning = vi.fn()
  const renewed = await renew(ca, signed, { newKey: true, roots: trust, signer, onWarning })
  for (const [name, field] of Object.entries(copies)) expect(renewed.named.text(name)).toBe(renewed.text(field))
  expect(renewed.named.text('empty')).toBe('')
  expect(onWarning.mock.calls.map(([{ message }]) => message.split(' ')[0])).toEqual(['client.crt', 'client.key'])
  await verifySigner(renewed, { trust })
})

test('an option that is inherited counts', async () => {
  const renewed = await renew(ca, await device(), Object.create({ addSan: ['b.test'] }))
  expect(certificate(renewed).names).toEqual(['a.test', 'b.test'])
})
