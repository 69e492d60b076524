import { ErafError } from '@eraf/core'
import type { OnProgress, Passphrase, PrivateKey } from '@eraf/keys'
import { type Part, wipeParts } from '@eraf/keys/parts'
import type { Certificate } from '../certificate/certificate.js'

/** What a file held. */
export interface Bundle {
  parts: Part[]
  certificates: Certificate[]
  /** A Java keystore's trusted entries, which are not among `certificates`. */
  trusted: Certificate[]
  keys: PrivateKey[]
}

/** How a file of certificates and keys is read. */
export interface ReadOptions {
  /** For an encrypted key or a PKCS#12 file. */
  passphrase?: Passphrase | undefined
  /** Follows the derivation of keys from the passphrase, from 0 to 1. */
  onProgress?: OnProgress | undefined
  /** Told of each part that no field can hold, such as a CRL. Without it, a file with such a part is refused. */
  onSkip?: ((what: string, facts: { isSecret: boolean }) => void) | undefined
  /** Told, in a sentence, of what was stored but looks like a slip, such as a root that the chain does not lead to. */
  onWarning?: ((message: string) => void) | undefined
  /** Picks one key, by its name, from a PKCS#12 file that has several. */
  entry?: string | undefined
}

/** Nothing is dropped silently. `what` is safe to print. */
export function skip(what: string, { onSkip }: ReadOptions, isSecret = false): void {
  if (onSkip) {
    onSkip(what, { isSecret })
    return
  }
  throw new ErafError('unsupported', `The file also holds ${what}, which no field can keep.`, 'Remove that part of it.')
}

/** Collects bundles, and wipes their parts and keys however `use` ends. */
export async function withBundles<T>(use: (newBundle: (parts: Part[]) => Bundle) => Promise<T>): Promise<T> {
  const bundles: Bundle[] = []
  try {
    return await use((parts) => {
      const bundle = { parts, certificates: [], trusted: [], keys: [] }
      bundles.push(bundle)
      return bundle
    })
  } finally {
    for (const key of bundles.flatMap(({ keys }) => keys)) key.wipe()
    for (const { parts } of bundles) wipeParts(parts)
  }
}
