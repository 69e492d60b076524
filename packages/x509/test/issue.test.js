import { X509Certificate } from 'node:crypto'
import { Container, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { externalKey, generateKey, parsePrivateKey } from '@eraf/keys'
import {
  certificate,
  certificateChain,
  checkIssue,
  createAuthority,
  createRequest,
  issue,
  setCredentials,
} from '@eraf/x509'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { sample, sampleText } from '../../../testdata/index.js'
import { checkOwn, codesOf, derOf, device, expectRefusal, pki, SIGNING_TYPES, textOf } from './helpers.js'
import { CA, hasOpenssl, newKey, workbench } from './openssl.js'

const DAY = 86_400_000
const ca = await createAuthority({ name: 'Test CA' })
const daysOf = (container) => Math.round((certificate(container).notAfter - Date.now()) / DAY)
const sanOf = async (options) => new X509Certificate((await issue(ca, options)).text('certificate')).subjectAltName

describe('issue', () => {
  test('by default: P-256, a year, both sides of TLS, from a CA that was sealed', async () => {
    const key = secretKey(generateSecretKey())
    const issued = await issue(await unseal(await seal(ca, { to: [key] }), { keys: [key] }), { name: 'gateway-7' })
    expect(Object.keys(textOf(issued))).toEqual(['identifier', 'certificate', 'privateKey', 'rootCertificate'])
    expect(textOf(issued)).toMatchObject({ identifier: 'gateway-7', rootCertificate: ca.text('certificate') })
    expect([certificate(issued).keyType, daysOf(issued), daysOf(ca)]).toEqual(['p256', 365, 3650])
    for (const purpose of ['server', 'client']) {
      expect((await checkOwn(issued, { purpose, name: 'gateway-7' })).problems).toEqual([])
    }
    expect(codesOf(await checkOwn(await issue(ca, { name: 'x', usage: 'client' }), { purpose: 'server' }))).toEqual([
      'wrong_purpose',
    ])
  })

  test.each([
    ['API.Example.com.', 'DNS:api.example.com'],
    ['*.example.com', 'DNS:*.example.com'],
    ['bücher.example', 'DNS:xn--bcher-kva.example'],
    [' dns:localhost ', 'DNS:localhost'],
    ['10.0.0.7', 'IP Address:10.0.0.7'],
    ['IP:::1', 'IP Address:0:0:0:0:0:0:0:1'],
    ['[2001:db8::]', 'IP Address:2001:DB8:0:0:0:0:0:0'],
    ['::ffff:1.2.3.4', 'IP Address:0:0:0:0:0:FFFF:102:304'],
    ['Ann@Example.com', 'email:Ann@example.com'],
    ['spiffe://example.org/a', 'URI:spiffe://example.org/a'],
    ['URI:urn:uuid:1234', 'URI:urn:uuid:1234'],
  ])('the name %s', async (name, expected) => {
    expect(await sanOf({ name: 'x', san: [name, name] })).toBe(expected)
  })

  test('only a name like a host becomes an alternative name', async () => {
    expect(await sanOf({ name: 'api.example.com', san: [] })).toBe('DNS:api.example.com')
    expect(await sanOf({ name: 'Zoë 🔑' })).toBeUndefined()
  })

  test.each([
    '',
    'a b',
    'localhost:8443',
    '10.0.0.256',
    '010.0.0.1',
    'a.test,b.test',
    'IP:a.test',
    '*.com',
    'a.*.test',
    'a\0.test',
    7,
  ])('refuses the alternative name %j', (name) =>
    expectRefusal(() => issue(ca, { name: 'x', san: ['ok.test', name] }), 'invalid_argument', /name 2/),
  )

  test.each([
    [{ name: undefined }, 'invalid_argument'],
    [{ name: 'x'.repeat(65) }, 'invalid_argument'],
    [{ name: 'a\nb' }, 'invalid_argument'],
    [{ name: 'Test CA' }, 'invalid_argument'],
    [{ days: 0 }, 'invalid_argument'],
    [{ days: '30' }, 'invalid_argument'],
    [{ days: 36_501 }, 'invalid_argument'],
    [{ usage: [] }, 'invalid_argument'],
    [{ san: 'a.test' }, 'invalid_argument'],
    [{ sans: ['a.test'] }, 'invalid_argument'],
    [{ san: Array(101).fill('a.test') }, 'too_large'],
    [{ type: 'x25519' }, 'invalid_key'],
    [{ request: pki('p256.crt') }, 'invalid_request'],
  ])('refuses the options %#', (options, code) => expectRefusal(() => issue(ca, { name: 'x', ...options }), code))

  test('never outlives any CA above it', async () => {
    const root = await createAuthority({ name: 'root', days: 10 })
    const issued = await issue(await createAuthority({ name: 'ca', parent: root }), { name: 'x', days: 100 })
    expect(certificateChain(issued).map((each) => each.notAfter)).toEqual(Array(2).fill(certificate(root).notAfter))
  })

  test('refuses a CA that cannot issue', async () => {
    const name = 'x'
    await expectRefusal(() => issue(device(), { name }), 'not_authority')
    await expectRefusal(() => issue(new Container(), { name }), 'no_certificate')
    await expectRefusal(() => issue(ca.clone().delete('privateKey'), { name }), 'no_private_key')
    await expectRefusal(() => issue(ca.clone().set('privateKey', pki('p256.key')), { name }), 'key_mismatch')
    const parent = await createAuthority({ name: 'intermediate', parent: ca })
    await expectRefusal(() => createAuthority({ name, parent }), 'cannot_issue', /allows 0 CAs/)
  })

  test('a CA whose key cannot be extracted', async () => {
    const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-384' }, false, ['sign', 'verify'])
    const key = await parsePrivateKey(pair)
    const keyless = await createAuthority({ name: 'ca', key })
    expect(keyless.has('privateKey')).toBe(false)
    const issued = new X509Certificate((await issue(keyless, { name: 'x', caKey: key })).text('certificate'))
    expect(issued.verify(new X509Certificate(keyless.text('certificate')).publicKey)).toBe(true)
  })

  test('a request with a changed byte is refused', async () => {
    const request = derOf(sampleText('inputs/request.csr'))
    expect((await issue(ca, { name: 'x', request })).has('privateKey')).toBe(false)
    request[request.length - 1] ^= 1
    await expectRefusal(() => issue(ca, { name: 'x', request }), 'bad_signature')
    await expectRefusal(
      () => issue(ca, { name: 'x', request: sample('inputs/request.csr'), type: 'rsa' }),
      'invalid_argument',
    )
  })
})

describe('what is kept of a CA', () => {
  afterEach(() => vi.useRealTimers())

  test('ends with a change to its container', async () => {
    const [changing, other] = [ca.clone(), await createAuthority({ name: 'Other' })]
    const issuerOf = async () => certificate(await issue(changing, { name: 'x' })).issuer
    expect(await issuerOf()).toBe('CN=Test CA')
    changing.set('privateKey', other.get('privateKey'))
    await expectRefusal(issuerOf, 'key_mismatch')
    changing.set('certificate', other.get('certificate')).delete('rootCertificate')
    expect(await issuerOf()).toBe('CN=Other')
    changing.get('privateKey').fill(0)
    await expectRefusal(issuerOf, 'invalid_key')
    changing.wipe()
    await expectRefusal(issuerOf, 'no_certificate')
  })

  test('ends with its validity', async () => {
    const brief = await createAuthority({ name: 'brief', days: 1 })
    await issue(brief, { name: 'x' })
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * DAY })
    await expectRefusal(() => issue(brief, { name: 'x' }), 'cannot_issue', /expired/)
  })

  test('serves calls that overlap, and calls after a pause', async () => {
    const issued = await Promise.all(['a', 'b', 'c'].map((name) => issue(ca, { name })))
    await new Promise((resolve) => setTimeout(resolve, 5))
    for (const each of [...issued, await issue(ca, { name: 'd' })]) expect((await checkOwn(each)).ok).toBe(true)
  })
})

