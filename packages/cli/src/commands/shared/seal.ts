// The SEAL flags, and the writing of a new container.
import {
  armor,
  type BytesOrText,
  type Container,
  defaultRegistry,
  ErafError,
  encode,
  FIELDS,
  type Field,
  type Recipient,
  reservedName,
  SECRET_FIELDS,
  seal,
  secretNames,
} from '@eraf/core'
import { readRecipients, withoutRepeats } from '../../credentials/key-arguments.js'
import { flagName, given, group, kebab, type Parser, type Values } from '../../frame/command.js'
import { keyName, secretFileName, storedText } from '../../frame/values.js'
import { nameOf, readSecretText } from '../../io/input.js'
import { about, sameCommandWith, UsageError } from '../../io/report.js'
import { warn } from '../../io/terminal.js'
import { warnIfRootLost } from '../../io/warnings.js'
import { accessFor } from './keyring.js'
import { CONTEXT, keyPassphrase, passphraseKey, SOURCE_PASSPHRASE } from './open.js'
import { checkContainerOutput, type OutputFlags, outputPath, writeOutput } from './output.js'

const OPEN_FIELDS = FIELDS.filter((field) => !SECRET_FIELDS.includes(field))

const clearFields: Parser<Field[]> = (list) =>
  list
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== '')
    .map((name) => {
      const field = reservedName(name) as Field
      if (OPEN_FIELDS.includes(field)) return field
      const what = SECRET_FIELDS.includes(field) ? `The ${field}` : 'A named field'
      throw new UsageError(
        `${what} is secret and cannot be left clear.`,
        `--clear takes ${OPEN_FIELDS.map(kebab).join(', ')}.`,
      )
    })

export const SEAL_HEADING = 'SEAL (else to the recipients in .eraf-recipients)'

export const SEAL = group(SEAL_HEADING, {
  to: { value: 'KEY', repeats: true, parse: keyName, help: 'a key, a certificate, or a list or folder of public keys' },
  toPassphrase: { help: 'a passphrase that you type' },
  toPassphraseFile: { value: 'F', repeats: true, parse: secretFileName, help: 'the passphrase in a file' },
  suite: {
    value: 'NAME',
    offers: defaultRegistry.list().map(({ name }) => name),
    help: "the cipher suite; see 'eraf suites'",
  },
  clear: {
    value: 'FIELD,...',
    repeats: true,
    parse: clearFields,
    offers: OPEN_FIELDS.map(kebab),
    help: 'fields that stay readable without a key',
  },
  armor: { short: 'a', help: 'write text, not binary' },
  ...CONTEXT,
  ...SOURCE_PASSPHRASE,
})

export const PLAIN = group(SEAL_HEADING, {
  plain: { conflicts: ['to', 'toPassphrase', 'toPassphraseFile'], help: 'write secrets unsealed' },
})

/** For a command that has OPEN too, where --context opens. */
export const NEW_CONTEXT = group(SEAL_HEADING, {
  newContext: { value: 'T', parse: storedText, mayBeSecret: true, help: 'the context to seal in, if not --context' },
})

/** The others are there for a command that has PLAIN, NEW_CONTEXT or OPEN. */
export type SealFlags = Values<typeof SEAL> & { plain?: boolean; newContext?: string; passphraseFile?: string[] }

/** How to seal. What the command line leaves out is `undefined`, and stays as it is in a sealed file. */
export interface Sealing {
  to: Recipient[] | undefined
  suite: number | undefined
  clear: Field[] | undefined
  context: string | undefined
  armor: true | undefined
}

export interface NewFile {
  /** Keys to seal to beside those of --to or the access file, such as a device's own. */
  ownKeys?: Recipient[]
  /** A private key, or the secret that this names. A missing recipient is then refused before any work is done. */
  holdsSecret?: boolean | string
}

export const namesRecipient = (args: SealFlags): boolean =>
  given(args, 'to', 'toPassphrase', 'toPassphraseFile').length > 0

/** Decides, for each new file of one run, to whom it is sealed. */
export class Sealer {
  readonly #args: SealFlags
  #named: Promise<Sealing> | undefined

  constructor(args: SealFlags) {
    this.#args = args
  }

  /** What the flags say. The keys are read, and a passphrase is asked for, once. */
  named(): Promise<Sealing> {
    this.#named ??= this.#read()
    return this.#named
  }

