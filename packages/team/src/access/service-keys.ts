// Keys in Vault and AWS KMS. Their slots carry the URI as the hint, so telling who has access needs no call.
import type { MaybePromise, Recipient } from '@eraf/core'
import { keyIdOf } from '@eraf/core/internal'
import { utf8 } from '@eraf/core/utils'
import { invalidAccessFile } from './errors.js'

export type FindRecipient = (uri: string) => MaybePromise<Recipient>

const VAULT_KIND = 0x0005
const AWS_KMS_KIND = 0x0006

/** A recipient that loads its plug-in and calls its service only when something is sealed to it. */
export function serviceRecipient(uri: string, find: FindRecipient): Recipient {
  const kind = uri.startsWith('vault:') ? VAULT_KIND : AWS_KMS_KIND
  let found: Recipient | undefined
  return {
    kind,
    hint: utf8(uri),
    fingerprint: uri,
    get freshSecrets() {
      return found?.freshSecrets
    },
    async encapsulate() {
      found ??= await find(uri)
      if (found.kind === kind && keyIdOf(found) === uri) return found.encapsulate()
      throw invalidAccessFile(`A slot for ${uri} would not carry that name.`, "List the key's public half instead.")
    },
  }
}
