// Keys in Vault and AWS KMS. Their slots carry the URI as the hint, so telling who has access needs no call.
import type { MaybePromise, Recipient } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { invalidAccessFile } from '../errors.js'

/** Gives the key to seal to for a `vault:` or `aws-kms:` URI. */
export type FindRecipient = (uri: string) => MaybePromise<Recipient>

const SLOT_KINDS: Record<string, number> = { vault: 0x0005, 'aws-kms': 0x0006 }

const schemeOf = (uri: string): string => uri.slice(0, uri.indexOf(':'))

/** A recipient that loads its plug-in and calls its service only when something is sealed to it. */
export function serviceRecipient(uri: string, find: FindRecipient): Recipient {
  const kind = SLOT_KINDS[schemeOf(uri)] as number
  const hint = utf8(uri)
  let found: Recipient | undefined
  return {
    kind,
    hint,
    fingerprint: uri,
    get freshSecrets() {
      return found?.freshSecrets
    },
    async encapsulate() {
      found ??= await find(uri)
      if (found.kind === kind && found.hint && equalBytes(found.hint, hint)) return found.encapsulate()
      throw invalidAccessFile(`A slot for ${uri} would not carry that name.`, "List the key's public half instead.")
    },
  }
}
