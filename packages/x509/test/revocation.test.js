import { once } from 'node:events'
import { connect, createServer } from 'node:tls'
import { Container } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import * as der from '@eraf/keys/internal/der'
import { check, isRevoked, parseCertificates, parseRevocationLists, tlsOptions, verifySigner } from '@eraf/x509'
import { beforeAll, describe, expect, test } from 'vitest'
import { codesOf, derOf, expectRefusal } from './helpers.js'
import { CA, hasOpenssl, LEAF, sharedWorkbench } from './openssl.js'
import { LISTING_CA, listBy } from './revocation-bench.js'

const DAY = 86_400_000
const URL = 'URI:http://ca.example/1.crl'
const KEY_ID = { extensions: ['authorityKeyIdentifier=keyid'] }
const DELTA = { extensions: ['2.5.29.27=critical,DER:020101'] }
const scope = (...lines) => ({ extensions: ['issuingDistributionPoint=critical,@scope', '[scope]', ...lines] })

describe.skipIf(!hasOpenssl)('revocation lists', () => {
  const openBench = sharedWorkbench()
  let bench, root, ca, namesake, good, stolen, list, current, rootList
  const containerOf = ({ pem, key }) =>
    new Container({ certificate: pem + ca.pem, privateKey: key, rootCertificate: root.pem })
  const codes = async (leaf, crl, options) =>
    codesOf(await check(containerOf(leaf), { trust: root.pem, crl, ...options }))

  beforeAll(() => {
    bench = openBench()
    list = (...args) => listBy(bench, ...args)
    root = bench.make('root', undefined, LISTING_CA)
    ca = bench.make('ca', root, LISTING_CA)
    namesake = bench.make('ca', root, LISTING_CA)
    good = bench.make('good', ca, [...LEAF, `crlDistributionPoints=${URL}`, 'subjectAltName=IP:127.0.0.1'])
    stolen = bench.make('stolen', ca, LEAF)
    current = list(ca, [stolen])
    rootList = list(root)
  })

  test.each([
    ['one that is not listed', undefined, () => [good, current]],
    ['one that is listed', 'revoked', () => [stolen, current]],
    ["only the root's list", 'no_crl', () => [good, rootList]],
    ['a list that another key signed', 'invalid_crl', () => [good, list(namesake)]],
    ['a list that names another key', 'invalid_crl', () => [good, list(namesake, [], KEY_ID)]],
    [
      "a namesake's list beside the right one",
      undefined,
      () => [good, list(namesake, [good], KEY_ID) + list(ca, [], KEY_ID)],
    ],
    // Without the flag, some versions of OpenSSL take a delta list for a complete one.
    ['a delta list', 'invalid_crl', () => [good, list(ca, [], DELTA), '-extended_crl']],
    ['an indirect list', 'invalid_crl', () => [good, list(ca, [], scope('indirectCRL=TRUE'))]],
    ['a list of some reasons', 'invalid_crl', () => [good, list(ca, [], scope('onlysomereasons=keyCompromise'))]],
    [
      'an unknown critical extension',
      'invalid_crl',
      () => [good, list(ca, [], { extensions: ['1.2.3=critical,DER:0500'] })],
    ],
    ['an unknown extension', undefined, () => [good, list(ca, [], { extensions: ['1.2.3=DER:0500'] })]],
    ['a list of leaves', undefined, () => [good, list(ca, [], scope('onlyuser=TRUE'))]],
    ['a list of CAs', 'no_crl', () => [good, list(ca, [], scope('onlyCA=TRUE'))]],
    ['the list at its own place', undefined, () => [good, list(ca, [], scope(`fullname=${URL}`))]],
    ['the list at another place', 'no_crl', () => [good, list(ca, [], scope(`fullname=${URL}2`))]],
  ])('agrees with OpenSSL on %s', async (_, code, build) => {
    const [leaf, crl, ...flags] = build()
    const theirs = bench.verify([leaf.pem, ca.pem], root.pem, '-crl_check', ...flags, '-CRLfile', bench.file(crl))
    expect([await codes(leaf, crl), theirs.ok]).toEqual(code ? [[code], false] : [[], true])
  })

  test('a list must be current, and an outdated one still revokes', async () => {
    const at = new Date(Date.now() + 8 * DAY)
    const longer = list(ca, [], { args: ['-crldays', '20'] })
    expect(await codes(good, current, { at })).toEqual(['invalid_crl'])
    expect(await codes(good, [current, longer], { at })).toEqual([])
    expect(await codes(stolen, [current, longer], { at })).toEqual(['revoked'])
    const early = list(ca, [], { args: ['-crl_lastupdate', '480101000000Z', '-crl_nextupdate', '490101000000Z'] })
    expect(await codes(good, early)).toEqual(['invalid_crl'])
  })

  test('a good list does not excuse a forged, weak or delta one beside it', async () => {
    const delta = list(ca, [], DELTA)
    for (const other of [list(namesake), list(ca, [], { args: ['-md', 'sha1'] }), delta]) {
      expect(await codes(good, [current, other])).toEqual(['invalid_crl'])
    }
  })

  test('a CA above is held to a list that was given for it', async () => {
    expect(await codes(good, [current, rootList])).toEqual([])
    expect(await codes(good, [current, list(root, [ca])])).toEqual(['revoked'])
    expect(await codes(good, [current, list(bench.make('root', undefined, LISTING_CA), [], KEY_ID)])).toEqual([
      'invalid_crl',
    ])
  })

  test('a CA whose key usage lacks cRLSign has no list', async () => {
    const issuer = bench.make('no lists', undefined, CA)
    const container = new Container({ certificate: bench.make('leaf', issuer, LEAF).pem })
    expect(codesOf(await check(container, { trust: issuer.pem, crl: list(issuer) }))).toEqual(['invalid_crl'])
  })

  test('a list counts as DER, in PKCS#7, parsed, and inside trust', async () => {
    const pkcs7 = bench.run('crl2pkcs7', '-in', bench.file(current), '-certfile', bench.file(root.pem))
    for (const crl of [derOf(current), pkcs7, parseRevocationLists(current)]) {
      expect(await codes(stolen, crl)).toEqual(['revoked'])
    }
    for (const trust of [root.pem + current, [root.pem, derOf(current)], pkcs7]) {
      expect([await codes(stolen, undefined, { trust }), await codes(good, undefined, { trust })]).toEqual([
        ['revoked'],
        [],
      ])
    }
    expect(await codes(stolen, current, { trust: undefined, ownRoot: true })).toEqual(['revoked'])
  })

  test('what is no list is refused, and never taken for an empty one', async () => {
    const cut = `-----BEGIN X509 CRL-----\n${Buffer.from(derOf(current).slice(0, 99)).toString('base64')}\n-----END X509 CRL-----\n`
    const joined = Buffer.concat([derOf(current), derOf(current).slice(0, 99)])
    for (const crl of [[], '', root.pem, cut, joined]) await expectRefusal(() => codes(good, crl), 'invalid_crl')
    await expectRefusal(() => codes(good, undefined, { trust: root.pem + cut }), 'invalid_crl')
  })

  test('a parsed list says what OpenSSL wrote', () => {
    const [parsed] = parseRevocationLists(current)
    expect(parsed).toMatchObject({ issuer: 'CN=ca', number: 10n, size: 1 })
    expect([parsed.nextUpdate - parsed.thisUpdate, parsed.toPem()]).toEqual([7 * DAY, current])
  })

  test('isRevoked goes by issuer and serial number', async () => {
    const [certificate] = parseCertificates(stolen.pem)
    expect([current, list(ca), list(root, [stolen])].map((crl) => isRevoked(certificate, crl))).toEqual([
      true,
      false,
      false,
    ])
    await expectRefusal(() => isRevoked(certificate, list(ca, [], scope('indirectCRL=TRUE'))), 'invalid_crl')
  })

  test('a list of 100,000 entries', async () => {
    const [tbs, algorithm] = der.parse(derOf(current)).children
    const fields = tbs.children.map(({ bytes }) => bytes)
    const date = der.time(0)
    const others = Array.from({ length: 99_999 }, (_, i) => der.sequence(der.integer(2 ** 50 + i), date))
    fields[5] = der.sequence(others, tbs.children[5].content)
    const content = der.sequence(fields)
    const signature = await (await parsePrivateKey(ca.key)).signMessage(content, { encoding: 'der' })
    const [long] = parseRevocationLists(der.sequence(content, algorithm.bytes, der.bitString(signature)))
    expect([long.size, await codes(good, long)]).toEqual([100_000, []])
    expect(await codes(stolen, undefined, { trust: root.pem + long.toPem() })).toEqual(['revoked'])
  })

  test('verifySigner', async () => {
    const signed = async (leaf) => sign(containerOf(leaf), await parsePrivateKey(leaf.key))
    const [fromGood, fromStolen] = [await signed(good), await signed(stolen)]
    expect((await verifySigner(fromGood, { trust: root.pem, crl: current })).subject).toBe('CN=good')
    await expectRefusal(() => verifySigner(fromStolen, { trust: root.pem, crl: current }), 'revoked')
    await expectRefusal(() => verifySigner(fromStolen, { trust: root.pem + current }), 'revoked')
    await expectRefusal(() => verifySigner(fromGood, { trust: root.pem, crl: rootList }), 'no_crl')
  })

  test('a server with tlsOptions turns the revoked device away', async () => {
    const options = tlsOptions(containerOf(good), { crl: rootList + current })
    const server = createServer({ ...options, requestCert: true, rejectUnauthorized: false })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const verdict = async (leaf) => {
      const client = connect({ ...tlsOptions(containerOf(leaf)), host: '127.0.0.1', port: server.address().port })
      const [socket] = await once(server, 'secureConnection')
      client.destroy()
      socket.destroy()
      return socket.authorizationError
    }
    try {
      expect([await verdict(good), await verdict(stolen)]).toEqual([null, 'CERT_REVOKED'])
    } finally {
      server.close()
    }
    await expectRefusal(() => tlsOptions(containerOf(good), { crls: current }), 'invalid_argument')
  })
})
