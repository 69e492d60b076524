// The RESEAL flags, and changing a container that exists.
import {
  armor,
  type Bytes,
  type Container,
  dearmor,
  ErafError,
  encode,
  type Inspection,
  inspect,
  Keyring,
  type Recipient,
  type RecipientChanges,
  type ResealOptions,
  reseal,
  secretNames,
} from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { equalBytes, toBytes } from '@eraf/core/utils'
import { updateBytes } from '@eraf/node-fs'
import { recipientLabel } from '@eraf/team'
import type { Flags, Values } from '../../frame/command.js'
import { nameOf, readInput } from '../../io/input.js'
import { inspectFile } from '../../io/inspect-file.js'
import { about, isErafError, sameCommandWith, UsageError } from '../../io/report.js'
import { confirm } from '../../io/terminal.js'
import { refuseGoEncrypted, refuseLostRoot } from '../../io/warnings.js'
import { AccessReport } from '../../views/access-report.js'
import { accessFor, DEVICE_RECORD, KEYRING, readKeyring, refuseIdleRecord } from './keyring.js'
import type { Opener, OpenFlags } from './open.js'
import { writeOutput } from './output.js'
import { NEW_CONTEXT, namesRecipient, SEAL, SEAL_HEADING, Sealer } from './seal.js'

export const RESEAL = {
  ...SEAL,
  ...NEW_CONTEXT,
  ...KEYRING,
  ...DEVICE_RECORD,
  replace: { group: SEAL_HEADING, help: 'with --to: whoever is not named loses access' },
} as const satisfies Flags
export type ResealFlags = Values<typeof RESEAL> & OpenFlags & { plain?: boolean }

/** Edits the container that it is given, or returns another to take its place. */
export type Change = (container: Container) => Promise<Container | undefined>

export interface Changed {
  /** The whole new file. It is the old one, byte for byte, if nothing differs. */
  content: Uint8Array
  /** For a file that was sealed before. */
  changes?: RecipientChanges
}

export interface ChangeOptions {
  /** A device's own keys. They are found without a keyring, and an access file need not list them. */
  ownKeys?: Recipient[]
  /** Those of `ownKeys` that get a slot, where the file has none for them. */
  add?: Recipient[]
  remove?: (Recipient | string)[]
}

/** Changes existing files under the rules for recipients: nobody is dropped without --replace, or kept against an access file. */
export class Resealer {
  readonly #args: ResealFlags
  readonly #opener: Opener
  readonly #sealer: Sealer

  constructor(args: ResealFlags, opener: Opener) {
    if (args.replace && !namesRecipient(args)) {
      throw new UsageError('--replace goes with --to.', "Name everyone who keeps access, or use 'eraf rekey --remove'.")
    }
    this.#args = args
    this.#opener = opener
    this.#sealer = new Sealer(args)
  }

