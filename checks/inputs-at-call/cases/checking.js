import { utf8 } from '@eraf/core/utils'
import { parsePrivateKey, sign } from '@eraf/keys'
import { Certificate, certificate, check, createAuthority, issue, revoke, verifySigner } from '@eraf/x509'

const ca = await createAuthority({ name: 'Example CA' })
const device = await issue(ca, { name: 'gateway-7' })
const trust = [new Uint8Array(ca.get('rootCertificate'))]
const crl = [utf8(await revoke(ca, []))]
const context = utf8('site 4')
const at = new Date(Date.now() + 60_000)

export const cases = {
  'x509 check': () => ({ call: check, args: [device, { trust, crl, at, name: 'gateway-7', purpose: 'client' }] }),
  'x509 check, with the wrong key': () => ({
    call: check,
    args: [device.clone().set('privateKey', ca.get('privateKey')), { trust, name: 'gateway-8', profile: 'opcua' }],
  }),
  'x509 verifySigner': async () => ({
    call: verifySigner,
    args: [
      await sign(device, await parsePrivateKey(device.get('privateKey')), { context }),
      { trust, crl, at, context, name: 'gateway-7' },
    ],
  }),
  'x509 Certificate.publicKey': () => ({
    call: (der) => new Certificate(der).publicKey(),
    args: [certificate(device).der],
  }),
}