test('a CA with permitted names certifies no other, and signs nothing that it refuses', async () => {
  const { publicKey, privateKey } = await generateKey('p256')
  const sign = vi.fn((message, { hash }) => privateKey.signMessage(message, { hash }))
  const caKey = externalKey(publicKey, { sign })
  const narrow = await createAuthority({ name: 'narrow', parent: ca, key: caKey, permit: ['a.test', '10.1.2.3/15'] })
  const attempt = (call, ...san) => call(narrow, { name: 'x', san, caKey })
  await attempt(issue, 'a.test', 'x.a.test', '10.0.255.1', 'ann@a.test')
  await attempt(checkIssue, 'x.a.test')
  for (const name of ['b.test', 'xa.test', '10.2.0.1', '::1', 'ann@b.test', 'urn:x:y']) {
    for (const call of [issue, checkIssue]) await expectRefusal(() => attempt(call, name), 'cannot_issue')
  }
  expect(sign).toHaveBeenCalledOnce()
  sign.mockImplementation(() => privateKey.signMessage('another message'))
  await expectRefusal(() => attempt(issue, 'a.test'), 'cannot_issue', /invalid signature/)
  await expectRefusal(() => createAuthority({ name: 'x', permit: ['http://a.test'] }), 'invalid_argument')
})

