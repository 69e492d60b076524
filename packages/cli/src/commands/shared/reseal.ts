// The RESEAL flags, and changing a container that exists.
import {
  armor,
  type Container,
  dearmor,
  decode,
  ErafError,
  encode,
  type Identity,
  inspect,
  Keyring,
  type Recipient,
  type RecipientChanges,
  type ResealOptions,
  reseal,
  secretNames,
} from '@eraf/core'
import { isErafError, rearmor } from '@eraf/core/internal'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { refuseGoCiphertext } from '@eraf/crypto-aesgcm/go'
import { updateBytes } from '@eraf/node-fs'
import { recipientLabel } from '@eraf/team'
import type { Flags, Values } from '../../frame/command.js'
import { type ContainerFile, readContainer, refuseLostRoot } from '../../io/containers.js'
import { nameOf, sameCommandWith } from '../../io/report.js'
import { sayOnTerminal } from '../../io/terminal.js'
import { AccessReport } from '../../views/access-report.js'
import { DEVICE_RECORD, KEYRING } from './keyring.js'
import { Opener, type OpenFlags } from './open.js'
import { writeOutput } from './output.js'
import { NEW_CONTEXT, namesRecipient, SEAL, SEAL_HEADING, Sealer, TO } from './seal.js'

export const RESEAL = {
  ...SEAL,
  ...NEW_CONTEXT,
  keyring: KEYRING,
  record: DEVICE_RECORD,
  replace: { group: SEAL_HEADING, needs: TO, help: 'with --to: whoever is not named loses access' },
} as const satisfies Flags
type ResealFlags = Values<typeof RESEAL> & OpenFlags & { plain?: boolean }

/** Gives the container's next state: the one that it is given, edited, or another. */
export type Change = (container: Container) => Promise<Container>

interface Changed {
  /** The new file. It is the old one, byte for byte, if nothing differs. */
  content: Uint8Array
  /** For a file that was sealed before. */
  changes?: RecipientChanges
}

/** A device's `ownKeys` are found without a keyring, and an access file need not list them. */
export type ChangeOptions = Partial<ResealOptions> & { ownKeys?: Recipient[] }

/** Changes existing files too. It drops a recipient only with --replace, and obeys the access file. */
export class Resealer extends Sealer {
  readonly #args: ResealFlags
  readonly opener: Opener

  constructor(args: ResealFlags) {
    super(args)
    this.#args = args
    this.opener = new Opener(args)
  }

