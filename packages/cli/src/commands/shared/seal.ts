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
  type SealOptions,
  seal,
  secretNames,
} from '@eraf/core'
import { hyphenated, listSome } from '@eraf/core/internal'
import { passphraseKey, readPassphraseKey, readRecipients, withoutRepeats } from '../../credentials/keys.js'
import { fieldLabel, flagName, given, group, type Parser, type Values } from '../../frame/command.js'
import { keyName, secretFileName, storedText } from '../../frame/values.js'
import { warnIfRootLost } from '../../io/containers.js'
import { whenDone } from '../../io/ending.js'
import { lazy } from '../../io/input.js'
import { sameCommandWith, UsageError } from '../../io/report.js'
import { warn } from '../../io/terminal.js'
import { type KeyringFlags, Keyrings } from './keyring.js'
import { CONTEXT, keyPassphrase, OPEN, SOURCE_PASSPHRASE } from './open.js'
import { checkContainerOutput, OUTPUT, type OutputFlags, outputPath, writeOutput } from './output.js'

const SUITES = defaultRegistry.list().map(({ name }) => name)
const CLEARABLE_FIELDS = FIELDS.filter((field) => !SECRET_FIELDS.includes(field))

const clearFields: Parser<Field[]> = (list) => {
  const names = list.split(',').flatMap((name) => name.trim() || [])
  return names.map((name) => {
    const field = reservedName(name) as Field
    if (CLEARABLE_FIELDS.includes(field)) return field
    const what = SECRET_FIELDS.includes(field) ? `The ${field}` : 'A named field'
    const hint = `--clear takes ${CLEARABLE_FIELDS.map(hyphenated).join(', ')}.`
    throw new UsageError(`${what} is secret and cannot be left clear.`, hint)
  })
}

export const SEAL_HEADING = 'SEAL (else to the recipients in .eraf-recipients)'
/** The flags that name a recipient. */
export const TO = ['to', 'toPassphrase', 'toPassphraseFile'] as const

export const SEAL = group(SEAL_HEADING, {
  to: { value: 'KEY', repeats: true, parse: keyName, help: 'a key, a certificate, or a list or folder of public keys' },
  toPassphrase: { help: 'a passphrase that you type' },
  toPassphraseFile: { value: 'F', repeats: true, parse: secretFileName, help: 'the passphrase in a file' },
  suite: { value: 'NAME', offers: SUITES, help: "the cipher suite; see 'eraf suites'" },
  clear: {
    value: 'FIELD,...',
    repeats: true,
    parse: clearFields,
    offers: CLEARABLE_FIELDS.map(hyphenated),
    help: 'fields that stay readable without a key',
  },
  armor: { short: 'a', help: 'write text, not binary' },
  context: CONTEXT,
  ...SOURCE_PASSPHRASE,
})

export const PLAIN = group(SEAL_HEADING, { plain: { conflicts: TO, help: 'write secrets unsealed' } })

/** For a command that has OPEN too, where --context opens. */
export const NEW_CONTEXT = group(SEAL_HEADING, {
  newContext: { value: 'T', parse: storedText, mayBeSecret: true, help: 'the context to seal in, if not --context' },
})

/** For a command that opens one container, such as a CA's, and writes a new one. */
export const OPEN_AND_WRITE = { ...OUTPUT, ...SEAL, ...NEW_CONTEXT, ...PLAIN, ...OPEN } as const

/** The optional members exist only in a command that has PLAIN, NEW_CONTEXT or OPEN. */
export type SealFlags = Values<typeof SEAL> & { plain?: boolean; newContext?: string; passphraseFile?: string[] }

/** How to seal. What the command line leaves out is `undefined`, and stays as it is in a sealed file. */
type Sealing = Partial<Pick<SealOptions, 'to' | 'suite' | 'clear' | 'context'>>

interface NewFile {
  /** Keys to seal to beside those of --to or the access file, such as a device's own. */
  ownKeys?: Recipient[]
  /** The name of a secret that it will hold. A missing recipient is then refused before any work is done. */
  secret?: string
}

export const namesRecipient = (args: SealFlags): boolean => given(args, ...TO) !== undefined

