import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { decodeText, fromBase64, stripTextNoise, toBytes } from '@eraf/core/utils'
import { checkOptions } from '../arguments.js'
import { isRootAuthority } from '../certificate/certificate.js'
import { startsLikePkcs12 } from '../read/blocks.js'
import { type ReadOptions, withBundles } from '../read/bundle.js'
import { readBundle } from '../read/read-bundle.js'
import { store } from './write-fields.js'

/**
 * A container from a PEM bundle, DER, PKCS#7, or any key that `parsePrivateKey` reads, stored as `setCredentials`
 * does. A file of nothing but roots fills `rootCertificate`.
 */
export async function fromPem(input: BytesOrText, options: ReadOptions = {}): Promise<Container> {
  checkOptions(options, ['passphrase', 'onProgress', 'onSkip', 'entry'])
  return withBundles(async (newBundle) => {
    const bundle = newBundle()
    await readBundle(bundle, input, 'either', options)
    const { certificates, keys } = bundle
    const container = new Container()
    if (keys.length === 0 && certificates.every(isRootAuthority)) {
      await store(container, { certificates: [], key: undefined, roots: certificates })
    } else await store(container, { certificates, key: keys[0], roots: [], file: input })
    return container
  })
}

/** Whether the input starts as a PKCS#12 file (.p12, .pfx) does, as it is or in base64. */
export function isPkcs12(input: BytesOrText): boolean {
  const start = toBytes(input, 'The file').subarray(0, 256)
  return (
    startsLikePkcs12(start) || startsLikePkcs12(fromBase64(stripTextNoise(decodeText(start)).slice(0, 16)) ?? start)
  )
}

/** A container from a PKCS#12 file. The empty password is tried before `passphrase` is asked for. */
export async function fromPkcs12(input: BytesOrText, options: ReadOptions = {}): Promise<Container> {
  if (isPkcs12(input)) return fromPem(input, options)
  throw new ErafError('invalid_pkcs12', 'The file is not PKCS#12.', 'Give a .p12 or .pfx file, or use fromPem.')
}
