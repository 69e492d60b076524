import { utf8 } from '@eraf/core/utils'
import { generateKey, sign, verify } from '@eraf/keys'
import {
  certificate,
  checkIssue,
  createAuthority,
  createRequest,
  isRevoked,
  issue,
  parseRevocationLists,
  renew,
  revoke,
} from '@eraf/x509'

const [ca, next] = [await createAuthority({ name: 'CA' }), await createAuthority({ name: 'Next' })]
const [device, other] = [await issue(ca, { name: 'a.test' }), await issue(ca, { name: 'b.test' })]
const request = utf8(await createRequest(device, { name: 'a.test' }))
const crl = utf8(await revoke(ca, other))
const { privateKey: signer, publicKey } = await generateKey('ed25519')
const context = utf8('site 4')

function summary(container) {
  const { subject, issuer, names, keyType, notBefore, notAfter } = certificate(container)
  const days = Math.round((notAfter - notBefore) / 86_400_000)
  return { subject, issuer, names: [...names], keyType, days, identifier: container.text('identifier') }
}

const subject = { name: 'x', organization: 'O', days: 3 }

export const cases = {
  'x509 createAuthority': () => ({
    call: createAuthority,
    args: [{ ...subject, parent: ca, permit: ['a.test'], type: 'p384' }],
    outcome: summary,
  }),
  'x509 issue': () => ({
    call: issue,
    args: [ca, { ...subject, san: ['a.test'], usage: ['client'], request }],
    outcome: summary,
  }),
  'x509 checkIssue': () => ({ call: checkIssue, args: [ca, { ...subject, request }], outcome: () => 'passed' }),
  'x509 createRequest': () => ({
    call: createRequest,
    args: [device, { name: 'y', san: ['b.test'] }],
    async outcome(request) {
      const said = []
      const issued = await issue(ca, { name: 'x', request, onWarning: ({ message }) => said.push(message) })
      return [said, await certificate(issued).publicKey()]
    },
  }),
  'x509 renew': async () => ({
    call: renew,
    args: [
      next,
      await sign(device, signer, { context }),
      { trust: [ca.get('certificate')], crl: [crl], days: 3, newKey: true, signer, signatureContext: context },
    ],
    outcome: async (renewed) => [summary(renewed), await verify(renewed, publicKey, { context })],
  }),
  'x509 revoke': () => ({
    call: revoke,
    args: [ca, [device, device.get('certificate')], { crl, reason: 'superseded' }],
    outcome: (list) => [parseRevocationLists(list)[0].size, isRevoked(certificate(device), list)],
  }),
}
