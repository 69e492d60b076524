import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { checkContainer, checkOptions } from '../arguments.js'
import { type ReadOptions, withBundles } from '../read/bundle.js'
import { readBundle, severalKeys } from '../read/read-bundle.js'
import { askedOnce } from './private-key.js'
import { store } from './write-fields.js'

/** The content of files, in any form that `fromPem` reads. */
export interface Credentials {
  certificate?: BytesOrText | undefined
  privateKey?: BytesOrText | undefined
  rootCertificate?: BytesOrText | undefined
}

/**
 * Stores certificates as clean PEM, leaf first, and the key as PKCS#8 PEM, whichever file each came in. A root in the
 * chain goes to `rootCertificate` unless that is given or set. Returns the container; a refusal leaves it unchanged.
 */
export async function setCredentials(
  container: Container,
  credentials: Credentials,
  options: Omit<ReadOptions, 'entry'> = {},
): Promise<Container> {
  checkContainer(container)
  checkOptions(credentials, ['certificate', 'privateKey', 'rootCertificate'])
  checkOptions(options, ['passphrase', 'onProgress', 'onSkip'])
  const { certificate, privateKey, rootCertificate } = credentials
  const reading = { ...options, passphrase: askedOnce(options.passphrase) }
  return withBundles(async (newBundle) => {
    const [chainFile, keyFile, rootFile] = [newBundle(), newBundle(), newBundle()] as const
    if (certificate !== undefined) await readBundle(chainFile, certificate, 'certificate', reading)
    if (privateKey !== undefined) await readBundle(keyFile, privateKey, 'privateKey', reading)
    if (rootCertificate !== undefined) await readBundle(rootFile, rootCertificate, 'certificate', reading)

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
    const certificates = [...chainFile.certificates, ...keyFile.certificates]
    const file = keyFile.certificates.length === 0 ? certificate : undefined
    await store(container, { certificates, key, roots: rootFile.certificates, file }, reading.passphrase)
    return container
  })
}
