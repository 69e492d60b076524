import type { RecipientInfo } from '@eraf/core'

/** Whether the slot is for a secret key or a passphrase, which have no public half to list. */
export const isShared = ({ type }: RecipientInfo): boolean => type === 'secret-key' || type === 'passphrase'

/** A recipient's name in a message, such as `x25519 5f3a… (bob)`. Safe to print. */
export function recipientLabel(info: RecipientInfo): string {
  const { type, hint, name } = info
  const isService = type === 'vault' || type === 'aws-kms'
  const id = hint || (!isShared(info) && 'with a hidden key ID')
  return [!isService && type, id, name && `(${name})`].filter(Boolean).join(' ')
}

export const labelsOf = (infos: readonly RecipientInfo[]): string => [...new Set(infos.map(recipientLabel))].join(', ')
