import { type BytesOrText, ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { recipientMaterial, sharedKey } from './key-file.js'
import { keyForms } from './leaves.js'

/**
 * Whether `parsePublicKey` or `parseRecipient` could take the input for another key than that of the certificate in it
 * with this SubjectPublicKeyInfo. A validator asks, so that the key that it approves is the key that gets used.
 */
export function readsAsOtherKey(input: BytesOrText, spki: Uint8Array): boolean {
  if (unlessRefused(() => sharedKey(input))) return true
  const material = unlessRefused(() => recipientMaterial(input)) ?? input
  return [...new Set([input, material])].some((each) => unlessRefused(() => overlooks(each, spki)))
}

// The parsers demand that all the forms are one key, so it is enough that the certificate is among them.
function overlooks(input: BytesOrText, spki: Uint8Array): boolean {
  const forms = keyForms(input)
  return forms.length > 0 && !forms.some((form) => form.spki && equalBytes(form.spki, spki))
}

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof ErafError) return undefined
    throw error
  }
}