/** Decides, for each new file of one run, to whom it is sealed. */
export class Sealer {
  readonly #args: SealFlags
  readonly keyrings: Keyrings
  /** What the flags say. The keys are read, and a passphrase is asked for, once. */
  readonly sealing = lazy(() => readSealing(this.#args))

  constructor(args: SealFlags & KeyringFlags) {
    this.#args = args
    this.keyrings = new Keyrings(args)
  }

  /** The recipients are those of the flags, or else those of the access file above `path`. Without any, it is plain. */
  async forNewFile(path: string, { ownKeys = [], secret }: NewFile = {}): Promise<Sealing> {
    const sealing = await this.sealing()
    for (const recipient of sealing.to ?? []) recipient.checkNew?.()
    const access = await this.keyrings.accessFor(path)
    const listed = access?.forNewFile({ to: sealing.to, plain: this.#args.plain, ownKeys })
    if (listed?.warning) warn(listed.warning)
    const to = listed?.to ?? withoutRepeats([...(sealing.to ?? []), ...ownKeys])
    if (to.length > 0) return { ...sealing, to }
    this.checkMayBePlain(secret ? [secret] : [])
    return sealing
  }

  /** The content of a new file at `path`. A secret is written unsealed only with --plain. */
  async serialize(container: Container, path: string, ownKeys?: Recipient[]): Promise<BytesOrText> {
    const { to, ...sealing } = await this.forNewFile(path, { ownKeys })
    if (!to) this.checkMayBePlain(secretNames(container))
    const bytes = to ? await seal(container, { ...sealing, to }) : encode(container)
    return this.#args.armor ? armor(bytes) : bytes
  }

  /** Call it when there is nobody to seal to, with the names of the secrets that would be written. */
  protected checkMayBePlain(secrets: readonly string[]): void {
    const args = this.#args
    const hint = `Run ${sameCommandWith('--to KEY')} ('eraf keygen -o my.key' makes a key), or use --to-passphrase.`
    // Where a command also opens a file, --context may be meant for that.
    const unused = given(args, 'suite', 'clear', args.passphraseFile ? 'newContext' : 'context')
    if (unused) throw new UsageError(`${flagName(unused)} is for sealing, and there is nobody to seal to.`, hint)
    if (secrets.length === 0 || args.plain) return
    const names = listSome(secrets.map(fieldLabel), 5)
    const reason = `There is nobody to seal to, and these secrets would be written unsealed: ${names}.`
    const orPlain = args.plain === undefined ? '' : ` To write it unsealed, run ${sameCommandWith('--plain')}.`
    throw new ErafError('plain_secret', reason, hint + orPlain)
  }
}

async function readSealing(args: SealFlags): Promise<Sealing> {
  const { suite, clear, context, newContext } = args
  // Not checked where --context also opens a file, since that file must still open.
  if (context !== undefined && !args.passphraseFile) storedText(context, '--context')
  const nameOrId = suite && /^(\d+|0x\w+)$/.test(suite) ? Number(suite) : suite
  return {
    suite: nameOrId === undefined ? undefined : defaultRegistry.get(nameOrId).id,
    clear: clear.length > 0 ? clear.flat() : undefined,
    context: newContext ?? context,
    to: namesRecipient(args) ? await readTo(args) : undefined,
  }
}

async function readTo(args: SealFlags): Promise<Recipient[]> {
  const to: Recipient[] = []
  for (const key of args.to) to.push(...(await readRecipients(key, keyPassphrase(args))))
  for (const path of args.toPassphraseFile) to.push(await readPassphraseKey(path, 'New passphrase'))
  if (args.toPassphrase) {
    const { askNew } = await import('../../io/prompt.js')
    to.push(await passphraseKey(await askNew('New passphrase', 'Give it with --to-passphrase-file F.')))
  }
  return withoutRepeats(to)
}

/** Writes the container that `make` gives to -o. The output and recipients are checked before `make` runs. */
export async function writeNewContainer(
  args: SealFlags & OutputFlags,
  make: () => Promise<Container>,
  { secret, finish }: Pick<NewFile, 'secret'> & { finish?(content: BytesOrText): BytesOrText } = {},
): Promise<void> {
  checkContainerOutput(args)
  const sealer = new Sealer(args)
  const { to } = await sealer.forNewFile(outputPath(args), { secret })
  const container = await make()
  whenDone(() => container.wipe())
  const content = await sealer.serialize(container, outputPath(args))
  await writeOutput(args, finish?.(content) ?? content, to ? 'sealed' : 'plain')
  warnIfRootLost(container)
}
