// The OPEN flags: --key and --passphrase-file, else the environment, else a prompt.
import { type Container, decode, ErafError, type Identity, type Inspection, inspect, unseal } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import type { Passphrase } from '@eraf/passphrase'
import { type KeyPassphrase, readIdentities, refuseWrittenOut } from '../../credentials/key-arguments.js'
import { identitiesFrom, inspectIfContainer, privateKeyFrom } from '../../credentials/key-files.js'
import { type Flags, group, type Values } from '../../frame/command.js'
import { keyName, secretFileName } from '../../frame/values.js'
import { nameOf, readKept, readSecretText, sourcePassphrase } from '../../io/input.js'
import { inspectFile } from '../../io/inspect-file.js'
import { about, isContentForName, sameCommandWith, UsageError } from '../../io/report.js'
import { isTerminal, onProgress, warn } from '../../io/terminal.js'
import { refuseGoEncrypted } from '../../io/warnings.js'
import { sourceIdentity, sourcePrivateKey } from '../../plugins/key-sources.js'

/** OPEN, SEAL and FIELDS all have these. */
export const SOURCE_PASSPHRASE = {
  sourcePassphraseFile: {
    value: 'F',
    parse: secretFileName,
    group: '',
    help: 'the passphrase of an encrypted key or source',
  },
} as const satisfies Flags
export const CONTEXT = {
  context: { value: 'T', mayBeSecret: true, help: 'text that sealer and reader must both give' },
} as const satisfies Flags
export const AS_IS = {
  asIs: { help: 'take fields that look encrypted by the Go SDK as they are' },
} as const satisfies Flags

const OPEN_HEADING = 'OPEN (else ERAF_KEY_FILE, ERAF_KEY or ERAF_PASSPHRASE, else a prompt)'

/** For a command that takes only sealed files, and uses no field's value. */
export const OPEN_SEALED = group(OPEN_HEADING, {
  key: { value: 'KEY', repeats: true, parse: keyName, help: 'a secret or private key file, or a URI such as vault:…' },
  passphraseFile: { value: 'F', repeats: true, parse: secretFileName, help: 'a text file with the passphrase' },
  ...CONTEXT,
  ...SOURCE_PASSPHRASE,
})
/** For a command that calls `openEither`, and so never refuses the Go SDK's ciphertext. */
export const OPEN_EITHER = group(OPEN_HEADING, {
  ...OPEN_SEALED,
  acceptPlain: { help: 'take a plain file, although there is a key' },
})
export const OPEN = group(OPEN_HEADING, { ...OPEN_EITHER, ...AS_IS })
export type OpenFlags = Values<typeof OPEN_SEALED> & { acceptPlain?: boolean; asIs?: boolean }

const HOW_TO_OPEN = 'Give --key KEY or --passphrase-file F, or set ERAF_KEY_FILE, ERAF_KEY or ERAF_PASSPHRASE.'

/** A plain container views its bytes, so wiping it would wipe the file for every other flag that names it. */
export const readOwnCopy = async (path: string): Promise<Uint8Array> => new Uint8Array(await readKept(path))

export async function passphraseKey(text: string): Promise<Passphrase> {
  return (await import('@eraf/passphrase')).passphrase(text, { onProgress })
}

/** For encrypted key files. Without --source-passphrase-file, the passphrase for opening serves. */
export function keyPassphrase(args: { passphraseFile?: string[]; sourcePassphraseFile?: string }): KeyPassphrase {
  return (name) => async () => {
    const [file] = args.passphraseFile ?? []
    const { ERAF_PASSPHRASE } = process.env
    if (args.sourcePassphraseFile || !(file || ERAF_PASSPHRASE)) {
      return sourcePassphrase(args.sourcePassphraseFile, nameOf(name))()
    }
    return file ? readSecretText(file, `Passphrase for ${name}`) : (ERAF_PASSPHRASE as string)
  }
}

/** Gathers the keys of one run, once, and opens containers with them. */
export class Opener {
  readonly #args: OpenFlags
  readonly context: string | undefined
  /** Whether the command line names a key. One in the environment may be meant for other files. */
  readonly explicit: boolean
  /** Whether there is a key at all, on the command line or in the environment. */
  readonly hasKey: boolean
  #offered: Promise<Identity[]> | undefined
  #typed: Promise<Identity[]> | undefined