test.each([
  [{ name: 'api.test:8443' }, /has a port/],
  [{ name: '10.0.0.7:443' }, /has a port/],
  [{ type: 'secp256k1' }, /secp256k1/],
  [{ type: 'ed25519' }, /ed25519/],
  [{ type: 'p521' }, /p521/],
  [{ days: 826 }, /825 days/],
  [{ days: 4000, usage: 'client' }, /ends with its authority/],
  [{ wishes: { name: 'x', san: ['a.test', 'b.test'] }, san: ['a.test'] }, /asks for the name b\.test,/],
  [{ wishes: { name: 'Ann Lee' } }, /asks for the name Ann Lee,/],
  [{ days: 826, usage: 'client' }],
  [{ name: 'gateway-7', san: ['10.0.0.7'] }],
  [{ name: 'A.b.test', san: ['*.b.test'] }],
  [{ name: 'fe80::1:443' }],
])('warns of %j', async ({ wishes, ...options }, pattern) => {
  const request = wishes && (await createRequest(device(), wishes))
  const said = []
  await issue(ca, { name: 'x', ...options, request, onWarning: ({ message }) => said.push(message) })
  expect(said).toEqual(pattern ? [expect.stringMatching(pattern)] : [])
})

test.each([[{ san: ['a.test'] }], [{ san: ['urn:a:b', 'urn:a:c'] }], [{ type: 'p256' }], [{ profile: 'opc' }]])(
  'the profile opcua refuses %j',
  (options) =>
    expectRefusal(() => issue(ca, { name: 'x', san: ['urn:a:b'], profile: 'opcua', ...options }), 'invalid_argument'),
)

