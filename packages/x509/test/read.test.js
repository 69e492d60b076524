import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { connect, createServer, rootCertificates as publicRoots } from 'node:tls'
import { inspect } from 'node:util'
import { Container, decode, encode } from '@eraf/core'
import { parsePublicKey } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import { describe, expect, onTestFinished, test } from 'vitest'
import { sample } from '../../../testdata/index.js'
import { checkOwn, derOf, device, deviceFields, expectRefusal, pki, SIGNING_TYPES } from './helpers.js'
import { hasOpenssl, workbench } from './openssl.js'

const { certificate, certificateChain, parseCertificates, rootCertificates, tlsOptions } = x509
const plainHex = (hex) => hex.replaceAll(':', '').toLowerCase()

function expectSameAsNode(ours) {
  const theirs = new X509Certificate(ours.toPem())
  expect(ours.sha1).toBe(plainHex(theirs.fingerprint))
  expect(ours.sha256).toBe(plainHex(theirs.fingerprint256))
  expect(BigInt(`0x${ours.serialNumber}`)).toBe(BigInt(`0x${theirs.serialNumber}`))
  expect([ours.notBefore, ours.notAfter]).toEqual([new Date(theirs.validFrom), new Date(theirs.validTo)])
  expect(ours.commonName).toBe(theirs.toLegacyObject().subject.CN)
}

describe('a certificate', () => {
  test.each(SIGNING_TYPES)('with a %s key', async (type) => {
    const leaf = certificate(device(type))
    expectSameAsNode(leaf)
    expect(JSON.parse(JSON.stringify(leaf))).toMatchObject({
      subject: `O=Example Fleet, CN=device ${type}`,
      issuer: 'O=Example Fleet, CN=issuing CA',
      names: ['localhost', '127.0.0.1'],
      notAfter: leaf.notAfter.toISOString(),
      isAuthority: false,
      keyType: type,
      sha1: leaf.sha1,
    })
    expect(leaf.toPem()).toBe(pki(`${type}.crt`))
    expect((await leaf.publicKey()).equals(await parsePublicKey(pki(`${type}.pub`)))).toBe(true)
  })

  test('every root that Node ships reads as Node reads it, and passes as its own chain', async () => {
    const roots = parseCertificates(publicRoots.join('\n'))
    expect(roots).toHaveLength(new Set(publicRoots).size)
    for (const root of roots) {
      expectSameAsNode(root)
      const { problems } = await checkOwn(new Container({ certificate: root.der }), { at: root.notBefore })
      expect(problems).toEqual([])
    }
  })

  test('outlives the bytes that it was read from', () => {
    const container = decode(encode(new Container({ certificate: derOf(pki('p256.crt')) })))
    const leaf = certificate(container)
    container.wipe()
    leaf.der.fill(0)
    expect(leaf.toPem()).toBe(pki('p256.crt'))
  })

  test.skipIf(!hasOpenssl)('has text that cannot act on a terminal or pose as other text', () => {
    const { make } = workbench()
    const san = 'subjectAltName=DNS:10.0.0.1,DNS:a\x1b[2J,IP:2001:db8:0:0:0:0:0:1,email:a@b.test,URI:urn:x:y,RID:1.2.3'
    const [read] = parseCertificates(make('/O=Müller, CN=admin/CN=a\x1b[31m\u202e', null, [san]).pem)
    expect(read.subject).toBe('O=Müller\\, CN=admin, CN=a\\u{1b}[31m\\u{202e}')
    expect(read.commonName).toBe('a\\u{1b}[31m\\u{202e}')
    expect(read.names).toEqual(['DNS:10.0.0.1', 'DNS:a\\u{1b}[2J', '2001:db8::1', 'a@b.test', 'urn:x:y', 'other:[8]'])
  })
})

