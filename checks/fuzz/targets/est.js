// What a client sends to the EST server: an Authorization header and a body, or DER for the body and the certificate.
import assert from 'node:assert/strict'
import { Readable } from 'node:stream'
import { readPem } from '@eraf/keys/pem'
import { readRequest } from '@eraf/x509'
import { isRefusal } from '../../../packages/est/dist/server/answers.js'
import {
  readClientCertificates,
  readInvitation,
  readSigningRequest,
} from '../../../packages/est/dist/server/read-attempt.js'
import { attempt, readSample } from '../oracle.js'
import { outputOf } from '../tools.js'

const SUBJECTS = {
  p256: "/O=Acme/CN=gate-1 -addext 'subjectAltName=DNS:a.example,IP:10.0.0.7,email:a@a.example,URI:spiffe://a/b'",
  ed25519: '/CN=admin -addext basicConstraints=critical,CA:TRUE -addext extendedKeyUsage=clientAuth',
  rsa: "'/O=é+OU=b/CN=a' -utf8 -multivalue-rdn -sigopt rsa_padding_mode:pss",
}
const requests = Object.entries(SUBJECTS).map(([type, subject]) =>
  outputOf(`openssl req -new -key testdata/pki/${type}.key -outform der -subj ${subject}`),
)
const claimsOf = ({ subject, names, publicKey }) => JSON.stringify([subject, names, publicKey.fingerprint])
const genuine = Promise.all(requests.map(async (der) => claimsOf(await readRequest(der))))

export const words = [
  'Basic ',
  '-----BEGIN CERTIFICATE REQUEST-----',
  '-----END NEW CERTIFICATE REQUEST-----',
  '=',
  '\t',
]
export const seeds = () => [
  ...requests,
  readPem(readSample('testdata/pki/p256.crt'))[0].der,
  ...requests.map(
    (der) => `Basic ${btoa('user:token')}\n${Buffer.from(der).toString('base64').replace(/.{64}/g, '$&\r\n')}`,
  ),
]

/** Any other error would be answered as the server's fault, and not be counted as a failed attempt. */
const orRefusal = (read) =>
  attempt(async () => {
    try {
      return await read()
    } catch (error) {
      assert(isRefusal(error), `Not a refusal: ${error.stack}`)
      throw error
    }
  })

export async function check(input) {
  const bytes = Buffer.from(input)
  const isDer = bytes[0] === 0x30
  const lineEnd = bytes.indexOf('\n')
  if (isDer) await orRefusal(() => readClientCertificates({ getPeerCertificate: () => ({ raw: bytes }) }, false))
  else await orRefusal(() => readInvitation(bytes.toString('latin1', 0, lineEnd)))

  const body = isDer ? Buffer.from(bytes.toString('base64')) : bytes.subarray(lineEnd + 1)
  const headers = { 'content-type': 'application/pkcs10', 'content-length': String(body.length) }
  const request = await orRefusal(() => readSigningRequest(Object.assign(Readable.from([body]), { headers })))
  if (request) assert((await genuine).includes(claimsOf(request)), 'A changed request is taken.')
}
