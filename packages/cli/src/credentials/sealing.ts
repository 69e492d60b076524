// The SEAL options.
import {
  armor,
  type BytesOrText,
  type Container,
  dearmor,
  defaultRegistry,
  encode,
  type Field,
  type Recipient,
  SECRET_FIELDS,
  seal,
} from '@eraf/core'
import { keptText } from '../fields/kept-text.js'
import { type Arguments, fieldNamed } from '../interface/arguments.js'
import { checkContainerOutput, writeOutput } from '../io/output.js'
import { UsageError } from '../io/report.js'
import { warnIfExposed, warnIfRootLost } from '../io/warnings.js'
import { readRecipients, withoutRepeats } from './key-arguments.js'
import { namesRecipient, passphraseKey, readPassphraseKey } from './opening.js'

/** What the command line asks for. What it leaves out is `undefined`, and stays as it is in a sealed file. */
export interface Sealing {
  to: Recipient[] | undefined
  suite: number | undefined
  clear: Field[] | undefined
  context: string | undefined
  armor: true | undefined
}

const NAME_A_RECIPIENT = 'Add --to KEY, --to-passphrase or --to-passphrase-file F.'

export function requireRecipient(args: Arguments): void {
  if (!namesRecipient(args)) throw new UsageError('There is nobody to seal to.', NAME_A_RECIPIENT)
}

/** Half a request to seal must never yield a plain file. */
export function checkMayBePlain(args: Arguments): void {
  if (namesRecipient(args)) return
  // Where a command also opens a file, --context may be meant for that.
  const context = args.accepts('key') ? 'new-context' : 'context'
  const stray = (['suite', 'clear', context] as const).find((name) => args.has(name))
  if (stray) throw new UsageError(`--${stray} is for sealing, and there is nobody to seal to.`, NAME_A_RECIPIENT)
}

export async function readSealing(args: Arguments): Promise<Sealing> {
  const suite = args.text('suite')
  return {
    suite:
      suite === undefined ? undefined : defaultRegistry.get(/^(\d+|0x\w+)$/.test(suite) ? Number(suite) : suite).id,
    clear: args.has('clear') ? clearFields(args.list('clear')) : undefined,
    // A context that a file is sealed in already must go on working, whatever it holds.
    context: keptText(args, 'new-context') ?? (args.accepts('key') ? args.text('context') : keptText(args, 'context')),
    armor: args.has('armor') || undefined,
    to: namesRecipient(args) ? await readTo(args) : undefined,
  }
}

function clearFields(lists: string[]): Field[] {
  const names = lists.flatMap((list) => list.split(',')).map((name) => name.trim())
  const fields = names.filter((name) => name !== '').map(fieldNamed)
  const secret = fields.find((field) => SECRET_FIELDS.includes(field))
  if (secret) throw new UsageError(`The ${secret} is secret and cannot be left clear.`, 'Take it out of --clear.')
  return fields
}

async function readTo(args: Arguments): Promise<Recipient[]> {
  const to: Recipient[] = []
  for (const key of args.list('to')) to.push(...(await readRecipients(args, key)))
  for (const path of args.list('to-passphrase-file')) to.push(await readPassphraseKey(path, 'New passphrase'))
  if (args.has('to-passphrase')) {
    const { askNew } = await import('../io/prompt.js')
    to.push(await passphraseKey(await askNew('New passphrase', 'Give it with --to-passphrase-file F.')))
  }
  return withoutRepeats(to)
}

/** Armor on request. A container that is armored already stays as it is, with the text around it. */
export function inForm(container: Uint8Array, wantsArmor: boolean | undefined): BytesOrText {
  return wantsArmor && dearmor(container) === container ? armor(container) : container
}

/** The bytes or armor of a container: sealed if there is a recipient, else plain. */
export async function serialize(container: Container, { to, ...options }: Sealing): Promise<BytesOrText> {
  const bytes = to ? await seal(container, { ...options, to }) : encode(container)
  return options.armor ? armor(bytes) : bytes
}

/** The whole of a command that makes a container and writes it. Usage and output are checked before any prompt. */
export async function writeNewContainer(
  args: Arguments,
  make: () => Promise<Container>,
  finish = (content: BytesOrText): BytesOrText => content,
): Promise<void> {
  checkMayBePlain(args)
  checkContainerOutput(args)
  const container = await make()
  const sealing = await readSealing(args)
  await writeOutput(args, finish(await serialize(container, sealing)), { summary: sealing.to ? 'sealed' : 'plain' })
  if (!sealing.to) warnIfExposed(container)
  warnIfRootLost(container)
  container.wipe()
}