  /** Reads the file and every key, and asks every question, before the lock, so that no other writer waits. */
  async prepare(path: string): Promise<ContainerFile> {
    await this.keyrings.refuseUnusedRecord([path])
    const file = await readContainer(path)
    this.opener.refusePlain(file, { contextIsForSealing: namesRecipient(this.#args) })
    if (file.format === 'sealed') await this.opener.keysFor(file)
    await this.sealing()
    await this.keyrings.keyring()
    return file
  }

  /** Changes one file, and says what became of it. `change` runs again if another writer gets in. `-` is a pipe. */
  async editInPlace(path: string, change: Change): Promise<void> {
    const first = await this.prepare(path)
    let changes: RecipientChanges | undefined
    let isSame = false
    const edit = async (bytes: Uint8Array): Promise<Uint8Array> => {
      const changed = await this.change(path, bytes, change)
      changes = changed.changes
      isSame = equalBytes(changed.content, bytes)
      return changed.content
    }
    if (path === '-') await writeOutput(this.#args, await edit(first.bytes))
    else {
      await updateBytes(path, (bytes) => edit(bytes).then((edited) => (isSame ? undefined : edited)))
      // Whoever sealed the file chose its key IDs, so show which keyring entries they matched.
      const { kept = [], gained = [] } = changes ?? {}
      const to = kept.some(({ name }) => name)
        ? `, sealed to ${[...kept, ...gained].map(recipientLabel).join(', ')}`
        : ''
      sayOnTerminal(isSame ? `Nothing changed in ${path}.` : `Updated ${path}${to}.`)
    }
    new AccessReport().add(nameOf(path), changes).print()
    this.keyrings.noteRecipients(first.recipients)
    this.keyrings.warnIfUnused([path])
  }

  /** The next content of the file at `path`, which holds `bytes`, plain or sealed. It writes nothing. */
  async change(path: string, bytes: Uint8Array, change: Change, options: ChangeOptions = {}): Promise<Changed> {
    const info = inspect(bytes)
    this.opener.refusePlain(info, { contextIsForSealing: namesRecipient(this.#args) })
    const checked: Change = async (container) => {
      if (!this.#args.asIs) refuseGoCiphertext(container)
      const changed = await change(container)
      refuseLostRoot(changed)
      return changed
    }
    if (info.format === 'plain') return { content: this.withArmor(await this.#changePlain(path, bytes, checked)) }
    if (this.#args.plain) {
      const hint = "Leave out --plain, or use 'eraf unseal'."
      throw new ErafError('sealed', 'The container is sealed, and stays so.', hint)
    }
    let changes: RecipientChanges | undefined
    const onRecipients = (found: RecipientChanges): void => {
      changes = found
    }
    const keys = await this.opener.keysFor(info)
    const all = { ...(await this.options(keys)), ...options, skipUnchanged: true, onRecipients }
    return { content: this.withArmor(await this.reseal(path, bytes, all, checked)), changes }
  }

  /** The options of `reseal` that the flags give. */
  async options(keys: Identity[]): Promise<ResealOptions> {
    const { context: newContext, ...sealing } = await this.sealing()
    return { ...sealing, keys, context: this.#args.context, newContext, replace: this.#args.replace }
  }

  /** `reseal` of `@eraf/core` for the file at `path`: with its keyring, and under its access file if it has one. */
  async reseal(
    path: string,
    bytes: Uint8Array,
    options: ResealOptions & ChangeOptions,
    change?: Change,
  ): Promise<Uint8Array> {
    const { ownKeys = [], ...rest } = options
    const access = await this.keyrings.accessFor(path)
    const keyring = await this.keyrings.keyring(path)
    try {
      if (access) return await access.reseal(bytes, change, { ...rest, keyring, ownKeys })
      return await reseal(bytes, change, { ...rest, keyring: new Keyring(ownKeys, keyring) })
    } catch (error) {
      if (!isErafError(error, 'recipients_lost')) throw error
      const hint = rest.to
        ? `To keep them, name them too, or leave out --to. To drop them, run ${sameCommandWith('--replace')}.`
        : 'Give their public keys with --keyring PATH, and a secret key or passphrase with --key or --passphrase-file; or name everyone with --to.'
      throw new ErafError(error.code, error.reason, hint)
    }
  }

  /** Applies --armor. A container that is armored already stays as it is, with the text around it. */
  withArmor(container: Uint8Array): Uint8Array {
    return this.#args.armor && dearmor(container) === container ? utf8(armor(container)) : container
  }

  /** A plain file is sealed on request, or when it gets its first secret under an access file. */
  async #changePlain(path: string, bytes: Uint8Array, change: Change): Promise<Uint8Array> {
    const container = decode(new Uint8Array(bytes))
    const hadSecret = secretNames(container).length > 0
    const changed = await change(container)
    const secrets = secretNames(changed)
    const isUnderAccessFile = secrets.length > 0 && (await this.keyrings.accessFor(path)) !== undefined
    if (isUnderAccessFile && hadSecret) {
      const reason = 'The file holds secrets and is plain, although it is under an access file.'
      throw new ErafError('access_mismatch', reason, "If you trust its content, seal it with 'eraf access sync'.")
    }
    const isSealed = isUnderAccessFile || namesRecipient(this.#args)
    if (!isSealed) this.checkMayBePlain(hadSecret ? [] : secrets)
    const binary = isSealed ? dearmor(await this.serialize(changed, path)) : encode(changed)
    return equalBytes(binary, dearmor(bytes)) ? bytes : rearmor(bytes, binary)
  }
}
