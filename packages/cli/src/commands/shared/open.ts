// The OPEN flags: --key and --passphrase-file, else the environment, else a prompt.
import { type Container, decode, ErafError, type Identity, type Inspection, type Keyring, unseal } from '@eraf/core'
import { refuseGoCiphertext } from '@eraf/crypto-aesgcm/go'
import type { PrivateKey } from '@eraf/keys'
import {
  identitiesIn,
  type KeyPassphrase,
  loadKeys,
  passphraseKey,
  readIdentities,
  readPassphraseKey,
  refuseInlineKey,
} from '../../credentials/keys.js'
import { type Flags, group, type Values } from '../../frame/command.js'
import { keyName, secretFileName } from '../../frame/values.js'
import { type ContainerFile, ifContainer, inspectFile } from '../../io/containers.js'
import { whenDone } from '../../io/ending.js'
import { lazy, parseFile, readInput, readSecretText, sourcePassphrase } from '../../io/input.js'
import { about, isContentNotPath, nameOf, sameCommandWith, UsageError } from '../../io/report.js'
import { isTerminal, onProgress, warn } from '../../io/terminal.js'
import { keyFromSource } from '../../plugins/key-sources.js'

/** OPEN, SEAL and FIELDS all have these. */
export const SOURCE_PASSPHRASE = {
  sourcePassphraseFile: { value: 'F', parse: secretFileName, group: '', help: 'for an encrypted key or source' },
} as const satisfies Flags
export const CONTEXT = { value: 'T', mayBeSecret: true, help: 'text that sealer and reader must both give' } as const
export const AS_IS = { help: 'take fields that look encrypted by the Go SDK as they are' } as const

const OPEN_HEADING = 'OPEN (else ERAF_KEY_FILE, ERAF_KEY or ERAF_PASSPHRASE, else a prompt)'

/** For a command that takes only sealed files, and uses no field's value. */
export const OPEN_SEALED = group(OPEN_HEADING, {
  key: { value: 'KEY', repeats: true, parse: keyName, help: 'a secret or private key file, or a URI such as vault:…' },
  passphraseFile: { value: 'F', repeats: true, parse: secretFileName, help: 'a text file with the passphrase' },
  context: CONTEXT,
  ...SOURCE_PASSPHRASE,
})
/** For a command that calls `openEither`, and so never refuses the Go SDK's ciphertext. */
export const OPEN_EITHER = group(OPEN_HEADING, {
  ...OPEN_SEALED,
  acceptPlain: { help: 'take a plain file, although there is a key' },
})
export const OPEN = group(OPEN_HEADING, { ...OPEN_EITHER, asIs: AS_IS })
export type OpenFlags = Values<typeof OPEN_SEALED> & { acceptPlain?: boolean; asIs?: boolean }

const HOW_TO_OPEN = 'Give --key KEY or --passphrase-file F, or set ERAF_KEY_FILE, ERAF_KEY or ERAF_PASSPHRASE.'

const hasPassphrase = ({ recipients }: Inspection): boolean => recipients.some(({ type }) => type === 'passphrase')

/** For encrypted key files. Without --source-passphrase-file, --passphrase-file or ERAF_PASSPHRASE is used. */
export function keyPassphrase(args: { passphraseFile?: string[]; sourcePassphraseFile?: string }): KeyPassphrase {
  return (name) => async () => {
    const [file] = args.passphraseFile ?? []
    const { ERAF_PASSPHRASE } = process.env
    if (!args.sourcePassphraseFile && file) return readSecretText(file, `Passphrase for ${name}`)
    if (!args.sourcePassphraseFile && ERAF_PASSPHRASE) return ERAF_PASSPHRASE
    return sourcePassphrase(args.sourcePassphraseFile, nameOf(name))()
  }
}

