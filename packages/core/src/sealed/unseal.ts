import { type BytesOrText, equalBytes, unpooled } from '../bytes.js'
import type { Container } from '../container/container.js'
import { ErafError, invalidArgument } from '../errors.js'
import { isPlain } from '../format.js'
import { checkOptions } from '../options.js'
import { type PassphraseLimit, readLimit } from '../recipients/passphrase-cost.js'
import type { Identity } from '../recipients/recipients.js'
import { defaultRegistry, type Registry } from '../suites/registry.js'
import { dearmor } from '../text/dearmor.js'
import { joinParts, readClear } from './clear-and-hidden.js'
import { type Opening, type Unlocked, withFileKey } from './find-file-key.js'
import { commit, contextBytes, decryptOnce, deriveBodyKeys } from './schedule.js'
import { parseSealed } from './sealed-layout.js'

/** What to open a sealed container with. */
export interface UnsealOptions {
  /** Secret keys, passphrases and private keys. One that fits is enough. */
  keys: readonly Identity[]
  /** The context that it was sealed in. */
  context?: BytesOrText
  /** In place of the default registry. */
  registry?: Registry
  passphraseLimit?: PassphraseLimit
}

/** The names of the options of `unseal`. */
export const UNSEAL_OPTIONS: readonly string[] = ['keys', 'context', 'registry', 'passphraseLimit']

/** Decrypts and authenticates a sealed container, binary or armored. A plain one is refused. */
export async function unseal(input: BytesOrText, options: UnsealOptions): Promise<Container> {
  checkOptions(options, UNSEAL_OPTIONS)
  return withFileKey(startOpening(input, options), openBody)
}

export function startOpening(input: BytesOrText, options: UnsealOptions): Opening {
  const bytes = dearmor(input)
  if (isPlain(bytes)) {
    throw new ErafError('not_sealed', 'The container is plain, not sealed.', 'If you expect that, use decode.')
  }
  const keys = options?.keys
  if (!Array.isArray(keys) || !keys.every((key: Identity) => typeof key?.decapsulate === 'function')) {
    throw invalidArgument('`keys` is not a list of keys.', 'Pass [secretKey(bytes)], passphrases or private keys.')
  }
  // The input is copied, so that it cannot change between parsing and decrypting.
  const sealed = parseSealed(new Uint8Array(bytes))
  return {
    sealed,
    keys: [...keys],
    suite: (options.registry ?? defaultRegistry).get(sealed.suiteId),
    salt: sealed.salt,
    context: contextBytes(options.context),
    clear: readClear(sealed.clear),
    passphraseLimit: readLimit(options.passphraseLimit),
  }
}

/** Nothing hidden is parsed until both the tag and the commitment are verified. */
export async function openBody({ opening, fileKey }: Unlocked): Promise<Container> {
  const { header, body, clear, commitment, hasNamed } = opening.sealed
  const { macKey, bodyKey } = deriveBodyKeys(opening, fileKey)
  let hidden: Uint8Array | undefined
  try {
    const plaintext = await decryptOnce(opening, bodyKey, body, header)
    hidden = plaintext && unpooled(plaintext)
    if (hidden && equalBytes(commit(macKey, clear, hidden), commitment)) {
      return joinParts(opening.clear, hidden, hasNamed)
    }
    throw new ErafError(
      'authentication_failed',
      'The key fits, but the container was changed or damaged after it was sealed.',
      'Do not trust this copy; get it again.',
    )
  } catch (error) {
    hidden?.fill(0)
    throw error
  } finally {
    macKey.fill(0)
  }
}
