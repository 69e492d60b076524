// Where a file's present recipients are looked up: --keyring or ERAF_KEYRING, and the access file above it.
import { delimiter } from 'node:path'
import { Keyring, type KeyringEntry, type Recipient } from '@eraf/core'
import { readPublicKeys } from '@eraf/node-fs'
import { type Access, AccessFiles } from '@eraf/team'
import type { Flags, Values } from '../../frame/command.js'
import { folderOrDatabase, keyName } from '../../frame/values.js'
import { UsageError } from '../../io/report.js'
import { warn } from '../../io/terminal.js'
import { recipientFor, sourceRecipient } from '../../plugins/key-sources.js'
import { openRecord } from '../../plugins/records.js'
import { isStandardOutput } from './output.js'

export const KEYRING = {
  keyring: {
    value: 'PATH',
    repeats: true,
    parse: keyName,
    help: "a file or folder with the present recipients' public keys; else ERAF_KEYRING",
  },
} as const satisfies Flags
export const DEVICE_RECORD = {
  record: {
    value: 'DIR',
    parse: folderOrDatabase,
    help: "under an access file: the CA's record, if it is not in the repository",
  },
} as const satisfies Flags
export type KeyringFlags = Values<typeof KEYRING> & { record?: string }

/** A key with each name that --remove knows it by. */
interface Member extends KeyringEntry {
  aliases: readonly string[]
}

const MAX_WARNINGS = 5
/** The items of ERAF_KEYRING. They are separated as in PATH, but a key service's URI keeps its own colons. */
const IN_VARIABLE = new RegExp(`aws-kms:arn(:[^:;]*){5}|(aws-kms:|vault:(?=[^:]*/))?[^${delimiter}]+`, 'g')

/** The --record of this run. It is known once the keyring has been read, which comes before any file is changed. */
let record: string | undefined

/** The access files of this run, each read once. Their `vault:` and `aws-kms:` lines find the plug-ins. */
export const accessFiles = new AccessFiles({
  recipientFor,
  // Its connections do not keep the process alive.
  records: async () => (record === undefined ? undefined : [await openRecord(record)]),
})

/** The access file above a container. A pipe has none: nothing says in which folder it ends. */
export async function accessFor(path: string): Promise<Access | undefined> {
  return isStandardOutput(path) ? undefined : accessFiles.of(path)
}

/** Only an access file asks the record whose key is a device's own. */
export async function refuseIdleRecord(args: KeyringFlags, paths: string[]): Promise<void> {
  if (args.record === undefined || (await Promise.all(paths.map(accessFor))).some(Boolean)) return
  throw new UsageError('--record does nothing for a file that is under no access file.', 'Leave it out.')
}

let members: Promise<Member[]> | undefined
const keyrings = new Map<Access | undefined, Keyring>()

/** The keys of --keyring, and with `path` those of its access file too. `undefined` if there are none. */
export async function readKeyring(args: KeyringFlags, path?: string): Promise<Keyring | undefined> {
  const named = await membersOf(args)
  const access = path === undefined ? undefined : await accessFor(path)
  if (named.length === 0) return access?.keyring
  if (!keyrings.has(access)) keyrings.set(access, new Keyring(named, access?.keyring))
  return keyrings.get(access)
}

/** The keys of --keyring, and of the access files of `paths`, with this file name (less its ending) or comment. */
export async function keysNamed(args: KeyringFlags, name: string, paths: string[]): Promise<Recipient[]> {
  const accesses = new Set(await Promise.all(paths.map(accessFor)))
  const all = [...(await membersOf(args)), ...[...accesses].flatMap((access) => access?.members ?? [])]
  return all.filter(({ aliases }) => aliases.includes(name)).map(({ key }) => key)
}

function membersOf(args: KeyringFlags): Promise<Member[]> {
  record = args.record
  const inVariable = process.env.ERAF_KEYRING?.match(IN_VARIABLE) ?? []
  members ??= readMembers(
    args.keyring.length > 0 ? args.keyring : inVariable.map((path) => keyName(path, 'ERAF_KEYRING')),
  )
  return members
}

async function readMembers(names: string[]): Promise<Member[]> {
  const found: Member[][] = []
  const skipped: string[] = []
  for (const name of names) {
    const key = await sourceRecipient(name)
    found.push(
      key
        ? [{ key, aliases: [] }]
        : await readPublicKeys([name], { onSkip: (reason) => skipped.push(reason), recipientFor }),
    )
  }
  for (const reason of skipped.slice(0, MAX_WARNINGS)) warn(`Not in the keyring: ${reason}`)
  if (skipped.length > MAX_WARNINGS) warn(`Not in the keyring: ${skipped.length - MAX_WARNINGS} more files.`)
  return found.flat()
}
