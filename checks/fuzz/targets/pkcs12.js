// PKCS#12. Most seeds have no MAC, which would stop every change before the bags are read.
import assert from 'node:assert/strict'
import { check as checkChain, fromPem } from '@eraf/x509'
import { attempt, readSamples } from '../oracle.js'
import { outputOf } from '../tools.js'

const BARE = '-nomac -keypbe NONE -certpbe NONE'
const FLAGS = ['', '-nomac', '-legacy', '-legacy -nomac', '-macalg sha512', BARE, `${BARE} -nokeys`, `${BARE} -nocerts`]
FLAGS.push(`${BARE} -certfile testdata/pki/root.crt -name device`)

export const seeds = () => [
  ...readSamples('testdata/inputs', /\.(p12|pfx)$/),
  ...FLAGS.map((flags) =>
    outputOf(`openssl pkcs12 -export -in testdata/pki/ed25519.crt -inkey testdata/pki/ed25519.key \
      -passout pass:fuzz -iter 1 ${flags}`),
  ),
]

export async function check(input) {
  const container = await attempt(() => fromPem(input, { passphrase: 'fuzz' }))
  if (!container) return
  const fields = ['certificate', 'privateKey', 'rootCertificate']
  assert(
    fields.some((field) => container.has(field)),
    'A file is read as nothing.',
  )
  const { problems } = await checkChain(container, { ownRoot: true })
  const unreadable = ['key_mismatch', 'invalid_key', 'invalid_certificate']
  assert(!problems.some(({ code }) => unreadable.includes(code)), 'What was imported does not fit or cannot be read.')
}
