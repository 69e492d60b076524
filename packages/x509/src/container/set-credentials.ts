import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { checkContainer } from '../arguments.js'
import { type Bundle, type ReadOptions, withBundles } from '../read/bundle.js'
import { partsFor, readBundle, type Wanted } from '../read/read-bundle.js'
import { askedOnce } from './private-key.js'
import { credentialFields, PEM_FIELDS, writeFields } from './write-fields.js'

/** The content of files, in any form that `fromPem` reads, or containers that show these fields. */
export interface Credentials {
  certificate?: BytesOrText | undefined
  privateKey?: BytesOrText | undefined
  rootCertificate?: BytesOrText | undefined
}

/**
 * Stores certificates as clean PEM, leaf first, and the key as PKCS#8 PEM, whichever file each came in. A root in the
 * chain goes to `rootCertificate` unless that is given or set, and an intermediate among the roots joins the chain.
 * Returns the container; a refusal leaves it unchanged.
 */
export async function setCredentials(
  container: Container,
  credentials: Credentials,
  options: Omit<ReadOptions, 'entry'> = {},
): Promise<Container> {
  checkContainer(container)
  checkOptions(credentials, ['certificate', 'privateKey', 'rootCertificate'])
  checkOptions(options, ['passphrase', 'onProgress', 'onSkip', 'onWarning'])
  const { certificate, privateKey, rootCertificate } = credentials
  const reading = { ...options, passphrase: askedOnce(options.passphrase) }
  // Of the container too, only what it holds now counts.
  const stored = new Container(Object.fromEntries(PEM_FIELDS.map((field) => [field, container.get(field)])))
  const read = withBundles(async (newBundle) => {
    const open = (file: BytesOrText | undefined, wanted: Wanted): Bundle =>
      newBundle(file === undefined ? [] : partsFor(file, wanted))
    const chainFile = open(certificate, 'certificate')
    const keyFile = open(privateKey, 'privateKey')
    const rootFile = open(rootCertificate, 'rootCertificate')
    if (certificate !== undefined) await readBundle(chainFile, 'certificate', reading)
    if (certificate !== undefined && chainFile.certificates.length === 0) throw onlyTrusted()
    if (privateKey !== undefined) await readBundle(keyFile, 'privateKey', reading)
    if (rootCertificate !== undefined) await readBundle(rootFile, 'rootCertificate', reading)

    const [key, another] = [...keyFile.keys, ...chainFile.keys]
    if (key && another && !key.publicKey.equals(another.publicKey)) throw severalKeys()
    // It is most likely the CA's key, which must not travel with a device.
    if (rootFile.keys.some((each) => !key?.publicKey.equals(each.publicKey))) {
      throw new ErafError(
        'invalid_certificate',
        'The root certificate file also holds a private key.',
        'Give a file with only the certificates.',
      )
    }
    const change = {
      certificates: [...chainFile.certificates, ...keyFile.certificates],
      key,
      roots: rootFile.certificates,
      trustedRoots: rootFile.trusted,
      trusted: [...chainFile.trusted, ...keyFile.trusted],
      parts: keyFile.certificates.length === 0 ? chainFile.parts : undefined,
    }
    return credentialFields(stored, change, reading)
  })
  return writeFields(container, await read.finally(() => stored.wipe()))
}

function severalKeys(): ErafError {
  return new ErafError(
    'invalid_key',
    'There is more than one private key, and a container holds one.',
    'Give only the key that belongs to the certificate.',
  )
}

function onlyTrusted(): ErafError {
  return new ErafError(
    'invalid_certificate',
    'The file is a truststore: its certificates are those of others.',
    'Give it as the root certificate.',
  )
}