describe.skipIf(!hasOpenssl)('openssl verify -x509_strict', () => {
  function expectAccepted({ verify }, issued, ...flags) {
    const chain = certificateChain(issued).map((each) => each.toPem())
    for (const purpose of ['sslserver', 'sslclient']) {
      const { ok, said } = verify(
        chain,
        issued.text('rootCertificate'),
        '-x509_strict',
        '-check_ss_sig',
        '-purpose',
        purpose,
        ...flags,
      )
      expect(ok, said).toBe(true)
    }
  }

  test.each(SIGNING_TYPES)('accepts %s under an intermediate, past 2049', async (type) => {
    const days = 20_000
    const root = await createAuthority({ name: 'root', organization: 'Müller & Co', type, days })
    const issued = await issue(await createAuthority({ name: 'ca', parent: root, type, days }), {
      name: 'a.test',
      type,
      days,
    })
    expect(daysOf(issued)).toBe(days)
    expectAccepted(workbench(), issued, '-verify_hostname', 'a.test')
  })

  test('accepts what a CA from OpenSSL issues, whatever strings its name has', async () => {
    const bench = workbench()
    const issuing = new Container({ certificate: pki('issuing.crt', 'root.crt'), privateKey: pki('issuing.key') })
    expectAccepted(bench, await issue(issuing, { name: 'no host' }))
    const privateKey = newKey()
    for (const mask of ['default', 'pkix']) {
      const config = bench.file(`[req]\ndistinguished_name=dn\nstring_mask=${mask}\n[dn]\n`)
      const name = ['-utf8', '-multivalue-rdn', '-subj', '/C=DE/O=Müller+OU=Łódź/CN=root']
      const extensions = CA.flatMap((each) => ['-addext', each])
      const pem = bench.run('req', '-x509', '-config', config, '-key', bench.file(privateKey), ...name, ...extensions)
      const issued = await issue(new Container({ certificate: pem, privateKey }), { name: 'x' })
      expect(certificate(issued).issuer).toMatch(/O=Müller/)
      expect(certificate(issued).issuer).toMatch(/OU=Łódź/)
      expectAccepted(bench, issued)
    }
  })

  test.each(SIGNING_TYPES)('accepts a %s request, of which only the key is used', async (type) => {
    const bench = workbench()
    const privateKey = pki(`${type}.key`)
    const wishes = ['-addext', CA[0], '-addext', 'subjectAltName=DNS:bank.test']
    const issued = await issue(ca, { name: 'a.test', request: bench.request('/CN=admin', privateKey, ...wishes) })
    expect(certificate(issued)).toMatchObject({ subject: 'CN=a.test', names: ['a.test'], isAuthority: false })
    expectAccepted(bench, issued)
    expect((await checkOwn(await setCredentials(issued, { privateKey }))).ok).toBe(true)
  })

  test.each(SIGNING_TYPES)('takes our %s request', async (type) => {
    const { attempt, file } = workbench()
    const request = await createRequest(device(type), { name: 'a.test', organization: 'O', san: ['b.test', '::1'] })
    const { stdout, stderr } = attempt('req', '-in', file(request), '-noout', '-verify', '-text')
    expect(stdout + stderr).toMatch(/verify OK/)
    expect(stdout).toMatch(/O ?= ?O, CN ?= ?a.test.*DNS:b.test, IP Address:0:0:0:0:0:0:0:1/s)
  })

  test('reads our constraints, URL of the list and OPC UA usages', async () => {
    const bench = workbench()
    const textOfPem = (container) => bench.run('x509', '-in', bench.file(container.text('certificate')), '-text')
    const permit = ['a.test', '10.0.0.0/8']
    const narrow = await createAuthority({ name: 'narrow', parent: ca, pathLength: 1, permit })
    expect(textOfPem(narrow)).toMatch(
      /pathlen:1.*Constraints: critical\s+Permitted:\s+DNS:a.test.*10.0.0.0\/255.0.0.0/s,
    )
    const options = { name: 'x', san: ['x.a.test', 'urn:a:b'], crlUrl: 'http://a.test/a.crl', profile: 'opcua' }
    const issued = await issue(ca, { ...options, request: await createRequest(device('rsa'), { name: 'x' }) })
    expect(textOfPem(issued)).toMatch(
      /Digital Signature, Non Repudiation, Key Encipherment, Data Encipherment.*URI:http:\/\/a.test\/a.crl/s,
    )
    expectAccepted(bench, issued)
  })

  test('what it would refuse is not issued', async () => {
    const { make, request } = workbench()
    const from = ({ pem, key }, options) => issue(new Container({ certificate: pem, privateKey: key }), options)
    const limited = make('root', null, [...CA, 'nameConstraints=permitted;DNS:a.test'])
    expect(certificate(await from(limited, { name: 'x.a.test' })).names).toEqual(['x.a.test'])
    await expectRefusal(() => from(limited, { name: 'b.test' }), 'cannot_issue', /may not certify/)
    await expectRefusal(() => from(make('root', null, CA, { days: -1 }), { name: 'x' }), 'cannot_issue', /expired/)
    await expectRefusal(
      () => issue(ca, { name: 'x', request: request('/CN=x', newKey(), '-sha1') }),
      'invalid_request',
      /weak/,
    )
  })
})