  /** Reads every key and asks every question for this file. Call it before the file is locked, so that nobody waits. */
  async prepare(bytes: Uint8Array): Promise<void> {
    const info = inspect(bytes)
    this.#opener.checkExpected(info, { contextIsForSealing: namesRecipient(this.#args) })
    if (info.format === 'sealed') await this.#opener.keysFor(info)
    await this.#sealer.named()
    await readKeyring(this.#args)
  }

  /** The next content of the file at `path`, which holds `bytes`, plain or sealed. It writes nothing. */
  async change(path: string, bytes: Uint8Array, change: Change, options: ChangeOptions = {}): Promise<Changed> {
    const info = inspect(bytes)
    this.#opener.checkExpected(info, { contextIsForSealing: namesRecipient(this.#args) })
    const checked = async (container: Container): Promise<Container> => {
      refuseGoEncrypted(container, this.#args.asIs)
      const changed = (await change(container)) ?? container
      refuseLostRoot(changed)
      return changed
    }
    const { content, changes } =
      info.format === 'plain'
        ? await this.#changePlain(path, bytes, checked)
        : await this.#changeSealed(path, bytes, checked, options)
    return { content: inForm(content, this.#args.armor), changes }
  }

  /** `reseal` of `@eraf/core` for the file at `path`: with its keyring, and under its access file if it has one. */
  async reseal(
    path: string,
    bytes: Uint8Array,
    change: Change | undefined,
    options: ResealOptions & Pick<ChangeOptions, 'ownKeys'>,
  ): Promise<Bytes> {
    const { ownKeys = [], ...rest } = options
    const access = await accessFor(path)
    const known = await readKeyring(this.#args, path)
    try {
      if (access) return await access.reseal(bytes, change, { ...rest, keyring: known, ownKeys })
      return await reseal(bytes, change, { ...rest, keyring: new Keyring(ownKeys, known) })
    } catch (error) {
      if (!isErafError(error, 'recipients_lost')) throw error
      const hint = rest.to
        ? `To keep them, name them too, or leave out --to. To drop them, run ${sameCommandWith('--replace')}.`
        : 'Give their public keys with --keyring PATH, and a secret key or passphrase with --key or --passphrase-file; or name everyone with --to.'
      throw new ErafError(error.code, error.reason, hint)
    }
  }

  /** The options of `reseal` that the flags give. */
  async options(info?: Inspection): Promise<ResealOptions> {
    const keys = await this.#opener.keysFor(info)
    const { to, suite, clear, context: newContext } = await this.#sealer.named()
    return { keys, context: this.#opener.context, to, suite, clear, newContext, replace: this.#args.replace }
  }

  async #changeSealed(path: string, bytes: Uint8Array, change: Change, options: ChangeOptions): Promise<Changed> {
    if (this.#args.plain) {
      throw new ErafError(
        'sealed',
        'The container is sealed, and stays so.',
        "Leave out --plain, or use 'eraf unseal'.",
      )
    }
    let changes: RecipientChanges | undefined
    const onRecipients = (found: RecipientChanges): void => {
      changes = found
    }
    const all = { ...(await this.options(inspect(bytes))), ...options, skipUnchanged: true, onRecipients }
    return { content: await this.reseal(path, bytes, change, all), changes }
  }

  /** A plain file is sealed on request, or when it gets its first secret under an access file. */
  async #changePlain(
    path: string,
    bytes: Uint8Array,
    change: (container: Container) => Promise<Container>,
  ): Promise<Changed> {
    const container = await this.#opener.openEither(new Uint8Array(bytes))
    const hadSecret = secretNames(container).length > 0
    const changed = await change(container)
    const secrets = secretNames(changed)
    const isGoverned = secrets.length > 0 && (await accessFor(path)) !== undefined
    if (isGoverned && hadSecret) {
      const reason = 'The file holds secrets and is plain, although it is under an access file.'
      throw new ErafError('access_mismatch', reason, "If you trust its content, seal it with 'eraf access sync'.")
    }
    const isSealed = isGoverned || namesRecipient(this.#args)
    if (!isSealed) this.#sealer.checkMayBePlain(hadSecret ? [] : secrets)
    const binary = isSealed ? dearmor(await this.#sealer.serialize(changed, path)) : encode(changed)
    return { content: equalBytes(binary, dearmor(bytes)) ? bytes : rearmor(bytes, binary) }
  }
}

/** Armor on request. A container that is armored already stays as it is, with the text around it. */
export function inForm(container: Uint8Array, wantsArmor: boolean | undefined): Uint8Array {
  return wantsArmor && dearmor(container) === container ? toBytes(armor(container), 'The container') : container
}

/** The whole of a command that changes one file. `change` runs again if another writer gets in. `-` is a pipe. */
export async function editInPlace(
  args: ResealFlags,
  opener: Opener,
  path: string,
  change: Change,
  resealer = new Resealer(args, opener),
): Promise<void> {
  await refuseIdleRecord(args, [path])
  const first = await readInput(path)
  await about(nameOf(path), () => inspectFile(first))
  await resealer.prepare(first)

  let changes: RecipientChanges | undefined
  let isSame = false
  const edit = async (bytes: Uint8Array): Promise<Uint8Array> => {
    const changed = await resealer.change(path, bytes, change)
    changes = changed.changes
    isSame = equalBytes(changed.content, bytes)
    return changed.content
  }
  if (path === '-') await writeOutput(args, await edit(first))
  else {
    await updateBytes(path, (bytes) => edit(bytes).then((edited) => (isSame ? undefined : edited)))
    // Key IDs are the last sealer's claim, so the user sees whom the keyring took them for.
    const kept = changes?.kept.some(({ name }) => name)
      ? `, sealed to ${[...changes.kept, ...changes.gained].map(recipientLabel).join(', ')}`
      : ''
    confirm(isSame ? `Nothing changed in ${path}.` : `Updated ${path}${kept}.`)
  }
  new AccessReport().add(nameOf(path), changes).print()
}
