// Where a file's present recipients are looked up: --keyring or ERAF_KEYRING, and the access file above it.
import { delimiter } from 'node:path'
import { Keyring, type Recipient, type RecipientInfo } from '@eraf/core'
import { readPublicKeys, type StoredKey } from '@eraf/node-fs'
import { type Access, AccessFiles, isShared } from '@eraf/team'
import type { Flag } from '../../frame/command.js'
import { folderOrDatabase, keyName } from '../../frame/values.js'
import { isStandardOutput } from '../../io/file-status.js'
import { lazy } from '../../io/input.js'
import { nameOf, UsageError } from '../../io/report.js'
import { warn } from '../../io/terminal.js'
import { keyFromSource, recipientFor } from '../../plugins/key-sources.js'
import { openRecord } from '../../plugins/records.js'

export const KEYRING = {
  value: 'PATH',
  repeats: true,
  parse: keyName,
  help: "a file or folder with the present recipients' public keys; else ERAF_KEYRING",
} as const satisfies Flag
export const DEVICE_RECORD = {
  value: 'DIR',
  parse: folderOrDatabase,
  help: "under an access file: the CA's record, if it is not in the repository",
} as const satisfies Flag

export interface KeyringFlags {
  keyring?: string[]
  record?: string
}

/** A key with each name that --remove knows it by. */
type Member = Pick<StoredKey, 'key' | 'aliases'>

const MAX_WARNINGS = 5
/** The items of ERAF_KEYRING. They are separated as in PATH, but a key service's URI keeps its own colons. */
const IN_VARIABLE = new RegExp(`aws-kms:arn(:[^:;]*){5}|(aws-kms:|vault:(?=[^:]*/))?[^${delimiter}]+`, 'g')

/** The keyring and the access files of one run, each read once. */
export class Keyrings {
  readonly accessFiles: AccessFiles
  readonly #args: KeyringFlags
  readonly #members = lazy(() => readMembers(this.#args.keyring ?? []))
  readonly #byAccess = new Map<Access | undefined, Keyring>()
  /** `undefined` until a file's recipients are noted. */
  #sawPublicKey: boolean | undefined

  constructor(args: KeyringFlags = {}) {
    const { record } = args
    this.#args = args
    this.accessFiles = new AccessFiles({
      recipientFor,
      records: async () => (record ? [await openRecord(record)] : undefined),
    })
  }

  /** The access file above a container. A pipe has none: its destination is unknown. */
  async accessFor(path: string): Promise<Access | undefined> {
    return isStandardOutput(path) ? undefined : this.accessFiles.of(path)
  }

  /** The keys of --keyring, and with `path` those of its access file too. `undefined` if there are none. */
  async keyring(path?: string): Promise<Keyring | undefined> {
    const members = await this.#members()
    const access = path === undefined ? undefined : await this.accessFor(path)
    if (members.length === 0) return access?.keyring
    if (!this.#byAccess.has(access)) this.#byAccess.set(access, new Keyring(members, access?.keyring))
    return this.#byAccess.get(access)
  }

  /** The keys of --keyring, and of the access files of `paths`, with this file name (less its ending) or comment. */
  async keysNamed(name: string, paths: string[]): Promise<Recipient[]> {
    const accesses = new Set(await Promise.all(paths.map((path) => this.accessFor(path))))
    const all = [...(await this.#members()), ...[...accesses].flatMap((access) => access?.members ?? [])]
    return all.filter(({ aliases }) => aliases.includes(name)).map(({ key }) => key)
  }

  /** The record is read only to find a device's own key, and only under an access file. */
  async refuseUnusedRecord(paths: string[]): Promise<void> {
    if (!this.#args.record || (await Promise.all(paths.map((path) => this.accessFor(path)))).some(Boolean)) return
    throw new UsageError('--record does nothing for a file that is under no access file.', 'Leave it out.')
  }

  /** For `warnIfUnused`: the recipients of one of the command's files. */
  noteRecipients(slots: RecipientInfo[]): void {
    this.#sawPublicKey ||= !slots.every(isShared)
  }

  /** Not an error, since a script may give the same flags for every file. */
  warnIfUnused([first = '', ...others]: string[]): void {
    if (!this.#args.keyring?.length || this.#sawPublicKey !== false) return
    const subject = others.length > 0 ? 'none of the files is' : `${nameOf(first)} is not`
    warn(`--keyring was not used: ${subject} sealed to a public key. It adds no recipient.`)
  }
}

async function readMembers(given: string[]): Promise<Member[]> {
  const inVariable = process.env.ERAF_KEYRING?.match(IN_VARIABLE) ?? []
  const members: Member[][] = []
  const skipped: string[] = []
  const onSkip = (reason: string): void => void skipped.push(reason)
  for (const name of given.length > 0 ? given : inVariable.map((path) => keyName(path, 'ERAF_KEYRING'))) {
    const key = await keyFromSource(name, 'recipient')
    members.push(key ? [{ key, aliases: [] }] : await readPublicKeys([name], { onSkip, recipientFor }))
  }
  for (const reason of skipped.slice(0, MAX_WARNINGS)) warn(`Not in the keyring: ${reason}`)
  if (skipped.length > MAX_WARNINGS) warn(`Not in the keyring: ${skipped.length - MAX_WARNINGS} more files.`)
  return members.flat()
}
