// Certificates, PKCS#7 and signing requests in DER, and the chain check on whatever is read.
import assert from 'node:assert/strict'
import { Container } from '@eraf/core'
import { readPem } from '@eraf/keys/pem'
import { check as checkChain, createAuthority, issue, parseCertificates } from '@eraf/x509'
import { assertSameBytes, attempt, readSample, readSamples } from '../oracle.js'
import { outputOf } from '../tools.js'

const genuine = parseCertificates(readSamples('testdata/pki', /\.crt$/))
const [root, issuing, leaf] = ['root', 'issuing', 'p256'].map(
  (name) => parseCertificates(readSample(`testdata/pki/${name}.crt`))[0],
)
const authority = createAuthority({ name: 'Fuzz', type: 'ed25519' })
const at = new Date(leaf.notBefore.getTime() + 1000)

const NAMES = 'DNS:*.a.example,IP:10.0.0.7,IP:::1,email:a@a.example,URI:spiffe://a.example/b,otherName:1.2.3;UTF8:c'
const CONSTRAINTS = 'permitted;DNS:.example,permitted;IP:10.0.0.0/255.0.0.0,excluded;email:.b.example,excluded;URI:b'

export const seeds = () => [
  ...genuine.map(({ der }) => der),
  ...readSamples('testdata/inputs', /\.(p7b|csr)$|^trusted/).flatMap((file) => readPem(file)[0]?.der ?? file),
  outputOf(`openssl req -x509 -key testdata/pki/ed25519.key -outform der -utf8 -multivalue-rdn -subj '/O=é+OU=b/CN=a' \
    -addext 'subjectAltName=${NAMES}' -addext 'nameConstraints=critical,${CONSTRAINTS}' -addext extendedKeyUsage=serverAuth`),
]

export async function check(input) {
  const certificates = attempt(() => parseCertificates(input))
  if (!certificates) return void (await attempt(async () => issue(await authority, { name: 'a', request: input })))
  const [first] = certificates
  for (const text of Object.values(first.toJSON()).flat()) assert(!/\p{Cc}/u.test(text), 'A name is not printable.')
  await attempt(() => first.publicKey())
  // One that its file marks as not trusted is never written without that mark.
  const pem = attempt(() => first.toPem())
  if (!pem) return void (await checkChain(new Container({ certificate: leaf.toPem() }), { trust: first, at }))
  assertSameBytes(parseCertificates(pem)[0].der, first.der, 'A certificate changes when written and read.')

  // As a leaf, only what the CA really signed may be trusted. `check` reports and never throws.
  const container = new Container({ certificate: pem + issuing.toPem() })
  const { ok, chain } = await checkChain(container, { trust: root, at })
  if (ok) {
    assert(
      genuine.some(({ sha256 }) => sha256 === chain[0].sha256),
      'A changed certificate is trusted.',
    )
  }
  // Nobody checks the signature of a root, so there every extension takes effect.
  const name = ['b.a.example', '10.0.0.7', 'a@a.example', 'spiffe://a.example/b'][input.at(-1) % 4]
  const certificate = first.subject === issuing.subject ? leaf : first
  await checkChain(new Container({ certificate: certificate.toPem() }), { trust: first, at, name, purpose: 'server' })
}
