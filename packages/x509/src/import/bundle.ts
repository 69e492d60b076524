import { ErafError } from '@eraf/core'
import type { OnProgress, Passphrase, PrivateKey } from '@eraf/keys'
import type { Part } from '@eraf/keys/parts'
import type { Certificate } from '../certificate/certificate.js'

/** What a file holds. The readers fill it in place, so that its owner can wipe it also after an error. */
export interface Bundle {
  parts: Part[]
  certificates: Certificate[]
  /** A Java keystore's trusted entries, which are not among `certificates`. */
  trusted: Certificate[]
  key?: PrivateKey
}

/** How a file of certificates and keys is read. */
export interface ReadOptions {
  /** For an encrypted key or a PKCS#12 file. */
  passphrase?: Passphrase | undefined
  /** Follows the derivation of keys from the passphrase, from 0 to 1. */
  onProgress?: OnProgress | undefined
  /** Called for each part that no field can hold, such as a CRL. Without it, a file with such a part is refused. */
  onSkip?: ((what: string, facts: { isSecret: boolean }) => void) | undefined
  /** Called for what was stored but looks like a mistake, such as a root that the chain does not lead to. */
  onWarning?: ((message: string) => void) | undefined
  /** Picks one key, by its name, from a PKCS#12 file that has several. */
  entry?: string | undefined
}

/** Reports a part that is not stored, or throws if there is no `onSkip`. `what` is safe to print. */
export function skip(what: string, { onSkip }: ReadOptions, isSecret = false): void {
  if (onSkip) onSkip(what, { isSecret })
  else throw new ErafError('unsupported', `The file also holds ${what}, which no field can keep.`, 'Remove that part.')
}