  /** Everyone whom one more KEY stands for, such as a cell of a table. A relative path starts at `folder`. */
  async recipients(key: string, folder?: string): Promise<Recipient[]> {
    const recipients = await readRecipients(key, keyPassphrase(this.#args), folder)
    for (const recipient of recipients) recipient.checkNew?.()
    return recipients
  }

  /** The recipients are those of the flags, or else those of the access file above `path`. Without any, it is plain. */
  async forNewFile(path: string, { ownKeys = [], holdsSecret = false }: NewFile = {}): Promise<Sealing> {
    const named = await this.named()
    for (const recipient of named.to ?? []) recipient.checkNew?.()
    const access = await accessFor(path)
    const { to, warning } = access?.forNewFile({ to: named.to, plain: this.#args.plain, ownKeys }) ?? {
      to: withoutRepeats([...(named.to ?? []), ...ownKeys]),
    }
    if (warning) warn(warning)
    if (to.length > 0) return { ...named, to }
    this.checkMayBePlain(holdsSecret ? [holdsSecret === true ? 'privateKey' : holdsSecret] : [])
    return named
  }

  /** The content of a new file at `path`. A secret is written unsealed only with --plain. */
  async serialize(container: Container, path: string, options: Pick<NewFile, 'ownKeys'> = {}): Promise<BytesOrText> {
    const { to, armor: wantsArmor, ...sealing } = await this.forNewFile(path, options)
    if (!to) this.checkMayBePlain(secretNames(container))
    const bytes = to ? await seal(container, { ...sealing, to }) : encode(container)
    return wantsArmor ? armor(bytes) : bytes
  }

  /** Call it when nobody is there to seal to, with the names of the secrets that would be written. */
  checkMayBePlain(secrets: readonly string[]): void {
    const args = this.#args
    const hint = `Run ${sameCommandWith('--to KEY')} ('eraf keygen -o my.key' makes a key), or use --to-passphrase`
    // Where a command also opens a file, --context may be meant for that.
    const [stray] = given(args, 'suite', 'clear', args.passphraseFile ? 'newContext' : 'context')
    if (stray) throw new UsageError(`${flagName(stray)} is for sealing, and there is nobody to seal to.`, `${hint}.`)
    if (secrets.length === 0 || args.plain) return
    const names =
      secrets
        .slice(0, 5)
        .map((name) => (reservedName(name) ? kebab(name) : name))
        .join(', ') + (secrets.length > 5 ? ` and ${secrets.length - 5} more` : '')
    const orPlain = args.plain === undefined ? '' : ` To write it unsealed, run ${sameCommandWith('--plain')}.`
    throw new ErafError(
      'plain_secret',
      `There is nobody to seal to, and these secrets would be written unsealed: ${names}.`,
      `${hint}.${orPlain}`,
    )
  }

  async #read(): Promise<Sealing> {
    const { suite, clear, context, newContext, passphraseFile, armor } = this.#args
    // A context that opens a file must go on working, whatever it holds.
    if (context !== undefined && !passphraseFile) storedText(context, '--context')
    return {
      suite:
        suite === undefined ? undefined : defaultRegistry.get(/^(\d+|0x\w+)$/.test(suite) ? Number(suite) : suite).id,
      clear: clear.length > 0 ? clear.flat() : undefined,
      context: newContext ?? context,
      armor: armor || undefined,
      to: namesRecipient(this.#args) ? await this.#readTo() : undefined,
    }
  }

  async #readTo(): Promise<Recipient[]> {
    const to: Recipient[] = []
    for (const key of this.#args.to) to.push(...(await readRecipients(key, keyPassphrase(this.#args))))
    for (const path of this.#args.toPassphraseFile) {
      const text = await readSecretText(path, 'New passphrase')
      to.push(await about(nameOf(path), () => passphraseKey(text)))
    }
    if (this.#args.toPassphrase) {
      const text = await (await import('../../io/prompt.js')).askNew(
        'New passphrase',
        'Give it with --to-passphrase-file F.',
      )
      to.push(await passphraseKey(text))
    }
    return withoutRepeats(to)
  }
}

/** The whole of a command that makes one container and writes it to -o. What can be refused early is, before `make`. */
export async function writeNewContainer(
  args: SealFlags & OutputFlags,
  make: () => Promise<Container>,
  { finish, ...file }: NewFile & { finish?(content: BytesOrText): BytesOrText } = {},
): Promise<void> {
  checkContainerOutput(args)
  const [sealer, path] = [new Sealer(args), outputPath(args)]
  const { to } = await sealer.forNewFile(path, file)
  const container = await make()
  try {
    const content = await sealer.serialize(container, path, { ownKeys: file.ownKeys })
    await writeOutput(args, finish?.(content) ?? content, { summary: to ? 'sealed' : 'plain' })
    warnIfRootLost(container)
  } finally {
    container.wipe()
  }
}
