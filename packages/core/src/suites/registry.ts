import { inRange, type MaybePromise } from '../bytes.js'
import { ErafError, invalidArgument } from '../errors.js'
import { hexId } from '../recipients/describe.js'
import { isPrintable } from '../text/text.js'

/** An authenticated cipher. IDs from 0x8000 up are free for users; check yours with `@eraf/core/testing`. */
export interface CipherSuite {
  readonly id: number
  readonly name: string
  readonly keyLength: number
  readonly nonceLength: number
  readonly tagLength: number
  /** Returns the ciphertext followed by the tag. */
  encrypt(key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array, aad: Uint8Array): MaybePromise<Uint8Array>
  /** Throws on a bad tag. */
  decrypt(key: Uint8Array, nonce: Uint8Array, ciphertext: Uint8Array, aad: Uint8Array): MaybePromise<Uint8Array>
}

/** The suites that may be used. */
export interface Registry {
  /** Adds a suite. A taken ID or name is `duplicate_id`; the same suite twice is harmless. */
  register(suite: CipherSuite): void
  /** The suite with this ID or name, or an `unknown_suite` error. */
  get(idOrName: number | string): CipherSuite
  /** All suites, in the order of registration. */
  list(): CipherSuite[]
}

/** Which suite to encrypt with. */
export interface SuiteOptions {
  /** A name or an ID; otherwise `aes-256-gcm` if it is registered, else the first. */
  suite?: string | number
  /** In place of the default registry. */
  registry?: Registry
}

const STANDARD_NAMES: Record<number, string> = {
  1: 'aes-128-gcm',
  2: 'aes-192-gcm',
  3: 'aes-256-gcm',
  24: 'chacha20-poly1305',
  256: 'xchacha20-poly1305',
}

/** A private registry. Passed as `{ registry }`, it is an allow-list. */
export function createRegistry(suites: Iterable<CipherSuite> = []): Registry {
  const registered: CipherSuite[] = []
  const registry: Registry = {
    register(suite) {
      if (registered.includes(suite)) return
      checkSuiteShape(suite)
      if (registered.some(({ id, name }) => id === suite.id || name === suite.name)) {
        throw new ErafError(
          'duplicate_id',
          `Another suite has the ID ${hexId(suite.id)} or the name ${suite.name}.`,
          'Use a free name, and an ID from 0x8000 up.',
        )
      }
      registered.push(suite)
    },
    get(idOrName) {
      const found = registered.find(({ id, name }) => id === idOrName || name === idOrName)
      if (!found) throw unknownSuite(idOrName, registry)
      return found
    },
    list: () => [...registered],
  }
  for (const suite of suites) registry.register(suite)
  return registry
}

/** The registry that `registerSuite` fills, and that is used when no other is passed. */
export const defaultRegistry: Registry = /* @__PURE__ */ createRegistry()

/** Adds a suite to the default registry. */
export function registerSuite(suite: CipherSuite): void {
  defaultRegistry.register(suite)
}

export function chooseSuite({ suite, registry = defaultRegistry }: SuiteOptions): CipherSuite {
  if (suite !== undefined) return registry.get(suite)
  const all = registry.list()
  return all.find(({ name }) => name === 'aes-256-gcm') ?? all[0] ?? registry.get('aes-256-gcm')
}

export function suiteName(id: number, registry: Registry): string {
  return registry.list().find((suite) => suite.id === id)?.name ?? STANDARD_NAMES[id] ?? hexId(id)
}

function checkSuiteShape(suite: CipherSuite): void {
  const valid =
    inRange(suite?.id, 0, 0xffff) &&
    typeof suite.name === 'string' &&
    suite.name !== '' &&
    isPrintable(suite.name) &&
    inRange(suite.keyLength, 16, 64) &&
    inRange(suite.nonceLength, 0, 32) &&
    inRange(suite.tagLength, 16, 64) &&
    typeof suite.encrypt === 'function' &&
    typeof suite.decrypt === 'function'
  if (valid) return
  throw invalidArgument(
    'This is not a valid cipher suite.',
    'Use a 16-bit id, a name, keyLength and tagLength 16 to 64, nonceLength 0 to 32, encrypt and decrypt.',
  )
}

function unknownSuite(idOrName: number | string, registry: Registry): ErafError {
  const byId = typeof idOrName === 'number'
  const standard = byId ? STANDARD_NAMES[idOrName] : Object.values(STANDARD_NAMES).find((name) => name === idOrName)
  const source = standard && `@eraf/crypto-${standard.startsWith('aes') ? 'aesgcm' : 'chacha'}`
  const known = registry.list().map(({ name }) => name)
  let hint = `Register it, or use one of: ${known.join(', ') || '(none registered)'}.`
  if (source) hint = registry === defaultRegistry ? `Import '${source}/register'.` : `Add it from '${source}'.`
  const label = standard ?? (byId ? hexId(idOrName) : 'of that name')
  return new ErafError('unknown_suite', `The cipher suite ${label} is unknown to this registry.`, hint)
}
