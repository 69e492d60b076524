import { utf8 } from '@eraf/core/utils'
import { parsePrivateKey, sign } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import * as internal from '@eraf/x509/internal'

const [ca, next] = [await x509.createAuthority({ name: 'CA' }), await x509.createAuthority({ name: 'Next' })]
const [issuer, nextIssuer] = [await x509.openIssuer(ca), await x509.openIssuer(next)]
const device = await x509.issue(issuer, { name: 'a.test', san: ['b.test'] })
const leaf = x509.certificate(device)
const request = utf8(await x509.createRequest(device))
const [trust, crl] = [[new Uint8Array(ca.get('certificate'))], [utf8(await x509.revoke(issuer, []))]]
const summary = ({ subject, issuer, names, days, keyFingerprint }) => [
  subject,
  issuer,
  [...names],
  days,
  keyFingerprint,
]
const on =
  (call, ...fixed) =>
  (...args) =>
    call(...fixed, ...args)
const FIXED = 'It takes only certificates and lists, which cannot be changed.'

export const cases = {
  'x509 openIssuer': () => ({
    call: x509.openIssuer,
    args: [ca],
    outcome: (opened) => [opened.certificate.sha256, opened.key.publicKey.fingerprint],
  }),
  'x509 certify': () => ({
    call: on(x509.certify, issuer),
    args: [{ request, subject: '/O=O/CN=x', san: ['c.test'], usage: ['client'], days: 3 }],
    outcome: summary,
  }),
  'x509 renewCertificate': () => ({
    call: on(x509.renewCertificate, nextIssuer, leaf),
    args: [{ trust, crl, addSan: ['c.test'], removeSan: ['b.test'], days: 3 }],
    outcome: summary,
  }),
  'x509/internal renewalPath': () => ({
    call: on(internal.renewalPath, nextIssuer, leaf),
    args: [{ trust, chain: trust }],
    outcome: (path) => path.map(summary),
  }),
  'x509/internal renewCertificateAlong': () => ({
    call: on(internal.renewCertificateAlong, nextIssuer, [leaf, issuer.certificate]),
    args: [{ crl, addSan: ['c.test'], days: 3 }],
    outcome: summary,
  }),
  'x509/internal renewAlong': () => ({
    call: (options) => internal.renewAlong(nextIssuer, [leaf, issuer.certificate], device.clone(), options),
    args: [{ crl, roots: trust, addSan: ['c.test'], days: 3 }],
    outcome: ({ container, certificate }) => [container.text('rootCertificate'), summary(certificate)],
  }),
  'x509/internal crossSign': () => ({
    call: on(internal.crossSign, issuer, nextIssuer.certificate),
    args: [{ days: 3 }],
    outcome: summary,
  }),
  'x509/internal newKeyFor': () => ({
    call: on(internal.newKeyFor, leaf),
    args: [{ type: 'p384' }],
    outcome: ({ type }) => type,
  }),
  'x509 readRequest': () => ({ call: x509.readRequest, args: [request], outcome: ({ der }) => der }),
  'x509 signList': () => ({
    call: on(x509.signList, issuer),
    args: [{ entries: [{ serialNumber: '07', revokedAt: new Date(5000), reason: 'superseded' }], number: 4n }],
    outcome: (list) => JSON.stringify([...list.entries(), String(list.number)]),
  }),
  'x509/internal readTrust': () => ({
    call: internal.readTrust,
    args: [[trust[0], crl[0]].map((bytes) => ({ name: 'a file', bytes }))],
    outcome: ({ roots, lists }) => [roots.map(summary), lists.length],
  }),
  'x509 verifySender': async () => ({
    call: x509.verifySender,
    args: [
      await sign(device, await parsePrivateKey(device.get('privateKey')), { context: 'site 4' }),
      { signer: new Uint8Array(device.get('certificate')), trust, crl, context: utf8('site 4') },
    ],
    outcome: ({ certificate }) => summary(certificate),
  }),
  'x509 certificateStatus': () => ({
    call: x509.certificateStatus,
    args: [device, { trust, crl, expiresWithinDays: 400 }],
    outcome: ({ state, revoked }) => [state, revoked],
  }),
  'x509/internal tlsFiles': () => ({ call: internal.tlsFiles, args: [device], outcome: (files) => [...files] }),
  'x509/internal isSignedBy': FIXED,
}
