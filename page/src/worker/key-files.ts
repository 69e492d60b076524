// Reads the files that the command reads for --key and --to, and refuses them for the same reasons.
import {
  type Field,
  type Identity,
  inspect,
  parseSecretKey,
  type Recipient,
  type SecretKey,
  secretKey,
} from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { type PrivateKey, parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { about, Refusal, unlessRefused } from '../failure.js'
import type { ChosenFile, OnProgress } from '../protocol.js'

const aboutFile = <T>({ name, control }: ChosenFile, work: () => T | Promise<T>): Promise<T> =>
  about({ file: name, control }, work)

/** A container stands for the first of these fields that it shows; any other file stands for itself. */
async function keyMaterial({ bytes }: ChosenFile, fields: Field[]): Promise<Uint8Array> {
  const outside = await unlessRefused(() => inspect(bytes))
  if (!outside) return bytes
  for (const field of fields) if (outside.container?.has(field)) return outside.container.get(field)
  throw new Refusal({
    code: 'invalid_key',
    reason: `This container has no ${fields[0]} that can be read without a key.`,
    hint: 'Choose the key or certificate file, not a container.',
  })
}

/** The secret key in the file, or `undefined` if it may be half of a pair. */
async function sharedKey({ bytes }: ChosenFile): Promise<SecretKey | undefined> {
  const key = await unlessRefused(() => secretKey(parseSecretKey(bytes)))
  const text = decodeText(bytes).trim()
  if (key || text.length > 100 || /-----|^(ssh-|did:key:|z6|zQ|zD|M[CF]|[{])|^0.[\0-\x20]/.test(text)) return key
  throw new Refusal({
    code: 'invalid_key',
    reason: 'This is neither a secret key (eraf_key_…) nor half of a key pair.',
    hint: 'If the file holds a passphrase, type that in as the passphrase.',
  })
}

async function privateKey(file: ChosenFile, passphrase: string, onProgress: OnProgress): Promise<PrivateKey> {
  return parsePrivateKey(await keyMaterial(file, ['privateKey']), { passphrase: passphrase || undefined, onProgress })
}

export function identityFrom(file: ChosenFile, passphrase: string, onProgress: OnProgress): Promise<Identity> {
  return aboutFile(file, async () => (await sharedKey(file)) ?? privateKey(file, passphrase, onProgress))
}

export function recipientFrom(file: ChosenFile, passphrase: string, onProgress: OnProgress): Promise<Recipient> {
  return aboutFile(file, async () => {
    const shared = await sharedKey(file)
    if (shared) return shared
    return parsePublicKey(await keyMaterial(file, ['certificate', 'privateKey'])).catch(async (error) => {
      if (error?.code !== 'passphrase_required') throw error
      return (await privateKey(file, passphrase, onProgress)).publicKey
    })
  })
}
