// For a validator of certificates: makes sure that the key it approves is the key that the parsers read from the file.

import type { BytesOrText } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { spkiOf, withoutIssuers } from './chain-leaf.js'
import { containerField, RECIPIENT_FIELDS } from './key-file.js'
import { holdsKey, type Part, wipeParts } from './part.js'
import { isSecretKey, readParts } from './read-parts.js'

/**
 * Whether `parsePublicKey` or `parseRecipient` could take the input for another key than that of the certificate in it
 * with this SubjectPublicKeyInfo.
 */
export function readsAsOtherKey(input: BytesOrText, spki: Uint8Array): boolean {
  let parts: Part[] = []
  try {
    if (isSecretKey(input)) return true
    parts = readParts(input)
    const field = containerField(parts, RECIPIENT_FIELDS)
    return field ? readsAsOtherKey(field, spki) : leadsToOtherKey(parts, spki)
  } catch (error) {
    // An input that the parsers refuse cannot lead to another key.
    return ifRefused(false)(error)
  } finally {
    wipeParts(parts)
  }
}

/** `readsAsOtherKey` for the parts of a file that holds the certificate itself. */
export function leadsToOtherKey(parts: readonly Part[], spki: Uint8Array): boolean {
  // The parsers demand that all the forms are one key, so it is enough that the certificate is among them.
  const forms = withoutIssuers(parts).filter(holdsKey)
  const isCertified = (each: Part): boolean =>
    each.kind === 'certificate' && !each.damaged && equalBytes(spkiOf(each), spki)
  return forms.length > 0 && !forms.some(isCertified)
}
