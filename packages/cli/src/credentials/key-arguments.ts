// A KEY on the command line: a file, a public key written out, or `scheme:…` from a plug-in.
import { isAbsolute, join } from 'node:path'
import { type Container, ErafError, type Identity, type Inspection, type Recipient } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readKept, readSecretText, sourcePassphrase } from '../io/input.js'
import { about } from '../io/report.js'
import { warn } from '../io/terminal.js'
import { sourceIdentity, sourcePrivateKey, sourceRecipient } from '../plugins/key-sources.js'
import { identitiesFrom, inspectIfContainer, privateKeyFrom, readKeyFile, recipientsFrom } from './key-files.js'

export const SECRET_KEY_KIND = 1

/** Such text is never taken for a path, or a file of that name could stand in for the key. */
export const isWrittenOut = (key: string): boolean =>
  /^\s*(age1[a-z\d]{50,}\s*$|did:key:|(ssh|ecdsa|sk)-\S+\s+AAAA)/.test(key)

/** The passphrase of an encrypted key file. With no option of its own, the one for opening serves. */
export function keyPassphrase(args: Arguments, path: string): () => Promise<string> {
  return async () => {
    const [file] = args.list('passphrase-file')
    const { ERAF_PASSPHRASE } = process.env
    if (args.has('source-passphrase-file') || !(file || ERAF_PASSPHRASE)) return sourcePassphrase(args, nameOf(path))()
    return file ? readSecretText(file, `Passphrase for ${path}`) : (ERAF_PASSPHRASE as string)
  }
}

/** Everyone whom one KEY stands for. A relative path starts at `folder`, if there is one. */
export async function readRecipients(args: Arguments, key: string, folder?: string): Promise<Recipient[]> {
  if (isWrittenOut(key))
    return about('The key that is written out', () => recipientsFrom(key, keyPassphrase(args, key)))
  const fromSource = await sourceRecipient(key)
  if (fromSource) return [fromSource]
  const path = folder === undefined || isAbsolute(key) ? key : join(folder, key)
  const from: typeof recipientsFrom = async (file, passphrase, onSkip) => {
    const recipients = await recipientsFrom(file, passphrase, onSkip)
    // Bare, an X25519 or Ed25519 public key looks the same, and sealing to that as a secret would protect nothing.
    if (recipients[0]?.kind === SECRET_KEY_KIND && !/eraf_key_/i.test(decodeText(file))) {
      warn(`${nameOf(path)} holds 32 bare bytes, so it is used as a secret key. A public key must be PEM, SSH or JWK.`)
    }
    return recipients
  }
  return readKeyFile(path, from, keyPassphrase(args, path))
}

/** A public key that is named twice, as on two lists, gets one slot. */
export function withoutRepeats(recipients: readonly (Recipient & { fingerprint?: string })[]): Recipient[] {
  return [...new Map(recipients.map((recipient) => [recipient.fingerprint ?? recipient, recipient])).values()]
}

/** The keys that one KEY opens containers with. */
export async function readIdentities(args: Arguments, key: string): Promise<Identity[]> {
  refuseWrittenOut(key)
  const fromSource = await sourceIdentity(key)
  return fromSource ? [fromSource] : readKeyFile(key, identitiesFrom, keyPassphrase(args, key))
}

/** The part of an `Opener` that a key inside a sealed container needs. */
interface KeyOpener {
  openedSigner: boolean
  openEither(bytes: Uint8Array, info?: Inspection): Promise<Container>
}

/** A key to sign with: a key file, a container that holds one, which `opener` opens, or a plug-in's key. */
export async function readPrivateKey(args: Arguments, key: string, opener: KeyOpener): Promise<PrivateKey> {
  refuseWrittenOut(key)
  const fromSource = await sourcePrivateKey(key)
  if (fromSource) return fromSource
  const file = await readKept(key)
  const isSealed = inspectIfContainer(file)?.format === 'sealed'
  opener.openedSigner ||= isSealed
  const passphrase = (): Promise<string> => {
    opener.openedSigner ||= args.has('passphrase-file') && !args.has('source-passphrase-file')
    return keyPassphrase(args, key)()
  }
  return about(nameOf(key), async () =>
    privateKeyFrom(isSealed ? (await opener.openEither(file)).get('privateKey') : file, passphrase),
  )
}

function refuseWrittenOut(key: string): void {
  if (!isWrittenOut(key)) return
  throw new ErafError(
    'invalid_key',
    'This is a public key, where a private key is needed.',
    'Name the file of its private half.',
  )
}
