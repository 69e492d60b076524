import { Container } from '@eraf/core'
import { check } from '@eraf/x509'
import { beforeAll, describe, expect, test } from 'vitest'
import { codesOf, expectRefusal, pki } from './helpers.js'
import { CA, hasOpenssl, LEAF, newKey, sharedWorkbench } from './openssl.js'

describe.skipIf(!hasOpenssl)('verdicts', () => {
  const openBench = sharedWorkbench()
  let bench, root, leaf
  const codes = async ({ pem }, options) =>
    codesOf(await check(new Container({ certificate: pem }), { trust: root.pem, ...options }))

  beforeAll(() => {
    bench = openBench()
    root = bench.make('root', undefined, CA)
    leaf = bench.make('api.example', root, LEAF)
  })

  test("a server's host must be among the alternative names, if there are any", async () => {
    const other = bench.make('api.example', root, [...LEAF, 'subjectAltName=IP:10.0.0.7'])
    const name = 'api.example'
    expect(await codes(other, { name, purpose: 'server' })).toEqual(['name_mismatch'])
    expect(await codes(other, { name, purpose: 'client' })).toEqual([])
    expect(await codes(leaf, { name, purpose: 'server' })).toEqual([])
  })

  test.each([
    ['secp112r1', false],
    ['prime192v1', false],
    ['sect163k1', false],
    ['brainpoolP160r1', false],
    ['secp224r1', true],
  ])('a key on %s, as OpenSSL judges it', async (namedCurve, isStrong) => {
    const made = bench.make('leaf', root, LEAF, { key: newKey('ec', { namedCurve }) })
    expect([await codes(made), bench.verify([made.pem], root.pem).ok]).toEqual([isStrong ? [] : ['weak_key'], isStrong])
  })

  test('DSA is weak, and so is a weak CA whose signature cannot be verified', async () => {
    const dsa = bench.make('dsa', root, LEAF, { key: newKey('dsa', { modulusLength: 1024 }) })
    expect(await codes(dsa)).toEqual(['weak_key'])
    const weak = bench.make('weak', undefined, CA, { key: newKey('ec', { namedCurve: 'prime192v1' }) })
    expect(await codes(bench.make('leaf', weak, LEAF), { trust: weak.pem })).toContain('weak_key')
  })

  test.each([
    ['-addtrust serverAuth', true, false, true],
    ['-addtrust emailProtection', false, false, true],
    ['-addtrust anyExtendedKeyUsage -addreject serverAuth', false, true, false],
    ['-addreject anyExtendedKeyUsage', false, false, false],
    ['-setalias root', true, true, true],
  ])('a root with %s', async (flags, server, client, unspecified) => {
    const marked = bench.run('x509', '-in', bench.file(root.pem), '-trustout', ...flags.split(' '))
    for (const [purpose, isOk] of [
      ['server', server],
      ['client', client],
      [undefined, unspecified],
    ]) {
      for (const trust of [marked, marked + root.pem, [root.pem, marked]]) {
        // A plain copy in the chain lifts nothing either.
        expect(await codes({ pem: leaf.pem + root.pem }, { trust, purpose })).toEqual(isOk ? [] : ['untrusted'])
      }
      if (purpose) expect(bench.verify([leaf.pem], marked, '-purpose', `ssl${purpose}`).ok).toBe(isOk)
    }
  })

  test('what is remembered of a CA gives no verdict for another time, root or container', async () => {
    const ca = bench.make('ca', root, CA, { days: 2 })
    const container = new Container({ certificate: bench.make('leaf', ca, LEAF).pem + ca.pem })
    const trust = root.pem
    expect(codesOf(await check(container, { trust }))).toEqual([])
    expect(codesOf(await check(container, { trust, at: new Date(Date.now() + 3 * 86_400_000) }))).toEqual(['expired'])
    const twin = bench.make('root', undefined, [...CA, 'subjectKeyIdentifier=none'])
    expect(codesOf(await check(container, { trust: twin.pem }))).toEqual(['bad_signature'])
    container.set('certificate', pki('p256.crt'))
    expect(codesOf(await check(container, { trust }))).toContain('untrusted')
  })

  describe('the opcua profile', () => {
    const USAGE = 'keyUsage=digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment'
    const SOUND = {
      usage: USAGE,
      sides: 'extendedKeyUsage=serverAuth,clientAuth',
      names: 'subjectAltName=URI:urn:plant:pump,DNS:pump.example',
    }
    const make = (change, issuer = root, key = pki('rsa.key')) =>
      bench.make('/O=Plant/CN=pump', issuer, Object.values({ ...SOUND, ...change }), { key })

    test.each([
      ['a sound certificate', {}, []],
      ['no dataEncipherment', { usage: USAGE.replace(',dataEncipherment', '') }, ['key_usage']],
      ['no key usage', { usage: '' }, ['key_usage']],
      ['no extended key usage', { sides: '' }, ['wrong_purpose']],
      ['no URI', { names: 'subjectAltName=DNS:pump.example' }, ['wrong_purpose']],
    ])('%s', async (_, change, expected) => {
      const made = make(change)
      expect([await codes(made), await codes(made, { profile: 'opcua' })]).toEqual([[], expected])
    })

    test("the key's type, a server's host, the URI, and a self-signed certificate", async () => {
      const profile = 'opcua'
      expect(await codes(make({}, root, newKey()), { profile })).toEqual(['wrong_purpose'])
      const client = make({ names: 'subjectAltName=URI:urn:plant:pump' })
      expect(await codes(client, { profile, purpose: 'client', name: 'urn:plant:pump' })).toEqual([])
      expect(await codes(client, { profile, purpose: 'server' })).toEqual(['wrong_purpose'])
      expect(await codes(client, { profile, name: 'urn:plant:valve' })).toEqual(['name_mismatch'])
      const [lacking, whole] = [make({}, null), make({ usage: `${USAGE},keyCertSign` }, null)]
      expect(await codes(lacking, { profile, trust: lacking.pem })).toEqual(['key_usage'])
      expect(await codes(whole, { profile, trust: whole.pem })).toEqual([])
      await expectRefusal(() => codes(whole, { profile: 'opc' }), 'invalid_argument')
    })
  })
})
