// Certificates and keys, in the forms of TLS and SSH programs.
import { Container, ErafError, type Field } from '@eraf/core'
import { strictText } from '@eraf/core/utils'
import { parsePrivateKey, toOpenSsh } from '@eraf/keys'
import '@eraf/keys/register'
import { fromPem, setCredentials, toPem, toPkcs12 } from '@eraf/x509'
import { onProgress, onSkip, warn } from '../../io/terminal.js'
import type { Reader, Writer } from './row.js'

const TLS_FILES = [
  ['tls.crt', 'certificate'],
  ['tls.key', 'privateKey'],
  ['ca.crt', 'rootCertificate'],
] as const

export const readCredentials: Reader = (source, { text, passphrase }) =>
  fromPem(source, { passphrase, onProgress, onSkip, onWarning: warn, entry: text('entry') })

export const writePem: Writer = async ([container]) => toPem(container)

export const writePkcs12: Writer = ([container], { has, passphrase }) =>
  toPkcs12(container, { passphrase, onProgress, legacy: has('legacy') })

export const writeOpenSsh: Writer = async ([container], { has, passphrase }) => {
  if (!container.has('privateKey')) {
    throw new ErafError(
      'no_private_key',
      'The container has no private key.',
      "Add one with 'eraf set FILE --private-key F'.",
    )
  }
  const key = await parsePrivateKey(container.get('privateKey'))
  try {
    // The comment ends the one line of a public key.
    const comment = strictText(container.get('identifier'))?.match(/^\P{Cc}+$/u)?.[0]
    return await toOpenSsh(key, { comment, passphrase: has('target-passphrase-file') ? await passphrase() : undefined })
  } finally {
    key.wipe()
  }
}

export const writeTlsFiles: Writer = async ([container]) => {
  const fields = TLS_FILES.map(([, field]) => field).filter((field) => container.has(field))
  if (fields.length === 0) {
    throw new ErafError('no_certificate', 'The container has no certificate, key or root.', 'Use another --format.')
  }
  // Clean PEM, and a key that is the certificate's: a server would not start on anything else.
  const credentials = Object.fromEntries(fields.map((field) => [field, container.get(field)]))
  const clean = await setCredentials(new Container(), credentials, { onSkip })
  const secrets = (['token', 'password'] satisfies Field[]).filter((field) => container.has(field))
  if (secrets.length > 0) warn(`No file is written for the ${secrets.join(' or the ')}.`)
  return new Map(
    TLS_FILES.map(([name, field]) => [
      name,
      clean.has(field) ? { content: clean.get(field), isSecret: field === 'privateKey' } : undefined,
    ]),
  )
}
