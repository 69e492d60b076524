import { readdirSync } from 'node:fs'
import { Container } from '@eraf/core'
import { writePem } from '@eraf/keys/pem'
import { check, parseCertificates } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { samplePath, sampleText } from '../../../testdata/index.js'
import { checkOwn, codesOf } from './helpers.js'
import { CA, hasOpenssl, LEAF, newKey, workbench } from './openssl.js'

const rsa = (modulusLength) => newKey('rsa', { modulusLength })
const pathLength = (n) => [`basicConstraints=critical,CA:TRUE,pathlen:${n}`]
const NO_IDS = ['subjectKeyIdentifier=none', 'authorityKeyIdentifier=none']

const usual = {}

/** A root, a CA and a leaf, of which each can differ from the usual. */
const three =
  ({ root = CA, ca = CA, leaf = LEAF, name = 'leaf', rootOptions, caOptions, leafOptions }) =>
  ({ make }) => {
    const isUsualRoot = root === CA && !rootOptions
    usual.root ??= make('root', null, CA)
    usual.ca ??= make('ca', usual.root, CA)
    const top = isUsualRoot ? usual.root : make('root', null, root, rootOptions?.())
    const middle = isUsualRoot && ca === CA && !caOptions ? usual.ca : make('ca', top, ca, caOptions?.())
    return { chain: [make(name, middle, leaf, leafOptions?.()), middle], roots: [top] }
  }
const constrained = (constraints, san, name) =>
  three({ ca: [...CA, `nameConstraints=critical,${constraints}`], leaf: san ? [`subjectAltName=${san}`] : LEAF, name })
const directory = (name) =>
  three({ ca: [...CA, 'nameConstraints=critical,permitted;dirName:base', '[base]', 'O=Fleet'], name })
const pss = (...more) => ({ args: ['-sigopt', 'rsa_padding_mode:pss', ...more] })

