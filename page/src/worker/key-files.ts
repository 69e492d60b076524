import type { Identity, Recipient } from '@eraf/core'
import { parseIdentity, parseRecipient } from '@eraf/keys'
import { describeFailure, Refusal } from '../failure.js'
import type { ChosenFile, OnProgress } from '../protocol.js'

const NOT_A_KEY = 'Choose a key file. If this one holds a passphrase, type that in as the passphrase.'

function reader<Key>(parse: (...args: Parameters<typeof parseIdentity>) => Promise<Key>) {
  return async ({ bytes, name, control }: ChosenFile, passphrase: string, onProgress: OnProgress): Promise<Key> => {
    try {
      return await parse(bytes, { passphrase: passphrase || undefined, onProgress })
    } catch (error) {
      const failure = describeFailure(error)
      throw new Refusal({ ...failure, file: name, control, ...(failure.code === 'invalid_key' && { hint: NOT_A_KEY }) })
    }
  }
}

export const identityFrom = reader<Identity>(parseIdentity)
export const recipientFrom = reader<Recipient>(parseRecipient)