  constructor(args: OpenFlags) {
    const { ERAF_KEY, ERAF_KEY_FILE, ERAF_PASSPHRASE } = process.env
    this.#args = args
    this.context = args.context
    this.explicit = args.key.length + args.passphraseFile.length > 0
    this.hasKey = this.explicit || Boolean(ERAF_KEY || ERAF_KEY_FILE || ERAF_PASSPHRASE)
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
    this.#typed ??= import('../../io/prompt.js').then(async ({ ask }) => [
      await passphraseKey(await ask('Passphrase', HOW_TO_OPEN)),
    ])
    return this.#typed
  }

  /** Reads and opens a file whose content will be used. */
  async openFile(path: string): Promise<Container> {
    const bytes = await readOwnCopy(path)
    return about(nameOf(path), async () => this.open(bytes, await inspectFile(bytes)))
  }

  /** Opens a container whose content will be used. It refuses an unexpected plain one, and the Go SDK's ciphertext. */
  async open(bytes: Uint8Array, info: Inspection = inspect(bytes)): Promise<Container> {
    this.checkExpected(info)
    const container = await this.openEither(bytes, info)
    refuseGoEncrypted(container, this.#args.asIs)
    return container
  }

  /** Opens either format, and refuses neither. For commands that report on a file, and use none of its values. */
  async openEither(bytes: Uint8Array, info: Inspection = inspect(bytes)): Promise<Container> {
    if (info.format === 'plain') return decode(bytes)
    return unseal(bytes, { keys: await this.keysFor(info), context: this.context })
  }

  /** Anyone can write a plain file, so one is refused where a key or a context says that a sealed one is expected. */
  checkExpected(info: Inspection, { contextIsForSealing = false } = {}): void {
    if (info.format === 'sealed' || this.#args.acceptPlain) return
    const hint = `If you expect a plain file, run ${sameCommandWith('--accept-plain')}.`
    if (this.hasKey || this.#typed) {
      const reason = `A key ${this.explicit || this.#typed ? 'was given' : 'is in the environment'}, but the container is not sealed.`
      throw new ErafError('not_sealed', reason, hint)
    }
    if (this.context === undefined || contextIsForSealing) return
    const other = 'signatureContext' in this.#args ? " For a signature's context, use --signature-context." : ''
    throw new ErafError('not_sealed', 'A context was given, but the container is not sealed.', hint + other)
  }

  /** For commands that only describe a file: a key that was not needed may mean that someone forgot to seal it. */
  warnIfPlain(path: string, info: Inspection): void {
    if (info.format === 'plain' && !this.#args.acceptPlain && (this.hasKey || this.context !== undefined)) {
      warn(`${nameOf(path)} is plain, not sealed.`)
    }
  }

  /** A KEY to sign with: a key file, a container that holds one, or a key source's URI. `keyId` is the one expected. */
  async privateKey(key: string, keyId?: Uint8Array): Promise<PrivateKey> {
    refuseWrittenOut(key)
    const fromSource = await sourcePrivateKey(key, keyId)
    if (fromSource) return fromSource
    const file = await readKept(key)
    return about(nameOf(key), async () => {
      const isSealed = inspectIfContainer(file)?.format === 'sealed'
      const content = isSealed ? (await this.openEither(file)).get('privateKey') : file
      return privateKeyFrom(content, keyPassphrase(this.#args)(key))
    })
  }

  async #fromFiles(): Promise<Identity[]> {
    const keys: Identity[] = []
    for (const key of this.#args.key) keys.push(...(await readIdentities(key, keyPassphrase(this.#args))))
    for (const path of this.#args.passphraseFile) {
      const text = await readSecretText(path, 'Passphrase')
      keys.push(await about(nameOf(path), () => passphraseKey(text)))
    }
    return keys
  }

  async #fromEnvironment(): Promise<Identity[]> {
    const { ERAF_KEY, ERAF_KEY_FILE, ERAF_PASSPHRASE } = process.env
    const passphrase = keyPassphrase(this.#args)
    const keys: Identity[] = []
    if (ERAF_KEY_FILE) {
      if (isContentForName(ERAF_KEY_FILE)) {
        throw new UsageError('ERAF_KEY_FILE holds a key, where the name of a file belongs.', 'Put it in ERAF_KEY.')
      }
      keys.push(...(await about('ERAF_KEY_FILE', () => readIdentities(ERAF_KEY_FILE, passphrase))))
    }
    if (ERAF_KEY) keys.push(...(await identitiesInVariable(ERAF_KEY, passphrase)))
    if (ERAF_PASSPHRASE) keys.push(await passphraseKey(ERAF_PASSPHRASE.replace(/^\ufeff|(\r\n|\n|\r)$/g, '')))
    return keys
  }
}

/** ERAF_KEY is a key's text, or a key source's URI. */
async function identitiesInVariable(text: string, passphrase: KeyPassphrase): Promise<Identity[]> {
  const remote =
    /^[a-z][a-z\d+.-]+:\S+$/.test(text.trim()) && (await about('ERAF_KEY', () => sourceIdentity(text.trim())))
  if (remote) return [remote]
  const subject = 'ERAF_KEY, which holds a key itself and not its path (that is ERAF_KEY_FILE)'
  return about(subject, () => identitiesFrom(text, passphrase('ERAF_KEY'), 'ERAF_KEY'))
}
