import { Container } from '@eraf/core'
import { externalKey, generateKey } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import { alternativeNames, crossSign, isSignedBy, toPkcs7 } from '@eraf/x509/internal'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { codesOf, expectRefusal } from './helpers.js'
import { CA, hasOpenssl, newKey, workbench } from './openssl.js'

const { certificate, certify, createAuthority, createRequest, issue, openIssuer, renew, renewCertificate } = x509
const DAY = 86_400_000
const root = await createAuthority({ name: 'Root' })
const issuer = await openIssuer(root)
const { publicKey, privateKey } = await generateKey('p256')
const holding = ({ pem, key }) => new Container({ certificate: pem, privateKey: key })
const signerOf = (ca) => ({ pem: ca.text('certificate'), key: ca.text('privateKey') })

async function warningsOf(call) {
  const said = []
  const result = await call(({ message }) => said.push(message))
  return [result, said.join('\n')]
}

afterEach(() => vi.useRealTimers())

describe('an issuer', () => {
  test('wipes its own key when closed, and leaves a given one alone', async () => {
    const own = await openIssuer(root)
    const { key } = own
    own.close()
    await expectRefusal(() => key.signMessage('x'), 'invalid_key', /wiped/)
    await expectRefusal(() => certify(own, { name: 'x', publicKey }), 'closed')

    const caKey = externalKey(publicKey, { sign: (message, { hash }) => privateKey.signMessage(message, { hash }) })
    const remote = await openIssuer(await createAuthority({ name: 'Remote', key: caKey }), { caKey })
    expect(await isSignedBy(certificate(await issue(remote, { name: 'x' })), remote.certificate)).toBe(true)
    remote.close()
    expect(await caKey.signMessage('x')).toHaveLength(64)
  })

  test('that expires while it is open signs lists, and no certificate', async () => {
    const brief = await openIssuer(await createAuthority({ name: 'Brief', days: 1 }))
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * DAY })
    await expectRefusal(() => certify(brief, { name: 'x', publicKey }), 'cannot_issue', /expired/)
    expect((await x509.signList(brief, { entries: [], number: 1n })).size).toBe(0)
  })
})

test('an option that is no key or list is refused, also where it would not be used', async () => {
  const device = await issue(issuer, { name: 'a.test' })
  for (const call of [
    () => renew(issuer, device, { signedBy: ['a.pub'] }),
    () => renew(issuer, device, { signedBy: 7 }),
    () => renewCertificate(issuer, certificate(device), { publicKey: '' }),
    () => x509.signList(issuer, { entries: [], number: 1n, like: 'a.crl' }),
  ]) {
    await expectRefusal(call, 'invalid_argument')
  }
})

describe('names', () => {
  test.each([
    ['api.example.test', ['10.0.0.1'], ['api.example.test', '10.0.0.1']],
    ['API.example.test', ['10.0.0.1', 'api.example.test'], ['10.0.0.1', 'api.example.test']],
    ['localhost', ['127.0.0.1'], ['localhost', '127.0.0.1']],
    ['10.0.0.1', ['a.test'], ['10.0.0.1', 'a.test']],
    ['gateway-7', ['10.0.0.1'], ['10.0.0.1']],
    ['gateway-7', [], ['gateway-7']],
    ['J. Doe', [], []],
  ])('%s with %j has %j', async (name, san, names) => {
    expect((await certify(issuer, { name, san, publicKey })).names).toEqual(names)
    expect(alternativeNames({ name, san })).toEqual(names)
  })

  test.each([
    ...['a\u200bb', 'a\u200db', 'a\u2060', '\u00adab', 'a\ufeffb', 'a\u3164'].map((name) => ({ name })),
    ...[
      'a\u200b.test',
      'a\ufe0f.test',
      'https://',
      'https:///x',
      'https://a.test/%zz',
      'https://a.test/<x>',
      'https://a.test:x/',
      'https://[x]/',
      'https://a..test/',
      'https://a.test/#a#b',
      'urn:',
      'urn:a:{b}',
    ].map((each) => ({ name: 'x', san: [each] })),
    ...[
      '/C=Germany/CN=x',
      '/serialNumber=1.23457E+11/CN=x',
      '/X=1/CN=x',
      '/O=a, CN=x',
      'O=a+CN=x',
      'CN=a, CN=b',
      '',
      '/O=a',
    ].map((subject) => ({ subject })),
    { subject: 'CN=a', name: 'b' },
    { subject: 'CN=a', organization: 'b' },
    { name: 'x', permit: ['a.test'] },
    { name: 'x', authority: true, usage: 'client' },
  ])('%j is refused', (options) => expectRefusal(() => certify(issuer, { ...options, publicKey }), 'invalid_argument'))

  test('a renewal adds and removes them, and takes a new key and lifetime', async () => {
    const old = certificate(await issue(issuer, { name: 'a.test', san: ['b.test', '10.0.0.1'], days: 7 }))
    const changes = { addSan: ['c.test', 'B.test'], removeSan: ['IP:10.0.0.1'], publicKey, days: 30 }
    const renewed = await renewCertificate(issuer, old, changes)
    expect(renewed.names).toEqual(['a.test', 'b.test', 'c.test'])
    expect([renewed.keyFingerprint, renewed.days]).toEqual([publicKey.fingerprint, 30])
    expect((await renewCertificate(issuer, old)).days).toBe(7)
    await expectRefusal(() => renewCertificate(issuer, old, { removeSan: ['d.test'] }), 'invalid_argument', /no name d/)
    await expectRefusal(() => renewCertificate(issuer, old, { removeSan: ['a.test'] }), 'invalid_argument', /own name/)
  })
})

