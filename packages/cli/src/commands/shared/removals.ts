// --remove: a KEY, a key ID, or a name from the keyring or from `inspect`.
import { ErafError, type Recipient, type RecipientChanges, type ResealOptions } from '@eraf/core'
import { looksLikeContent } from '@eraf/core/internal'
import { type RekeyOptions, readFileBytes } from '@eraf/node-fs'
import { isWrittenOut, readRecipients } from '../../credentials/key-arguments.js'
import { statusOf } from '../../io/file-status.js'
import { isErafError } from '../../io/report.js'
import { type KeyringFlags, keysNamed } from './keyring.js'
import { keyPassphrase, type OpenFlags } from './open.js'

type Target = Recipient | string
type RemoveFlags = OpenFlags & KeyringFlags & { remove: string[] }

/** One --remove, which may stand for several keys. */
export interface Removal {
  /** What to call it in a message. */
  label: string
  targets: Target[]
}

export async function readRemovals(args: RemoveFlags, files: string[]): Promise<Removal[]> {
  const removals: Removal[] = []
  for (const [index, word] of args.remove.entries()) {
    const mayQuote = !word.includes(':') && !looksLikeContent(word)
    removals.push({
      label: `--remove ${mayQuote ? word : `number ${index + 1}`}`,
      targets: await targetsOf(args, word, files),
    })
  }
  return removals
}

async function targetsOf(args: RemoveFlags, word: string, files: string[]): Promise<Target[]> {
  if (/^([\da-fA-F]{16}|passphrase|secret-key)$/.test(word)) return [word.toLowerCase()]
  // The slot carries this URI, so neither its plug-in nor its service is needed.
  if (/^(vault|aws-kms):/.test(word)) return [word]
  // A word can be both a file here and a name in the keyring, and then stands for the keys of both.
  const named = await keysNamed(args, word, files)
  const isFile = word === '-' || statusOf(word)?.isDirectory() === false
  const isKey = isFile || (named.length === 0 && (isWrittenOut(word) || /[:/\\]/.test(word)))
  const keys = isKey ? [...named, ...(await readRecipients(word, keyPassphrase(args)))] : named
  return keys.length > 0 ? keys : [word]
}

/** Whether this removal matched neither a slot of the file nor a key of its keyring. */
export const isUnmatched = ({ targets }: Removal, { unmatched }: RecipientChanges): boolean =>
  targets.every((target) => unmatched.includes(target))

export type ResealFile = NonNullable<RekeyOptions['reseal']>

/**
 * Refuses, before any file is written, a --remove that matches nobody. It tries file after file until each has matched.
 * `rekeyFiles` cannot do this for keys, since it does not know which of them one --remove stands for.
 */
export async function refuseUnmatched(
  removals: Removal[],
  files: string[],
  options: ResealOptions,
  reseal: ResealFile,
): Promise<void> {
  let doubtful = removals
  let wasTried = false
  const onRecipients = (changes: RecipientChanges): void => {
    doubtful = doubtful.filter((removal) => isUnmatched(removal, changes))
  }
  for (const file of files) {
    if (doubtful.length === 0) return
    try {
      await reseal(await readFileBytes(file), { ...options, onRecipients }, file)
    } catch (error) {
      if (!isErafError(error)) throw error
      // An interrupted run may have finished this file, and taken out the very key that opens the rest.
      if (error.code === 'no_matching_key') continue
      // They may be in this file, and the run is going to report its failure.
      return
    }
    wasTried = true
  }
  if (wasTried && doubtful[0]) throw matchesNobody(doubtful[0])
}

export function matchesNobody({ label }: Removal): ErafError {
  const reason = `${label} matches no recipient of any file, and nobody in the keyring.`
  return new ErafError('not_a_recipient', reason, "Nothing was changed. Run 'eraf inspect FILE' to see the recipients.")
}