test('a certificate with one extension twice is refused', async () => {
  // One extension gets an unknown ID, and then a second gets the same.
  const der = Buffer.from(derOf(pki('p256.crt')))
  der[der.indexOf('0603551d25', 'hex') + 4] = 0x7f
  expect(parseCertificates(der)).toHaveLength(1)
  der[der.indexOf('0603551d11', 'hex') + 4] = 0x7f
  await expectRefusal(() => parseCertificates(der), 'invalid_certificate')
})

describe('fields', () => {
  test('are read leaf first from exact bytes', () => {
    const container = new Container({
      certificate: sample('inputs/root-first.crt'),
      rootCertificate: derOf(pki('root.crt')),
    })
    expect(certificateChain(container).map((each) => each.commonName)).toEqual(['device p256', 'issuing CA', 'root'])
    expect(rootCertificates(container).map((each) => [each.commonName, each.isAuthority])).toEqual([['root', true]])
  })

  test('that are unset or hold something else', async () => {
    expect([certificateChain(new Container()), rootCertificates(new Container())]).toEqual([[], []])
    await expectRefusal(() => certificate(new Container()), 'no_certificate')
    const container = new Container({ rootCertificate: 'hello' })
    await expectRefusal(() => rootCertificates(container), 'invalid_certificate', /rootCertificate field/)
    await expectRefusal(() => certificate(pki('p256.crt')), 'invalid_argument')
  })
})

describe('tlsOptions', () => {
  async function handshake(serverContainer, clientContainer) {
    const server = createServer({ ...tlsOptions(serverContainer), requestCert: true }, (socket) =>
      socket.end(socket.getPeerCertificate().subject.CN),
    )
    onTestFinished(() => server.close())
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return text(connect({ host: '127.0.0.1', port: server.address().port, ...tlsOptions(clientContainer) }))
  }

  // TLS 1.3 has no signature scheme for secp256k1.
  test.each(SIGNING_TYPES.filter((type) => type !== 'secp256k1'))('%s completes mutual TLS', async (type) => {
    const ca = await x509.createAuthority({ name: 'ca', type })
    const server = await x509.issue(ca, { name: '127.0.0.1', type })
    expect(await handshake(server, await x509.issue(ca, { name: 'client', type }))).toBe('client')
  })

  test.each([
    ['p256', derOf(pki('p256.key'))],
    ['p256', sample('inputs/escaped.key')],
    ['p256', sample('inputs/ec-parameters.key')],
    ['rsa', sample('inputs/pkcs1.key')],
    ['rsa', sample('inputs/mislabelled.key')],
  ])('a %s key as other programs stored it', async (type, privateKey) => {
    const certificate = JSON.stringify(pki('issuing.crt', `${type}.crt`))
    const messy = new Container({ certificate, privateKey, rootCertificate: derOf(pki('root.crt')) })
    expect(await handshake(device(), messy)).toBe(`device ${type}`)
  })

  test('a server under another root is refused', async () => {
    const client = device().set('rootCertificate', pki('other-root.crt'))
    await expect(handshake(device(), client)).rejects.toThrow(/issuer/)
  })

  test('spreads with its key, and logs without it', () => {
    const options = tlsOptions(device())
    const { certificate: cert, privateKey: key, rootCertificate: ca } = deviceFields()
    expect({ ...options }).toEqual({ cert, key, ca })
    expect(inspect(options) + JSON.stringify(options)).not.toContain(key.split('\n')[1])
    expect({ ...tlsOptions(new Container({ rootCertificate: ca })) }).toEqual({ ca })
  })

  test('refuses what would fail or trust too much at the handshake', async () => {
    await expectRefusal(() => tlsOptions(new Container()), 'no_certificate')
    await expectRefusal(() => tlsOptions(device().delete('privateKey')), 'no_private_key')
    await expectRefusal(() => tlsOptions(decode(sample('go-sdk/root-lost.eraf'))), 'root_certificate_lost')
    for (const name of ['encrypted.key', 'proc-type.key', 'openssh.key', 'jwk.json']) {
      await expectRefusal(() => tlsOptions(device().set('privateKey', sample(`inputs/${name}`))), 'invalid_key')
    }
  })
})
