import { Container } from '@eraf/core'
import { certificate, createAuthority, issue, renew } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { expectRefusal } from './helpers.js'
import { CA, hasOpenssl, workbench } from './openssl.js'
import { hasVerifiers, refusalsOf } from './verifiers.js'

const root = await createAuthority({ name: 'Root' })
const under = (permit) => createAuthority({ name: 'Devices', parent: root, permit: permit.split(' ') })
const HOST = 'a.fleet.example'

/** By what the CA permits: each a name, and then its alternative names. */
const ISSUED = {
  'fleet.example': [
    [HOST],
    ['fleet.example'],
    ['*.fleet.example'],
    ['gateway-7', HOST],
    ['Press 4', HOST],
    ['4294967296', HOST],
    ['ann@fleet.example', HOST],
    ['x', 'a_b.fleet.example', 'ann@x.fleet.example'],
    ['x', HOST, 'spiffe://fleet.example/press/4', 'https://a.fleet.example:8443/a:b?c#d'],
  ],
  '.fleet.example': [[HOST], ['x', HOST, 'spiffe://a.fleet.example/x']],
  'fleet.example 10.0.0.0/8': [
    ['x', HOST, '10.0.0.7'],
    ['417', HOST, '10.0.0.7'],
    ['10.0.0.7', HOST],
  ],
  'fleet.example fd00::/8': [['x', HOST, 'fd00::7']],
  '10.0.0.0/8 fd00::/8': [['x', 'x.invalid', '10.0.0.7', 'fd00::7']],
}

const REFUSED = {
  'fleet.example': [
    ['admin'],
    ['Admin User'],
    ['evil.example', HOST],
    ['417', HOST],
    ['1.2', HOST],
    ['x', 'ann@fleet.example'],
    ...[
      '10.0.0.7',
      '::1',
      'ann@evil.example',
      'urn:a:b',
      'spiffe://evil.example/x',
      'https://10.0.0.7/',
      'https://ann@a.fleet.example/',
      'https://a.fleet.example?x',
      'https://a.fleet.example/a:b',
      'https://a_b.fleet.example/',
    ].map((other) => ['x', HOST, other]),
  ],
  'fleet.example 10.0.0.0/8': [['10.0.0.7'], ['x', '10.0.0.7'], ['x', HOST, '::1']],
  '10.0.0.0/8': [[HOST], ['x', 'x.invalid', 'ann@fleet.example']],
}

test.each(Object.entries(REFUSED))(
  'a CA for %s refuses other kinds of name, and what some verifier would',
  async (permit, all) => {
    const ca = await under(permit)
    for (const [name, ...san] of all) await expectRefusal(() => issue(ca, { name, san }), 'cannot_issue')
  },
)

describe.skipIf(!hasVerifiers)('OpenSSL, GnuTLS, Go, Java and Python', () => {
  test('accept what is issued, and refuse what a stolen CA signs', async () => {
    const [good, stolen, { make }] = [[], [], workbench()]
    for (const [permit, all] of Object.entries(ISSUED)) {
      const ca = await under(permit)
      for (const [name, ...san] of all) {
        const device = await issue(ca, { name, san })
        good.push({ chain: device.text('certificate'), key: device.text('privateKey') })
      }
      const signer = { pem: ca.text('certificate'), key: ca.text('privateKey') }
      for (const name of [
        'DNS:evil.example',
        'IP:192.168.0.1',
        'IP:2001:db8::1',
        'email:a@evil.example',
        'URI:a://evil.example/',
      ]) {
        const own = permit.includes('fleet') ? HOST : 'x.invalid'
        const { pem, key } = make('x', signer, [`subjectAltName=DNS:${own},${name}`])
        stolen.push({ chain: pem + signer.pem, key, name })
      }
    }
    const refusals = refusalsOf([...good, ...stolen].map((each) => ({ ...each, root: root.text('certificate') })))
    expect(refusals.slice(0, good.length)).toEqual(good.map(() => ({})))
    for (const [index, { name }] of stolen.entries()) {
      // GnuTLS does not hold URIs against constraints.
      const who = ['OpenSSL', 'Go', 'Java', 'Python', ...(name.startsWith('URI') ? [] : ['GnuTLS'])]
      expect(Object.keys(refusals[good.length + index]), name).toEqual(expect.arrayContaining(who))
    }
  }, 240_000)
})

describe.skipIf(!hasOpenssl)('renewing a CA', () => {
  const holding = ({ pem, key }, ...above) =>
    new Container({ certificate: pem + above.map((each) => each.pem).join(''), privateKey: key })

  test('adds no exclusion, and its devices keep their names', async () => {
    const { make, run, file } = workbench()
    const signer = { pem: root.text('certificate'), key: root.text('privateKey') }
    const old = make('Old', signer, [...CA, 'nameConstraints=critical,permitted;DNS:fleet.example'])
    const renewed = await renew(root, holding(old))
    const constraints = (pem) => run('x509', '-in', file(pem), '-noout', '-ext', 'nameConstraints')
    expect(constraints(renewed.text('certificate'))).toBe(constraints(old.pem))
    expect(certificate(await issue(renewed, { name: HOST, san: ['10.0.0.7'] })).names).toEqual([HOST, '10.0.0.7'])
    await expectRefusal(() => issue(renewed, { name: HOST, san: ['urn:a:b'] }), 'cannot_issue', /no host name/)

    const said = []
    await renew(renewed, holding(make('Press 4', old, ['subjectAltName=IP:10.0.0.7']), old), {
      onWarning: ({ code }) => said.push(code),
    })
    expect(said).toContain('name_constraint')
  })

  test('under another root takes along what its old parents forbade', async () => {
    const { make, run, file, verify } = workbench()
    const oldRoot = make('Old Root', null, [
      'basicConstraints=critical,CA:TRUE,pathlen:1',
      'extendedKeyUsage=clientAuth',
      'nameConstraints=permitted;DNS:fleet.example,permitted;IP:10.0.0.0/255.0.0.0,permitted;email:a.example,excluded;DNS:db.fleet.example',
    ])
    const old = make('Old', oldRoot, [
      ...CA,
      'nameConstraints=permitted;DNS:example,permitted;IP:10.1.0.0/255.255.0.0,permitted;email:b.example',
    ])
    const moved = await renew(root, holding(old), { trust: oldRoot.pem })
    const pem = moved.text('certificate')
    expect(run('x509', '-in', file(pem), '-noout', '-text')).toMatch(
      /pathlen:0.*Extended Key Usage: \s+TLS Web Client Authentication\n/s,
    )
    const verdicts = {
      'DNS:a.fleet.example,IP:10.1.0.1': true,
      'DNS:other.example': false,
      'DNS:db.fleet.example': false,
      'IP:10.2.0.1': false,
      'email:x@a.example': false,
      'email:x@b.example': false,
      'email:x@c.example': false,
    }
    for (const [names, ok] of Object.entries(verdicts)) {
      const leaf = make('x', old, [`subjectAltName=${names}`]).pem
      const [before, after] = [verify([leaf, old.pem], oldRoot.pem), verify([leaf, pem], root.text('certificate'))]
      expect([before.ok, after.ok], names).toEqual([ok, ok])
    }
  })
})
