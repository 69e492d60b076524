// --keyring and ERAF_KEYRING: files and folders of public keys, in which a file's present recipients are looked up.
import { readdirSync } from 'node:fs'
import { basename, delimiter, sep } from 'node:path'
import { ErafError, Keyring, type KeyringEntry } from '@eraf/core'
import { looksLikeContent } from '@eraf/core/utils'
import type { NamedRecipient } from '@eraf/keys'
import type { Part } from '@eraf/keys/parts'
import type { Arguments } from '../interface/arguments.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readInput } from '../io/input.js'
import { about, isErafError, UsageError } from '../io/report.js'
import { warn } from '../io/terminal.js'
import { SECRET_KEY_KIND } from './key-arguments.js'
import { loadKeys, skippedIn } from './key-files.js'

/** A key with each name that --remove knows it by. */
interface Member extends KeyringEntry {
  aliases: string[]
}

const MAX_WARNINGS = 5

let reading: Promise<Member[]> | undefined
let keyring: Keyring | undefined

/** The keyring of this run, read once, or `undefined` if none is named. */
export async function readKeyring(args: Arguments): Promise<Keyring | undefined> {
  if (pathsOf(args).length > 0) keyring ??= new Keyring(await membersOf(args))
  return keyring
}

/** The keyring's keys in the file of this name, less its ending, or with this comment. */
export async function keysNamed(args: Arguments, name: string): Promise<KeyringEntry[]> {
  return (await membersOf(args)).filter(({ aliases }) => aliases.includes(name))
}

function pathsOf(args: Arguments): string[] {
  return args.has('keyring') ? args.list('keyring') : (process.env.ERAF_KEYRING ?? '').split(delimiter).filter(Boolean)
}

function membersOf(args: Arguments): Promise<Member[]> {
  reading ??= readMembers(pathsOf(args))
  return reading
}

async function readMembers(paths: string[]): Promise<Member[]> {
  const members: Member[][] = []
  const passedOver: string[] = []
  for (const path of paths) {
    const status = statusOf(path)
    if (!status && (path === '' || looksLikeContent(path))) {
      throw new UsageError(
        'The keyring is not the name of a file or folder.',
        'Put the public keys in one, and name it.',
      )
    }
    if (!status?.isDirectory()) members.push(await readFile(path))
    else {
      for (const file of filesUnder(path)) {
        try {
          members.push(await readFile(file))
        } catch (error) {
          // Such as a README. Whoever is missing because of it stops the files that are sealed to them.
          if (!isErafError(error)) throw error
          passedOver.push(error.reason)
        }
      }
    }
  }
  for (const reason of passedOver.slice(0, MAX_WARNINGS)) warn(`Not in the keyring: ${reason}`)
  if (passedOver.length > MAX_WARNINGS) warn(`Not in the keyring: ${passedOver.length - MAX_WARNINGS} more files.`)
  return members.flat()
}

/** Not hidden files, as of git. Links to folders are not followed, since they can loop. */
function filesUnder(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'))
    return entries
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = (folder.endsWith(sep) ? folder : folder + sep) + entry.name
        if (entry.isDirectory()) return filesUnder(path)
        return entry.isFile() || statusOf(path)?.isFile() ? [path] : []
      })
  } catch (error) {
    if (isErafError(error)) throw error
    const { code } = error as NodeJS.ErrnoException
    throw new ErafError(
      'io_error',
      `The keyring's folder ${folder} cannot be listed (${code}).`,
      'Check its permissions.',
    )
  }
}

/** Unlike --to, which must not guess whom a file means, a keyring also takes PEM keys and certificates joined. */
async function keysIn(file: Uint8Array, subject: string): Promise<NamedRecipient[]> {
  const { parseNamedRecipients, parsePublicKey } = await loadKeys()
  try {
    return await parseNamedRecipients(file, { onSkip: skippedIn(subject) })
  } catch (error) {
    const { readParts, wipeParts } = await import('@eraf/keys/parts')
    const parts = readParts(file)
    try {
      const isPublicPem = ({ kind, label }: Part): boolean =>
        Boolean(label) && ['publicKey', 'certificate'].includes(kind)
      if (parts.length < 2 || !parts.every(isPublicPem)) throw error
      return await Promise.all(
        parts.map(async ({ bytes, where }) => ({ key: await parsePublicKey(bytes), name: where })),
      )
    } finally {
      wipeParts(parts)
    }
  }
}

async function readFile(path: string): Promise<Member[]> {
  const bytes = await readInput(path)
  const stem = basename(path).replace(/(?<=.)(\.(pub|pem|der|crt|cer|jwk|json|keys?|txt|age|eraf))+$/i, '')
  return about(nameOf(path), async () => {
    const found = await keysIn(bytes, nameOf(path))
    if (found.some(({ key }) => key.kind === SECRET_KEY_KIND)) {
      throw new ErafError(
        'invalid_key',
        'This is a secret key, and a keyring holds public keys.',
        'Give it with --key.',
      )
    }
    return found.map(({ key, name: comment }) => {
      const name = comment && comment !== stem ? `${stem}: ${comment}` : stem
      return { key, name, aliases: [name, stem, comment ?? stem] }
    })
  })
}