/** Gathers the keys of one run, once, and opens containers with them. */
export class Opener {
  readonly #args: OpenFlags
  /** Whether the command line names a key. One in the environment may be meant for other files. */
  readonly explicit: boolean
  /** Whether there is a key at all, on the command line or in the environment. */
  readonly hasKey: boolean
  /** The keys that were given, without asking. Call it before a loop, so that a bad key file is reported once. */
  readonly givenKeys = lazy(() => (this.explicit ? this.#fromFiles() : this.#fromEnvironment()))
  #typed: Promise<Identity> | undefined

  constructor(args: OpenFlags) {
    const { ERAF_KEY, ERAF_KEY_FILE, ERAF_PASSPHRASE } = process.env
    this.#args = args
    this.explicit = args.key.length + args.passphraseFile.length > 0
    this.hasKey = this.explicit || Boolean(ERAF_KEY || ERAF_KEY_FILE || ERAF_PASSPHRASE)
  }

  /** The keys for a sealed container. With none given, it prompts for a passphrase, if the container has one. */
  async keysFor(info: Inspection): Promise<Identity[]> {
    if (this.hasKey) return this.givenKeys()
    if (!hasPassphrase(info) || !(isTerminal(0) || isTerminal(2))) {
      throw new ErafError('sealed', 'The container is sealed, and no key or passphrase was given.', HOW_TO_OPEN)
    }
    this.#typed ??= import('../../io/prompt.js').then(({ ask }) => ask('Passphrase', HOW_TO_OPEN)).then(passphraseKey)
    return [await this.#typed]
  }

  /** The keys for a run over these files. If none is sealed it needs no key, and the run says what each file is. */
  async keysForAll(files: Iterable<Inspection> | AsyncIterable<Inspection>): Promise<Identity[]> {
    if (this.hasKey) return this.givenKeys()
    let sealed: Inspection | undefined
    for await (const file of files) {
      if (hasPassphrase(file)) return this.keysFor(file)
      if (file.format === 'sealed') sealed = file
    }
    return sealed ? this.keysFor(sealed) : []
  }

  /** Reads a file, and opens it with `open`. No output may replace it, and it is wiped when the command ends. */
  async openFile(path: string, open = (file: ContainerFile) => this.open(file)): Promise<Container> {
    // A plain container shares memory with its input. The copy keeps a wipe from zeroing the cached file.
    const container = await parseFile(path, async (bytes) => open(await inspectFile(new Uint8Array(bytes))))
    whenDone(() => container.wipe())
    return container
  }

  /** Opens a container whose content will be used. It refuses an unexpected plain one, and the Go SDK's ciphertext. */
  async open(file: ContainerFile): Promise<Container> {
    this.refusePlain(file)
    const container = await this.openEither(file)
    if (!this.#args.asIs) refuseGoCiphertext(container)
    return container
  }

  /** Opens a plain or sealed file without the checks of `open`. For commands that use none of its values. */
  async openEither(file: ContainerFile, context = this.#args.context): Promise<Container> {
    if (file.format === 'plain') return decode(file.bytes)
    return unseal(file.bytes, { keys: await this.keysFor(file), context })
  }

  /** Anyone can write a plain file, so one is refused where a key or a context says that a sealed one is expected. */
  refusePlain({ format }: Inspection, { contextIsForSealing = false } = {}): void {
    if (format === 'sealed' || this.#args.acceptPlain) return
    const hint = `If you expect a plain file, run ${sameCommandWith('--accept-plain')}.`
    if (this.hasKey || this.#typed) {
      const source = this.explicit || this.#typed ? 'was given' : 'is in the environment'
      throw new ErafError('not_sealed', `A key ${source}, but the container is not sealed.`, hint)
    }
    if (this.#args.context === undefined || contextIsForSealing) return
    const other = 'signatureContext' in this.#args ? " For a signature's context, use --signature-context." : ''
    throw new ErafError('not_sealed', 'A context was given, but the container is not sealed.', hint + other)
  }

  /** For commands that only describe a file: a key that was not needed may mean that someone forgot to seal it. */
  warnIfPlain(path: string, { format }: Inspection): void {
    const expectsSealed = this.hasKey || this.#args.context !== undefined
    if (format === 'plain' && expectsSealed && !this.#args.acceptPlain) warn(`${nameOf(path)} is plain, not sealed.`)
  }

  /** Reads one of the files that a command describes. */
  async inspect(path: string, keyring?: Keyring): Promise<ContainerFile> {
    const file = await inspectFile(await readInput(path), keyring)
    this.warnIfPlain(path, file)
    return file
  }

  /** A KEY to sign with: a key file, a container that holds one, or a key source's URI. `keyId` is the one expected. */
  async privateKey(name: string, keyId?: Uint8Array): Promise<PrivateKey> {
    refuseInlineKey(name)
    const fromSource = await keyFromSource(name, 'privateKey', keyId)
    if (fromSource) return fromSource
    return parseFile(name, async (bytes) => {
      const file = ifContainer(bytes)
      const content = file?.format === 'sealed' ? (await this.openEither(file)).get('privateKey') : bytes
      const keys = await loadKeys()
      const key = await keys.parseIdentity(content, { passphrase: keyPassphrase(this.#args)(name), onProgress })
      if (key instanceof keys.PrivateKey) return key
      const hint = "Make a pair with 'eraf keygen --type ed25519 -o KEY'."
      throw new ErafError('invalid_key', 'A secret key cannot sign.', hint)
    })
  }

  async #fromFiles(): Promise<Identity[]> {
    const keys: Identity[] = []
    for (const key of this.#args.key) keys.push(...(await readIdentities(key, keyPassphrase(this.#args))))
    for (const path of this.#args.passphraseFile) keys.push(await readPassphraseKey(path, 'Passphrase'))
    return keys
  }

  async #fromEnvironment(): Promise<Identity[]> {
    const { ERAF_KEY, ERAF_KEY_FILE, ERAF_PASSPHRASE } = process.env
    const passphrase = keyPassphrase(this.#args)
    const keys: Identity[] = []
    if (ERAF_KEY_FILE && isContentNotPath(ERAF_KEY_FILE)) {
      throw new UsageError('ERAF_KEY_FILE holds a key, where the name of a file belongs.', 'Put it in ERAF_KEY.')
    }
    if (ERAF_KEY_FILE) keys.push(...(await about('ERAF_KEY_FILE', () => readIdentities(ERAF_KEY_FILE, passphrase))))
    if (ERAF_KEY) keys.push(...(await identitiesInVariable(ERAF_KEY, passphrase)))
    if (ERAF_PASSPHRASE) keys.push(await passphraseKey(ERAF_PASSPHRASE.replace(/^\ufeff|(\r\n|\n|\r)$/g, '')))
    return keys
  }
}

/** ERAF_KEY is a key's text, or a key source's URI. */
async function identitiesInVariable(text: string, passphrase: KeyPassphrase): Promise<Identity[]> {
  const uri = /^[a-z][a-z\d+.-]+:\S+$/.exec(text.trim())?.[0]
  const remote = uri && (await about('ERAF_KEY', () => keyFromSource(uri, 'identity')))
  if (remote) return [remote]
  const subject = 'ERAF_KEY, which holds a key itself and not its path (that is ERAF_KEY_FILE)'
  return about(subject, () => identitiesIn(text, 'ERAF_KEY', passphrase))
}
