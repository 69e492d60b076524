import type { Identity, Recipient } from '@eraf/core'
import { type KeyFileOptions, parseIdentity, parseRecipients } from '@eraf/keys'
import { passphrase } from '@eraf/passphrase'
import { describeFailure, Refusal } from '../failure.js'
import type { ChosenFile, Keys, OnProgress } from '../protocol.js'

const NOT_A_KEY = 'Choose a key file. If this one holds a passphrase, type that in as the passphrase.'

function reader<Key>(parse: (bytes: Uint8Array, options: KeyFileOptions) => Promise<Key>) {
  return async ({ bytes, name, control }: ChosenFile, passphrase: string, onProgress: OnProgress): Promise<Key> => {
    try {
      return await parse(bytes, { passphrase: passphrase || undefined, onProgress })
    } catch (error) {
      const failure = describeFailure(error)
      throw new Refusal({ ...failure, file: name, control, ...(failure.code === 'invalid_key' && { hint: NOT_A_KEY }) })
    }
  }
}

const identityFrom = reader<Identity>(parseIdentity)
export const recipientsFrom = reader<Recipient[]>(parseRecipients)

/** All that the user gave to open containers with. */
export async function keysFrom(given: Keys, onProgress: OnProgress): Promise<Identity[]> {
  return [
    ...(given.key ? [await identityFrom(given.key, given.keyPassphrase, onProgress)] : []),
    ...(given.passphrase ? [passphrase(given.passphrase, { onProgress })] : []),
  ]
}