test('a renewal keeps named fields, and an export that cannot hold them refuses', async () => {
  const device = await issue(issuer, { name: 'x' })
  device.named.set('API_KEY', 'k')
  expect((await renew(issuer, device, { newKey: true })).named.text('API_KEY')).toBe('k')
  await expectRefusal(() => x509.toPem(device), 'fields_lost', /API_KEY/)
  await expectRefusal(() => x509.toPkcs12(device, { passphrase: 'x' }), 'fields_lost', /API_KEY/)
})

describe.skipIf(!hasOpenssl)('beside OpenSSL', () => {
  const textOf = ({ run, file }, pem) => run('x509', '-in', file(pem), '-noout', '-text')

  test.each([
    '/C=DE/O=Acme\\/Co, Ltd/OU=Plant2/serialNumber=0417/CN=q',
    'c=DE, O=Acme/Co\\, Ltd, OU=Plant2, serialNumber=0417',
  ])('the subject %s is written in its order and types', async (subject) => {
    const { run, file } = workbench()
    const pem = (await certify(issuer, { subject, name: 'q', publicKey })).toPem()
    expect(
      run('x509', '-in', file(pem), '-noout', '-subject', '-nameopt', 'show_type,sep_semi_plus_space,sname').trim(),
    ).toBe(
      'subject=C=PRINTABLESTRING:DE; O=UTF8STRING:Acme/Co, Ltd; OU=UTF8STRING:Plant2; serialNumber=PRINTABLESTRING:0417; CN=UTF8STRING:q',
    )
  })

  test('all that a request asks for and does not get is named', async () => {
    const asked = [
      'basicConstraints=CA:TRUE',
      'keyUsage=keyCertSign',
      'extendedKeyUsage=codeSigning',
      'subjectAltName=DNS:b.test',
      'tlsfeature=status_request',
    ]
    const request = workbench().request(
      '/C=DE/O=Acme/OU=Plant2/CN=q',
      newKey(),
      ...asked.flatMap((each) => ['-addext', each]),
    )
    const read = await x509.readRequest(request)
    expect(read).toMatchObject({ subject: 'C=DE, O=Acme, OU=Plant2, CN=q', names: ['b.test'], isAuthority: true })
    const [leaf, said] = await warningsOf((onWarning) => certify(issuer, { name: 'q', request: read, onWarning }))
    expect([leaf.subject, leaf.isAuthority]).toEqual(['CN=q', false])
    for (const part of ['b.test', 'OU=Plant2', '--authority', 'keyCertSign', 'codeSigning', '1.3.6.1.5.5.7.1.24']) {
      expect(said).toContain(part)
    }
  })

  test("another CA's request is signed with its subject and constraints", async () => {
    const bench = workbench()
    const key = newKey()
    const request = bench.request('/C=DE/O=Acme/CN=Sub', key, '-addext', 'nameConstraints=permitted;DNS:a.test')
    const pem = (await issue(issuer, { request, authority: true })).text('certificate')
    expect(textOf(bench, pem)).toMatch(/Subject: C ?= ?DE, O ?= ?Acme, CN ?= ?Sub.*CA:TRUE, pathlen:0.*DNS:a.test/s)
    const leaf = bench.make('x', { pem, key }, ['subjectAltName=DNS:x.a.test'])
    expect(bench.verify([leaf.pem, pem], root.text('certificate')).ok).toBe(true)
  })

  test('a CA asks an outside parent, and takes the answer in', async () => {
    const bench = workbench()
    const ca = await createAuthority({ name: 'Devices', permit: ['a.test'] })
    const earlier = await issue(ca, { name: 'x.a.test' })
    const parent = bench.make('Outside', null, CA)
    const signing = ['-CA', bench.file(parent.pem), '-CAkey', bench.file(parent.key), '-copy_extensions', 'copy']
    const answer = bench.run('x509', '-req', '-in', bench.file(await createRequest(ca)), ...signing)
    expect(textOf(bench, answer)).toMatch(/CA:TRUE.*DNS:a.test/s)

    for (const files of [{ certificate: answer + parent.pem }, { certificate: answer, rootCertificate: parent.pem }]) {
      const below = await x509.setCredentials(ca.clone(), files)
      expect(below.text('rootCertificate')).toBe(parent.pem)
      const device = await issue(below, { name: 'y.a.test' })
      expect((await x509.check(device, { trust: parent.pem })).problems).toEqual([])
    }
    expect(bench.verify([earlier.text('certificate'), answer], parent.pem).ok).toBe(true)
  })

  test('a root is renewed with its key, also when expired, and renewed containers get the newer root', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 20 * DAY })
    const old = await createAuthority({ name: 'Brief', days: 10, pathLength: 1 })
    const device = await issue(old, { name: 'x', days: 5 })
    vi.useRealTimers()
    const renewed = await renew(old, old)
    const pem = renewed.text('certificate')
    expect([renewed.text('rootCertificate'), certificate(renewed).days]).toEqual([pem, 10])
    const bench = workbench()
    expect(textOf(bench, pem)).toContain('pathlen:1')
    const current = await renew(renewed, device)
    expect(current.text('rootCertificate')).toBe(pem)
    expect(bench.verify([current.text('certificate')], pem, '-x509_strict', '-check_ss_sig').ok).toBe(true)
    await expectRefusal(() => renew(renewed, renewed, { newKey: true }), 'invalid_argument', /lose all/)
  })

  test('renewing a CA says that certificates which pin its serial number must follow', async () => {
    const { make, verify } = workbench()
    const pinned = ['subjectKeyIdentifier=hash', 'authorityKeyIdentifier=keyid:always,issuer:always']
    const sub = make('Sub', signerOf(root), [...CA, ...pinned])
    const leaf = make('x', sub, pinned)
    const [renewed, said] = await warningsOf((onWarning) => renew(issuer, holding(sub), { onWarning }))
    expect(said).toContain('old serial number')
    expect(certificate(holding(leaf)).issuerSerialNumber).toBe(certificate(holding(sub)).serialNumber)
    const passes = (pem) => verify([pem, renewed.text('certificate')], root.text('certificate')).ok
    expect([passes(leaf.pem), passes((await renew(renewed, holding(leaf))).text('certificate'))]).toEqual([false, true])
  })

  test('a CA that is limited to TLS servers is renewed without the key usage of a server', async () => {
    const { make } = workbench()
    const sub = make('Sub', signerOf(root), [CA[0], 'keyUsage=keyCertSign', 'extendedKeyUsage=serverAuth'])
    const renewed = await renew(issuer, holding(sub))
    const device = await issue(renewed, { name: 'a.test', usage: 'server' })
    expect(codesOf(await x509.check(device, { trust: root, purpose: 'server' }))).toEqual([])
    await expectRefusal(() => issue(renewed, { name: 'a.test' }), 'cannot_issue', /TLS client/)
  })

  test('a renewal keeps SHA-512, and Must-Staple only with its OCSP address', async () => {
    const bench = workbench()
    const other = bench.make('Other', null, CA, { key: newKey('rsa', { modulusLength: 2048 }) })
    const stapled = ['tlsfeature=status_request', 'authorityInfoAccess=OCSP;URI:http://ocsp.test']
    const leaf = holding(bench.make('x', other, stapled, { args: ['-sha512'] }))
    const same = textOf(bench, (await renew(holding(other), leaf)).text('certificate'))
    expect(same).toMatch(/sha512WithRSA.*status_request.*ocsp.test/s)
    const [moved, said] = await warningsOf((onWarning) => renew(issuer, leaf, { trust: other.pem, onWarning }))
    expect(textOf(bench, moved.text('certificate'))).toContain('ecdsa-with-SHA512')
    expect(textOf(bench, moved.text('certificate'))).not.toMatch(/status_request|ocsp/)
    expect(said).toMatch(/OCSP service.*Must-Staple/s)
  })

  test.each([['ec'], ['ec', { namedCurve: 'P-384' }], ['rsa', { modulusLength: 2048 }]])(
    'what a CA (%s %j) signed with SHA-1 is revoked and renewed, and never trusted',
    async (...type) => {
      const { make } = workbench()
      const [ca, namesake] = [0, 1].map(() => make('Old', null, ['basicConstraints=CA:TRUE'], { key: newKey(...type) }))
      const leaf = holding(make('x', ca, null, { args: ['-sha1'] }))
      expect(x509.isRevoked(certificate(leaf), await x509.revoke(holding(ca), leaf))).toBe(true)
      await expectRefusal(() => x509.revoke(holding(namesake), leaf), 'not_issued')
      expect(codesOf(await x509.check(leaf, { trust: ca.pem }))).toEqual(['weak_signature'])
      expect(codesOf(await x509.check(await renew(holding(ca), leaf), { trust: ca.pem }))).toEqual([])
    },
  )

  test('a list says what it was given', async () => {
    const { run, file } = workbench()
    const entries = [
      { serialNumber: 'ff01', revokedAt: new Date('2025-01-02T03:04:05Z'), reason: 'key-compromise' },
      { serialNumber: '07', revokedAt: new Date('2051-01-01T00:00:00Z'), reason: 'unspecified' },
    ]
    const list = await x509.signList(issuer, { entries, number: 1798000000000n, days: 180 })
    expect(run('crl', '-in', file(list.toPem()), '-noout', '-text', '-CAfile', file(root.text('certificate')))).toMatch(
      /1798000000000.*FF01\s+Revocation Date: Jan {2}2 03:04:05 2025.*Key Compromise.*Number: 07.*2051/s,
    )
    expect([...list.entries()]).toEqual(entries)
    expect([list.has('FF:01'), list.has('01'), await isSignedBy(list, issuer.certificate)]).toEqual([true, false, true])
    expect(Math.round((list.nextUpdate - Date.now()) / DAY)).toBe(180)
  })

  test('PKCS#7 is what OpenSSL writes for the same certificates', async () => {
    const { output, file } = workbench()
    const pem = (await issue(issuer, { name: 'x' })).text('certificate') + root.text('certificate')
    expect(toPkcs7(pem)).toEqual(output('crl2pkcs7', '-nocrl', '-certfile', file(pem), '-outform', 'DER'))
  })

  test('a cross-signed root counts for servers, and not for clients', async () => {
    const next = await createAuthority({ name: 'Next' })
    const chain = [
      (await issue(next, { name: 'a.test' })).text('certificate'),
      (await crossSign(issuer, certificate(next))).toPem(),
    ]
    const passes = (purpose) => workbench().verify(chain, root.text('certificate'), '-purpose', purpose).ok
    expect([passes('sslserver'), passes('sslclient')]).toEqual([true, false])
  })
})

test('a list past the limit is not written', async () => {
  function* entries() {
    for (const entry = { serialNumber: '01', revokedAt: new Date() }; ; ) yield entry
  }
  await expectRefusal(() => x509.signList(issuer, { entries: entries(), number: 1n }), 'too_large')
}, 120_000)
