// The life of a certificate in @eraf/x509: request, intermediate, renewal and revocation.
import { generateKey } from '@eraf/keys'
import { check, createAuthority, createRequest, issue, renew, revoke } from '@eraf/x509'
import { expectEqual, expectRefusal } from '../expect.js'

export function fleetCases(test) {
  test('x509: requests, renews and revokes under an intermediate', async () => {
    const root = await createAuthority({ name: 'Root' })
    const ca = await createAuthority({ name: 'CA', parent: root, permit: ['fleet.example'] })
    const name = 'a.fleet.example'
    const request = await createRequest((await generateKey('p256')).privateKey, { name })
    const [old, other] = [await issue(ca, { name, request }), await issue(ca, { name })]
    await expectRefusal('cannot_issue', () => issue(ca, { name: 'bank.example' }))

    const crl = await revoke(ca, old, { crl: await revoke(ca, []), reason: 'keyCompromise' })
    await expectRefusal('revoked', () => renew(ca, old, { crl }))
    const renewed = await renew(ca, other, { crl, newKey: true })
    expectEqual((await check(renewed, { trust: root.get('certificate'), crl, name })).problems, [])
  })
}
