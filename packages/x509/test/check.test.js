import { Container } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import { certificate, check, createAuthority, issue, parseCertificates, verifySigner } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { checkOwn, codesOf, derOf, device, expectRefusal, pki, SIGNING_TYPES } from './helpers.js'
import { CA, hasOpenssl, workbench } from './openssl.js'

const DAY = 86_400_000
const trust = pki('root.crt')

describe('check', () => {
  test.each(SIGNING_TYPES)('passes a %s device, and says whose root it used', async (type) => {
    const own = await checkOwn(device(type))
    expect(own).toMatchObject({
      ok: true,
      problems: [],
      trusted: { source: 'container', root: { commonName: 'root' } },
    })
    expect(own.chain.map((each) => each.commonName)).toEqual([`device ${type}`, 'issuing CA', 'root'])
    expect((await check(device(type), { trust })).trusted.source).toBe('trust')
  })

  test('takes trust as DER, objects and lists', async () => {
    for (const each of [
      derOf(trust),
      parseCertificates(trust),
      parseCertificates(trust)[0],
      [pki('other-root.crt'), trust],
    ]) {
      expect((await check(device(), { trust: each })).ok).toBe(true)
    }
  })

  test("with trust, the container's own root counts for nothing", async () => {
    const result = await check(device(), { trust: pki('other-root.crt') })
    expect([result.ok, codesOf(result), result.trusted]).toEqual([false, ['untrusted'], undefined])
  })

  test.each([
    ['key_mismatch', device().set('privateKey', pki('rsa.key'))],
    ['invalid_key', device().set('privateKey', 'not a key')],
    ['invalid_certificate', device().set('certificate', 'not a certificate')],
    ['invalid_certificate', device().set('rootCertificate', 'not a certificate')],
    ['no_certificate', new Container({ token: 't' })],
    ['untrusted', device().delete('rootCertificate')],
    ['untrusted', device().set('certificate', pki('p256.crt'))],
    ['expired', device('expired')],
    ['not_authority', device('under-leaf').set('certificate', pki('under-leaf.crt', 'p256.crt', 'issuing.crt'))],
  ])('reports %s', async (code, container) => {
    const result = await checkOwn(container)
    expect(result.ok).toBe(false)
    expect(codesOf(result)).toContain(code)
  })

  test('counts the days left, to the second', async () => {
    const end = +certificate(device()).notAfter
    const at = async (time, expiresWithinDays) => {
      const result = await checkOwn(device(), { at: new Date(time), expiresWithinDays })
      return [result.daysLeft, ...codesOf(result)]
    }
    expect(await at(end - 30 * DAY, 30)).toEqual([30])
    expect(await at(end - 30 * DAY + 1000, 30)).toEqual([29, 'expires_soon'])
    expect(await at(end)).toEqual([0])
    expect(await at(end + 1000, 30)).toEqual([-1, 'expired'])
  })

  test.skipIf(!hasOpenssl)('the days left are those of the first certificate to end', async () => {
    const { make } = workbench()
    const root = make('root', null, CA, { days: 5 })
    const result = await check(new Container({ certificate: make('leaf', root, null).pem }), {
      trust: root.pem,
      expiresWithinDays: 10,
    })
    expect([result.daysLeft, result.problems[0].message]).toEqual([4, expect.stringContaining('"CN=root" expires')])
  })

  test.each([
    [{ trust: '' }, 'invalid_certificate'],
    [{ trust: [] }, 'invalid_certificate'],
    [{ trust: null }, 'invalid_argument'],
    [{ roots: trust }, 'invalid_argument'],
    [{ at: new Date(Number.NaN) }, 'invalid_argument'],
    [{ at: '2030-01-01' }, 'invalid_argument'],
    [{ name: '' }, 'invalid_argument'],
    [{ purpose: 'toString' }, 'invalid_argument'],
    [{ expiresWithinDays: Number.NaN }, 'invalid_argument'],
  ])('throws at options that would check less: %#', (options, code) =>
    expectRefusal(() => checkOwn(device(), options), code),
  )
})

describe('verifySigner', () => {
  const signed = async (container, options) =>
    sign(container, await parsePrivateKey(container.get('privateKey')), options)

  test.each(SIGNING_TYPES)('returns the certificate of a %s signer', async (type) => {
    expect((await verifySigner(await signed(device(type)), { trust })).commonName).toBe(`device ${type}`)
  })

  test('a name must be in the certificate, not in the identifier', async () => {
    const container = await signed(device().set('identifier', 'admin'))
    for (const name of ['device p256', 'O=Example Fleet, CN=device p256', 'localhost']) {
      expect((await verifySigner(container, { trust, name })).keyType).toBe('p256')
    }
    for (const name of ['admin', 'device', 'Example Fleet', 'CN=device p256']) {
      await expectRefusal(() => verifySigner(container, { trust, name }), 'name_mismatch', /device p256/)
    }
  })

  test('neither a wildcard nor a crafted common name stands for somebody else', async () => {
    const ca = await createAuthority({ name: 'ca' })
    const container = await signed(await issue(ca, { name: 'CN=admin', san: ['*.a.test'] }))
    for (const name of ['CN=admin', 'x.a.test']) {
      await expectRefusal(() => verifySigner(container, { trust: ca.get('certificate'), name }), 'name_mismatch')
    }
  })

  test('refuses a changed field, no signature, another key and another context', async () => {
    const container = await signed(device(), { context: 'a' })
    expect((await verifySigner(container, { trust, context: 'a' })).keyType).toBe('p256')
    const byOtherKey = await signed(device().set('privateKey', pki('p384.key')), { context: 'a' })
    for (const bad of [container.clone().set('token', 'x'), device(), byOtherKey]) {
      await expectRefusal(() => verifySigner(bad, { trust, context: 'a' }), 'bad_signature')
    }
    await expectRefusal(() => verifySigner(container, { trust }), 'bad_signature')
  })

  test('refuses a look-alike CA, an expired signer, and a call without trust', async () => {
    const organization = 'Example Fleet'
    const forged = await signed(
      await issue(await createAuthority({ name: 'root', organization }), { name: 'device p256' }),
    )
    await expectRefusal(() => verifySigner(forged, { trust }), 'invalid_certificate', /trusted/)
    await expectRefusal(
      async () => verifySigner(await signed(device('expired')), { trust }),
      'invalid_certificate',
      /expired/,
    )
    await expectRefusal(() => verifySigner(forged, {}), 'invalid_argument')
    await expectRefusal(() => verifySigner(forged), 'invalid_argument')
  })

  test.skipIf(!hasOpenssl)('holds the key usage and the asked-for name against the constraints', async () => {
    const { make } = workbench()
    const root = make('root', null, [...CA, 'nameConstraints=permitted;DNS:a.test'])
    const attempt = async (extensions, name) => {
      const { pem, key } = make('b.test', root, ['subjectAltName=DNS:a.test', ...extensions])
      return verifySigner(await signed(new Container({ certificate: pem, privateKey: key })), { trust: root.pem, name })
    }
    expect((await attempt([], 'a.test')).names).toEqual(['a.test'])
    await expectRefusal(() => attempt([], 'b.test'), 'invalid_certificate', /may not certify/)
    await expectRefusal(() => attempt(['keyUsage=keyAgreement']), 'invalid_certificate', /key usage/)
  })
})