// Each is: what it is, the problem that we must find (or none), how to make it, and options for us and for OpenSSL.
const AGREED = [
  ['a plain chain', null, three({})],
  ['a path length of 1 over one CA', null, three({ root: pathLength(1), ca: pathLength(0) })],
  ['a path length of 0 over one CA', 'path_length', three({ root: pathLength(0) })],
  ['a CA without keyCertSign', 'key_usage', three({ ca: [CA[0], 'keyUsage=digitalSignature'] })],
  ['a root without keyCertSign', 'key_usage', three({ root: [CA[0], 'keyUsage=cRLSign'] })],
  ['a CA with CA:FALSE', 'not_authority', three({ ca: LEAF })],
  ['a CA with only a key usage', 'not_authority', three({ ca: [CA[1]] })],
  ['a root with CA:FALSE', 'not_authority', three({ root: LEAF })],
  ['a root with only a key usage', null, three({ root: [CA[1]] })],
  ['a root with neither', 'not_authority', three({ root: ['subjectAltName=DNS:root.test'] })],
  ['a leaf without extensions', null, three({ leaf: null })],
  ['a CA without extensions', 'not_authority', three({ ca: null })],
  ['an unknown extension', null, three({ leaf: ['1.2.3.4=ASN1:NULL'] })],
  [
    'an unknown critical one in the leaf',
    'unknown_critical_extension',
    three({ leaf: ['1.2.3.4=critical,ASN1:NULL'] }),
  ],
  ['one in the root', 'unknown_critical_extension', three({ root: [...CA, '1.2.3.4=critical,ASN1:NULL'] })],
  [
    'a critical policy',
    null,
    three({ ca: [...CA, 'certificatePolicies=critical,1.2.3', 'inhibitAnyPolicy=critical,0'] }),
  ],
  ['SHA-1 on the leaf', 'weak_signature', three({ leafOptions: () => ({ args: ['-sha1'] }) })],
  ['SHA-1 on the CA', 'weak_signature', three({ caOptions: () => ({ args: ['-sha1'] }) })],
  ["SHA-1 on the root's own signature", null, three({ rootOptions: () => ({ args: ['-sha1'] }) })],
  ['SHA-512 with P-256', null, three({ leafOptions: () => ({ args: ['-sha512'] }) })],
  ['RSA-1024 in the leaf', 'weak_key', three({ leafOptions: () => ({ key: rsa(1024) }) })],
  [
    'RSA with SHA-384',
    null,
    three({ caOptions: () => ({ key: rsa(2048) }), leafOptions: () => ({ args: ['-sha384'] }) }),
  ],
  ['RSA-PSS', null, three({ caOptions: () => ({ key: rsa(2048) }), leafOptions: () => pss() })],
  [
    'RSA-PSS with a salt of 20',
    null,
    three({ caOptions: () => ({ key: rsa(2048) }), leafOptions: () => pss('-sigopt', 'rsa_pss_saltlen:20') }),
  ],
  ['an RSA-PSS key in the CA', null, three({ caOptions: () => ({ key: newKey('rsa-pss', { modulusLength: 2048 }) }) })],
  [
    'Ed25519 over secp256k1',
    null,
    three({
      rootOptions: () => ({ key: newKey('ed25519') }),
      caOptions: () => ({ key: newKey('ec', { namedCurve: 'secp256k1' }) }),
    }),
  ],
  ['an expired CA', 'expired', three({ caOptions: () => ({ days: -1 }) })],
  ['an expired root', 'expired', three({ rootOptions: () => ({ days: -1 }) })],
  ['a time before it starts', 'not_yet_valid', three({}), { at: new Date(1e12) }, ['-attime', '1000000000']],

  ['a permitted host', null, constrained('permitted;DNS:example.com', 'DNS:a.EXAMPLE.com,DNS:example.com')],
  ['a host that only ends alike', 'name_constraint', constrained('permitted;DNS:example.com', 'DNS:badexample.com')],
  ['one host of two outside', 'name_constraint', constrained('permitted;DNS:a.test', 'DNS:a.test,DNS:b.test')],
  ['a leading dot and the domain itself', 'name_constraint', constrained('permitted;DNS:.a.test', 'DNS:a.test')],
  ['an excluded host', 'name_constraint', constrained('excluded;DNS:a.test', 'DNS:x.a.test')],
  ['a host beside an exclusion', null, constrained('excluded;DNS:a.test', 'DNS:b.test')],
  ['a host in the common name', 'name_constraint', constrained('permitted;DNS:a.test', null, 'b.test')],
  ['a common name beside a DNS name', null, constrained('permitted;DNS:a.test', 'DNS:a.test', 'b.test')],
  ['an address under a host constraint', null, constrained('permitted;DNS:a.test', 'IP:10.0.0.1')],
  ['a permitted address', null, constrained('permitted;IP:10.0.0.0/255.255.240.0', 'IP:10.0.15.1')],
  ['an address outside', 'name_constraint', constrained('permitted;IP:10.0.0.0/255.255.240.0', 'IP:10.0.16.1')],
  ['a mask with a gap', 'name_constraint', constrained('permitted;IP:10.0.0.1/255.0.0.255', 'IP:10.0.0.2')],
  ['IPv6 where IPv4 is permitted', 'name_constraint', constrained('permitted;IP:0.0.0.0/0.0.0.0', 'IP:::1')],
  ['a permitted mailbox', null, constrained('permitted;email:a.test', 'email:x@a.test')],
  ['a mailbox on a subdomain', 'name_constraint', constrained('permitted;email:a.test', 'email:x@b.a.test')],
  ['another mailbox', 'name_constraint', constrained('permitted;email:x@a.test', 'email:y@a.test')],
  [
    'a mailbox in the subject',
    'name_constraint',
    constrained('permitted;email:a.test', null, '/emailAddress=x@b.test'),
  ],
  ['a permitted URI', null, constrained('permitted;URI:.a.test', 'URI:spiffe://x.a.test/y')],
  ['a URI outside', 'name_constraint', constrained('permitted;URI:a.test', 'URI:https://b.test/a.test')],
  ['a URI without a host', 'unevaluated_constraint', constrained('excluded;URI:a.test', 'URI:urn:x:y')],
  ['a constraint on a registered ID', 'unevaluated_constraint', constrained('permitted;RID:1.2.3', 'RID:1.2.3')],
  ['a permitted subject', null, directory('/O=fleet/CN=leaf')],
  ['a subject outside', 'name_constraint', directory('/O=Fleet 2/CN=leaf')],
  [
    'a constraint in the root',
    'name_constraint',
    three({ root: [...CA, 'nameConstraints=permitted;DNS:a.test'], leaf: ['subjectAltName=DNS:b.test'] }),
  ],

  ...[
    ['server', { leaf: ['extendedKeyUsage=serverAuth'] }, null],
    ['client', { leaf: ['extendedKeyUsage=serverAuth'] }, 'wrong_purpose'],
    ['server', { ca: [...CA, 'extendedKeyUsage=clientAuth'] }, 'wrong_purpose'],
    ['server', { leaf: ['extendedKeyUsage=anyExtendedKeyUsage'] }, 'wrong_purpose'],
    ['client', { leaf: ['keyUsage=keyEncipherment'] }, 'wrong_purpose'],
  ].map(([purpose, parts, code]) => [
    `a ${purpose} with ${Object.values(parts)[0].at(-1)}`,
    code,
    three(parts),
    { purpose },
    ['-purpose', `ssl${purpose}`],
  ]),
  ...[
    ['DNS:*.a.test', 'X.a.test', null],
    ['DNS:*.a.test', 'x.y.a.test', 'name_mismatch'],
    ['DNS:*.a.test', 'a.test', 'name_mismatch'],
    ['DNS:*.test', 'a.test', 'name_mismatch'],
    ['DNS:a.test', 'cn.test', 'name_mismatch'],
    ['IP:10.0.0.1', 'cn.test', null],
    ['IP:2001:db8::1', '2001:DB8:0::1', null, '-verify_ip'],
    ['DNS:10.0.0.1', '10.0.0.1', 'name_mismatch', '-verify_ip'],
    ['email:Ann@A.test', 'Ann@a.test', null, '-verify_email'],
    ['email:Ann@a.test', 'ann@a.test', 'name_mismatch', '-verify_email'],
  ].map(([san, name, code, flag = '-verify_hostname']) => [
    `${name} against ${san}`,
    code,
    three({ name: 'cn.test', leaf: [`subjectAltName=${san}`] }),
    { name },
    [flag, name],
  ]),

  [
    'a CA that renewed its key, under a path length of 0',
    null,
    ({ make }) => {
      const root = make('root', null, pathLength(0))
      const renewed = make('root', root, CA)
      return { chain: [make('leaf', renewed, LEAF), renewed], roots: [root] }
    },
  ],
  ...[
    ['the old root', null, ({ old }) => [old]],
    ['the new root', null, ({ fresh }) => [fresh]],
    ['neither', 'untrusted', ({ other }) => [other]],
  ].map(([which, code, pick]) => [
    `a cross-signed root, trusting ${which}`,
    code,
    ({ make }) => {
      const [old, fresh, other] = ['old', 'new', 'other'].map((name) => make(name, null, CA))
      const cross = make('new', old, CA, { key: fresh.key })
      return { chain: [make('leaf', fresh, LEAF), cross], roots: pick({ old, fresh, other }) }
    },
  ]),
  [
    'an expired cross-signature beside the trusted new root',
    null,
    ({ make }) => {
      const [old, fresh] = [make('old', null, CA, { days: -1 }), make('new', null, CA)]
      return { chain: [make('leaf', fresh, LEAF), make('new', old, CA, { key: fresh.key })], roots: [old, fresh] }
    },
  ],
  ...[
    ['two roots of one name', null, CA, (real, twin) => [twin, real]],
    ["a root of the same name in the real one's place", 'untrusted', CA, (_, twin) => [twin]],
    ['the same, without key IDs', 'bad_signature', [...CA, ...NO_IDS], (_, twin) => [twin]],
  ].map(([title, code, extensions, pick]) => [
    title,
    code,
    ({ make }) => {
      const [real, twin] = [make('root', null, extensions), make('root', null, extensions)]
      return { chain: [make('leaf', real, extensions === CA ? LEAF : NO_IDS)], roots: pick(real, twin) }
    },
  ]),
  [
    'a root beside its expired predecessor',
    null,
    ({ make }) => {
      const expired = make('root', null, CA, { days: -1 })
      return { chain: [make('leaf', expired, LEAF)], roots: [expired, make('root', null, CA, { key: expired.key })] }
    },
  ],
  [
    'an issuer name in other case and spacing',
    null,
    ({ make }) => {
      const root = make('My  Root', null, CA)
      return { chain: [make('leaf', root, LEAF)], roots: [make('my root', null, CA, { key: root.key })] }
    },
  ],
  [
    'a root that comes only in the chain',
    'untrusted',
    ({ make }) => {
      const root = make('root', null, CA)
      return { chain: [make('leaf', root, LEAF), root], roots: [make('other', null, CA)] }
    },
  ],
  [
    'a trusted self-signed leaf',
    null,
    ({ make }) => {
      const leaf = make('leaf', null, LEAF)
      return { chain: [leaf], roots: [leaf] }
    },
  ],
  [
    'a changed signature',
    'bad_signature',
    (bench) => {
      const { chain, roots } = three({})(bench)
      const { der } = parseCertificates(chain[0].pem)[0]
      der[der.length - 1] ^= 1
      return { chain: [{ pem: writePem('CERTIFICATE', der) }, chain[1]], roots }
    },
  ],
]

