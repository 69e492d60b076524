// Revocation lists of @eraf/x509, written and then checked.
import { certificate, check, createAuthority, issue, revoke } from '@eraf/x509'
import { expectEqual } from '../expect.js'

export function revocationCases(test) {
  for (const type of ['p256', 'ed25519']) {
    test(`x509: holds certificates against a ${type} authority's list`, async () => {
      const [authority, namesake] = [
        await createAuthority({ name: 'CA', type }),
        await createAuthority({ name: 'CA', type }),
      ]
      const [good, stolen] = [await issue(authority, { name: 'good' }), await issue(authority, { name: 'stolen' })]
      const trust = authority.text('certificate')
      const codes = async (device, crl) => (await check(device, { trust, crl })).problems.map(({ code }) => code)
      const crl = await revoke(authority, [certificate(stolen)])
      expectEqual(await codes(good, crl), [])
      expectEqual(await codes(stolen, crl), ['revoked'])
      expectEqual(await codes(good, await revoke(namesake, [])), ['invalid_crl'])
    })
  }
}
