// --remove: a KEY, a key ID, or a name from the keyring or from `inspect`.
import { ErafError, type Recipient, type RecipientInfo } from '@eraf/core'
import { looksLikeContent } from '@eraf/core/utils'
import { isWrittenOut, readRecipients } from '../../credentials/key-arguments.js'
import { inspectIfContainer } from '../../credentials/key-files.js'
import { statusOf } from '../../io/file-status.js'
import { readInput } from '../../io/input.js'
import { type KeyringFlags, keysNamed } from './keyring.js'
import { keyPassphrase, type OpenFlags } from './open.js'

type RemoveFlags = OpenFlags & KeyringFlags & { remove: string[] }

/** One --remove. */
export interface Removal {
  /** What to call it in a message. */
  label: string
  targets: (Recipient | string)[]
  /** A word that is neither a key nor in the keyring, but may be a secret key's name. */
  isGuess: boolean
}

export async function readRemovals(args: RemoveFlags, files: string[]): Promise<Removal[]> {
  const removals: Removal[] = []
  for (const [index, given] of args.remove.entries()) {
    const mayQuote = !given.includes(':') && !looksLikeContent(given)
    removals.push({
      label: mayQuote ? `--remove ${given}` : `--remove number ${index + 1}`,
      ...(await read(args, given, files)),
    })
  }
  return removals
}

async function read(args: RemoveFlags, given: string, files: string[]): Promise<Omit<Removal, 'label'>> {
  if (/^([\da-fA-F]{16}|passphrase|secret-key)$/.test(given)) return { targets: [given.toLowerCase()], isGuess: false }
  // A word can be both a file here and a name in the keyring, and then stands for the keys of both.
  const named = await keysNamed(args, given, files)
  const isFile = given === '-' || statusOf(given)?.isDirectory() === false
  const isKey = isFile || (named.length === 0 && (isWrittenOut(given) || /[:/\\]/.test(given)))
  const keys = isKey ? [...named, ...(await readRecipients(given, keyPassphrase(args)))] : named
  return keys.length > 0 ? { targets: keys, isGuess: false } : { targets: [given], isGuess: true }
}

/** Whether a lost recipient may be one that this removal meant. */
export function isMeant({ targets }: Removal, { kind, type, hint }: RecipientInfo): boolean {
  return targets.some((target) => {
    if (typeof target === 'string') return target === (hint || type) || (hint === '' && /^[\da-f]{16}$/.test(target))
    const id = Buffer.from(target.hint ?? [])
    return target.kind === kind && (hint === '' || id.length === 0 || [id.toString('hex'), String(id)].includes(hint))
  })
}

/** Refuses a word that names no slot of any file, before a file is changed: most likely it is a mistyped path. */
export async function checkRemovalsAreKnown(removals: Removal[], files: string[]): Promise<void> {
  let unknown = removals.filter(({ isGuess }) => isGuess)
  for (const file of files) {
    // Standard input can be read only once.
    if (unknown.length === 0 || file === '-') return
    const recipients = inspectIfContainer(await readInput(file).catch(() => ''))?.recipients ?? []
    unknown = unknown.filter((removal) => !recipients.some((recipient) => isMeant(removal, recipient)))
  }
  if (!unknown[0]) return
  throw new ErafError(
    'file_not_found',
    `${unknown[0].label} is no file, key ID or name in the keyring, and no recipient is called so.`,
    "Run 'eraf inspect FILE' to see the recipients.",
  )
}