const STRICTER = [
  ['a required policy', 'unevaluated_constraint', three({ ca: [...CA, 'policyConstraints=requireExplicitPolicy:0'] })],
  ['a wildcard over an excluded host', 'name_constraint', constrained('excluded;DNS:x.a.test', 'DNS:*.a.test')],
  ['an excluded host with a final dot', 'name_constraint', constrained('excluded;DNS:a.test', 'DNS:a.test.')],
]

async function judge(build, options = {}, flags = []) {
  const bench = workbench()
  const made = build(bench)
  const chain = made.chain.map(({ pem }) => pem)
  const trust = made.roots.map(({ pem }) => pem).join('')
  const ours = await check(new Container({ certificate: chain.join('') }), { trust, ...options })
  return { ours, theirs: bench.verify(chain, trust, ...flags) }
}

describe.skipIf(!hasOpenssl)('check beside openssl verify', () => {
  test('every certificate of testdata/pki, with each chain and each trust', async () => {
    const bench = workbench()
    const pem = (names) => names.map((name) => sampleText(`pki/${name}.crt`))
    const leaves = readdirSync(samplePath('pki')).flatMap((name) => /^(.*)\.crt$/.exec(name)?.[1] ?? [])
    const verdicts = []
    for (const leaf of leaves) {
      const chains = { 'under-leaf': [[], ['p256', 'issuing']], issuing: [[]], root: [[]], 'other-root': [[]] }
      for (const rest of chains[leaf] ?? [[], ['issuing']]) {
        for (const roots of [['root'], ['other-root'], ['issuing'], ['issuing', 'root']]) {
          const [chain, trust] = [pem([leaf, ...rest]), pem(roots).join('')]
          const { ok } = await check(new Container({ certificate: chain.join('') }), { trust })
          expect(ok, `${leaf} with [${rest}] under ${roots}`).toBe(bench.verify(chain, trust).ok)
          verdicts.push(ok)
        }
      }
    }
    expect(verdicts.filter(Boolean)).toHaveLength(23)
  })

  test.each(AGREED)('%s: %s', async (_, code, build, options, flags) => {
    const { ours, theirs } = await judge(build, options, flags)
    expect(codesOf(ours)).toEqual(code ? [code] : [])
    expect(ours.ok, theirs.said).toBe(theirs.ok)
  })

  test.each(STRICTER)('%s fails, though OpenSSL takes it', async (_, code, build) => {
    const { ours, theirs } = await judge(build)
    expect([codesOf(ours), theirs.ok]).toEqual([[code], true])
  })

  test('a chain may have ten certificates and not eleven', async () => {
    const { make } = workbench()
    const chain = [make('0', null, CA)]
    while (chain.length < 11) chain.unshift(make(String(chain.length), chain[0], CA))
    const checkFrom = (start) =>
      checkOwn(
        new Container({
          certificate: chain
            .slice(start)
            .map(({ pem }) => pem)
            .join(''),
        }),
      )
    expect((await checkFrom(1)).ok).toBe(true)
    expect(codesOf(await checkFrom(0))).toEqual(['chain_too_long'])
  })

  test('CAs that all sign each other end the search', async () => {
    const { make } = workbench()
    const [a, b] = [make('a', null, CA), make('b', null, CA)]
    const mesh = Array.from({ length: 6 }, () => [make('a', b, CA, { key: a.key }), make('b', a, CA, { key: b.key })])
    const certificate = [make('leaf', a, LEAF), ...mesh.flat()].map(({ pem }) => pem).join('')
    expect(codesOf(await check(new Container({ certificate }), { trust: sampleText('pki/root.crt') }))).toEqual([
      'chain_too_long',
    ])
  })

  test('names times constraints have a limit', async () => {
    const list = (prefix) => Array.from({ length: 300 }, (_, i) => `${prefix}DNS:h${i}.test`).join(',')
    const { ours } = await judge(constrained(list('permitted;'), list('')))
    expect(codesOf(ours)).toEqual(['unevaluated_constraint'])
  })
})
