// node bench/certificates.js [--quick]
// Issuing and checking P-256 certificates beside @peculiar/x509. Each side reads its CA and its root once.
import 'reflect-metadata'
import { decode, encode } from '@eraf/core'
import { certificate, check, createAuthority, issue, openIssuer, parseTrust } from '@eraf/x509'
import * as peculiar from '@peculiar/x509'
import { compare, QUICK, repeated } from './measure.js'
import { printRows } from './report.js'

const PEER = '@peculiar/x509'
const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
const DEVICE = { name: 'gateway-7', san: ['gateway-7.example.com'] }
const YEAR = 365 * 86_400_000
/** More devices than anything remembers, so that each one checked is new. */
const FLEET_SIZE = QUICK ? 20 : 1000

/** A new key, and a certificate with the extensions that `issue` writes, both as PEM. */
async function peerIssuer(ca) {
  const issuer = new peculiar.X509Certificate(ca.text('certificate'))
  const pkcs8 = peculiar.PemConverter.decodeFirst(ca.text('privateKey'))
  const signingKey = await crypto.subtle.importKey('pkcs8', pkcs8, ECDSA, false, ['sign'])
  const { serverAuth, clientAuth } = peculiar.ExtendedKeyUsage
  const sameForAll = [
    new peculiar.BasicConstraintsExtension(false, undefined, true),
    new peculiar.KeyUsagesExtension(peculiar.KeyUsageFlags.digitalSignature, true),
    new peculiar.ExtendedKeyUsageExtension([serverAuth, clientAuth]),
    new peculiar.AuthorityKeyIdentifierExtension(issuer.getExtension(peculiar.SubjectKeyIdentifierExtension).keyId),
  ]
  return async ({ name, san }) => {
    const { publicKey, privateKey } = await crypto.subtle.generateKey(ECDSA, true, ['sign', 'verify'])
    const made = await peculiar.X509CertificateGenerator.create({
      subject: `CN=${name}`,
      issuer: issuer.subjectName,
      notAfter: new Date(Date.now() + YEAR),
      signingAlgorithm: ECDSA,
      publicKey,
      signingKey,
      extensions: [
        ...sameForAll,
        new peculiar.SubjectAlternativeNameExtension(san.map((value) => ({ type: 'dns', value }))),
        await peculiar.SubjectKeyIdentifierExtension.create(publicKey),
      ],
    })
    return {
      certificate: made.toString('pem'),
      privateKey: peculiar.PemConverter.encode(await crypto.subtle.exportKey('pkcs8', privateKey), 'PRIVATE KEY'),
    }
  }
}

/** The peer only parses, and verifies the signature and the dates. `check` also builds the path and matches the key. */
async function checkers(ca, fleet) {
  const trust = parseTrust(ca.get('rootCertificate'))
  const publicKey = await new peculiar.X509Certificate(ca.text('rootCertificate')).publicKey.export()
  const inTurn = (inputs, isSound) => {
    let next = 0
    return repeated(async () => {
      if (!(await isSound(inputs[next++ % inputs.length]))) throw new Error('A sound certificate was refused')
    })
  }
  const contenders = {
    eraf: inTurn(
      fleet.map((device) => encode(device)),
      async (bytes) => (await check(decode(bytes), { trust })).ok,
    ),
    [PEER]: inTurn(
      fleet.map((device) => device.text('certificate')),
      (pem) => new peculiar.X509Certificate(pem).verify({ publicKey }),
    ),
  }
  // The compiler takes some thousand calls to settle on either side, which is more than `compare` warms up with.
  for (const contender of Object.values(contenders)) await contender(3 * FLEET_SIZE)
  return contenders
}

async function* rows() {
  const ca = await createAuthority({ name: 'Example CA' })
  const [issuer, theirs] = [await openIssuer(ca), await peerIssuer(ca)]
  const like = await issue(issuer, DEVICE)
  const [name] = certificate(like).names
  for (const [field, pem] of Object.entries(await theirs(DEVICE))) like.set(field, pem)
  if (!(await check(like, { trust: ca, name, purpose: 'server' })).ok) throw new Error(`${PEER} is wrong`)
  const issuers = { eraf: repeated(() => issue(issuer, DEVICE)), [PEER]: repeated(() => theirs(DEVICE)) }
  for (const contender of Object.values(issuers)) await contender(FLEET_SIZE)
  yield { work: '`issue`, with a new key', times: await compare(issuers) }

  const fleet = []
  for (let i = 0; i < FLEET_SIZE; i++) fleet.push(await issue(issuer, { name: `gateway-${i}.example.com` }))
  issuer.close()
  yield { work: '`check` of a new container', times: await compare(await checkers(ca, fleet)) }
  const keyless = fleet.map((device) => device.clone().delete('privateKey'))
  yield { work: '`check` of one without a private key', times: await compare(await checkers(ca, keyless)) }
}

await printRows(rows())
