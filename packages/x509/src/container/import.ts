import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { readParts, wipeParts } from '@eraf/keys/parts'
import { type Certificate, isRootAuthority } from '../certificate/certificate.js'
import { type ReadOptions, withBundles } from '../read/bundle.js'
import { leafCandidates } from '../read/chain-order.js'
import { partsFor, readBundle } from '../read/read-bundle.js'
import { credentialFields, writeFields } from './write-fields.js'

/**
 * A container from a PEM bundle, DER, PKCS#7, or any key that `parsePrivateKey` reads, stored as `setCredentials`
 * does. A trust bundle fills `rootCertificate`.
 */
export async function fromPem(input: BytesOrText, options: ReadOptions = {}): Promise<Container> {
  checkOptions(options, ['passphrase', 'onProgress', 'onSkip', 'onWarning', 'entry'])
  const own = { ...options }
  return withBundles(async (newBundle) => {
    const bundle = newBundle(partsFor(input, 'either'))
    await readBundle(bundle, 'either', own)
    const { certificates, keys, trusted, parts } = bundle
    const change =
      keys.length === 0 && isTrustBundle(certificates)
        ? { certificates: [], roots: [...certificates, ...trusted] }
        : { certificates, key: keys[0], roots: [], trusted, parts }
    return writeFields(new Container(), await credentialFields(new Container(), change, own))
  })
}

/** Nothing but roots, or several CAs that are no one chain. */
function isTrustBundle(certificates: Certificate[]): boolean {
  if (certificates.every(isRootAuthority)) return true
  const areAuthorities = certificates.every((each) => each.isAuthority || isRootAuthority(each))
  return areAuthorities && leafCandidates(certificates).length > 1
}

/** A container from a PKCS#12 file. The empty password is tried before `passphrase` is asked for. */
export async function fromPkcs12(input: BytesOrText, options: ReadOptions = {}): Promise<Container> {
  const parts = readParts(input)
  wipeParts(parts)
  if (parts[0]?.kind === 'pkcs12') return fromPem(input, options)
  const reason = parts[0] ? `The file is not PKCS#12: it holds ${parts[0].what}.` : 'The file is not PKCS#12.'
  throw new ErafError('invalid_pkcs12', reason, 'Give a .p12 or .pfx file, or use fromPem.')
}
