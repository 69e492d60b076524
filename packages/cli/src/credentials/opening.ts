// The OPEN options: --key and --passphrase-file, else the environment, else a prompt.
import { type Container, decode, ErafError, type Identity, type Inspection, inspect, unseal } from '@eraf/core'
import type { Passphrase } from '@eraf/passphrase'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readKept, readSecretText } from '../io/input.js'
import { about, isContentForName, UsageError } from '../io/report.js'
import { isTerminal, onProgress, warn } from '../io/terminal.js'
import { warnIfGoEncrypted, warnIfPublicKey } from '../io/warnings.js'
import { keyPassphrase, readIdentities } from './key-arguments.js'
import { identitiesFrom, skippedIn } from './key-files.js'

export { keyPassphrase }

const HOW_TO_OPEN = 'Give --key KEY or --passphrase-file F, or set ERAF_KEY_FILE, ERAF_KEY or ERAF_PASSPHRASE.'

export const namesRecipient = (args: Arguments): boolean =>
  args.has('to') || args.has('to-passphrase') || args.has('to-passphrase-file')

/** A plain container views its bytes, so wiping it would wipe the file for every other option that names it. */
export const readOwnCopy = async (path: string): Promise<Uint8Array> => new Uint8Array(await readKept(path))

export async function readPassphraseKey(path: string, question: string): Promise<Passphrase> {
  const text = await readSecretText(path, question)
  return about(nameOf(path), () => passphraseKey(text, nameOf(path)))
}

export async function passphraseKey(text: string, subject = 'What you typed'): Promise<Passphrase> {
  await warnIfPublicKey(text, subject)
  return (await import('@eraf/passphrase')).passphrase(text, { onProgress })
}

/** Gathers the keys of one run, once, and opens containers with them. */
export class Opener {
  readonly #args: Arguments
  readonly context: string | undefined
  /** Whether the command line names a key, which says that the user expects a sealed file. */
  readonly explicit: boolean
  /** Set if --signer needed the key or passphrase, which then says nothing about the file itself. */
  openedSigner = false
  #offered: Promise<Identity[]> | undefined
  #typed: Promise<Identity[]> | undefined

  constructor(args: Arguments) {
    this.#args = args
    this.context = args.text('context')
    this.explicit = args.has('key') || args.has('passphrase-file')
  }

  /** The keys that were given, without asking. */
  offered(): Promise<Identity[]> {
    this.#offered ??= this.explicit ? this.#fromFiles() : this.#fromEnvironment()
    return this.#offered
  }

  /** The keys for a sealed container, or for any if there is no `info`. Asks for a passphrase if that can help. */
  async keysFor(info?: Inspection): Promise<Identity[]> {
    const offered = await this.offered()
    if (offered.length > 0) return offered
    const canHelp = !info || info.recipients.some(({ type }) => type === 'passphrase')
    if (!canHelp || !(isTerminal(0) || isTerminal(2))) {
      throw new ErafError('sealed', 'The container is sealed, and no key or passphrase was given.', HOW_TO_OPEN)
    }
    this.#typed ??= import('../io/prompt.js').then(async ({ ask }) => [
      await passphraseKey(await ask('Passphrase', HOW_TO_OPEN)),
    ])
    return this.#typed
  }

  /** Opens either format. For commands that report on a file, and hand out none of its secrets. */
  async openEither(bytes: Uint8Array, info: Inspection = inspect(bytes)): Promise<Container> {
    if (info.format === 'plain') return decode(bytes)
    return unseal(bytes, { keys: await this.keysFor(info), context: this.context })
  }

  /** Anyone can write a plain file, so one is refused where the user expects it sealed. */
  checkExpected(info: Inspection): void {
    if (info.format === 'sealed') return
    if (this.explicit && !this.openedSigner) {
      const hint = "Leave out the key if you expect a plain file, or protect it with 'eraf seal FILE --to KEY'."
      throw new ErafError('not_sealed', 'A key was given, but the container is not sealed.', hint)
    }
    this.checkContextApplies(info)
    if (this.explicit || process.env.ERAF_KEY || process.env.ERAF_KEY_FILE || process.env.ERAF_PASSPHRASE) {
      warn('The container is plain: no key vouches for it.')
    }
  }

  /** For commands that only judge a file: a key that was not needed may mean that someone forgot to seal it. */
  warnIfPlain(path: string, info: Inspection): void {
    if (info.format === 'plain' && (this.explicit || this.context !== undefined)) {
      warn(`${nameOf(path)} is plain, not sealed.`)
    }
  }

  /** Whoever gives --context counts on it being checked. */
  checkContextApplies(info: Inspection): void {
    if (info.format === 'sealed' || this.context === undefined || this.openedSigner || namesRecipient(this.#args))
      return
    const hint = this.#args.accepts('signature-context')
      ? "For a signature's context, use --signature-context."
      : 'Leave out --context if you expect a plain file.'
    throw new ErafError('not_sealed', 'A context was given, but the container is not sealed.', hint)
  }

  /** Reads and opens a file whose content will be used. */
  async openFile(path: string): Promise<Container> {
    const bytes = await readOwnCopy(path)
    const info = await about(nameOf(path), () => inspect(bytes))
    this.checkExpected(info)
    const container = await this.openEither(bytes, info)
    warnIfGoEncrypted(container)
    return container
  }

  async #fromFiles(): Promise<Identity[]> {
    const keys: Identity[] = []
    for (const key of this.#args.list('key')) keys.push(...(await readIdentities(this.#args, key)))
    for (const path of this.#args.list('passphrase-file')) keys.push(await readPassphraseKey(path, 'Passphrase'))
    return keys
  }

  async #fromEnvironment(): Promise<Identity[]> {
    const { ERAF_KEY, ERAF_KEY_FILE, ERAF_PASSPHRASE } = process.env
    const keys: Identity[] = []
    if (ERAF_KEY_FILE) {
      if (isContentForName(ERAF_KEY_FILE)) {
        throw new UsageError('ERAF_KEY_FILE holds a key, where the name of a file belongs.', 'Put it in ERAF_KEY.')
      }
      keys.push(...(await about('ERAF_KEY_FILE', () => readIdentities(this.#args, ERAF_KEY_FILE))))
    }
    if (ERAF_KEY) {
      const subject = 'ERAF_KEY, which holds a key itself and not its path (that is ERAF_KEY_FILE)'
      keys.push(
        ...(await about(subject, () =>
          identitiesFrom(ERAF_KEY, keyPassphrase(this.#args, 'ERAF_KEY'), skippedIn('ERAF_KEY')),
        )),
      )
    }
    if (ERAF_PASSPHRASE)
      keys.push(await passphraseKey(ERAF_PASSPHRASE.replace(/^\ufeff|(\r\n|\n|\r)$/g, ''), 'ERAF_PASSPHRASE'))
    return keys
  }
}
