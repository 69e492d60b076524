// Renews a container's file in place, under its lock.
import {
  type Container,
  decode,
  ErafError,
  encode,
  type Identity,
  inspect,
  Keyring,
  type KeyringInput,
  type Recipient,
  reseal,
  unseal,
} from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { checkOptions, equalBytes, toHex } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, parsePrivateKey } from '@eraf/keys'
import { updateBytes } from '@eraf/node-fs'
import { type Certificate, certificate, newKeyFor } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import type { Context } from '../authority/context.js'
import {
  certificatesFor,
  chainOf,
  RENEW_OPTIONS,
  type Renewal,
  type RenewOptions,
  recordRenewal,
  signRenewal,
} from '../authority/renew.js'
import { DAY } from '../days.js'
import { hasCode, invalidArgument } from '../errors.js'
import { shortKey, usesOfKeys } from '../record/certificates.js'
import { isAhead } from '../record/clock.js'
import { decodeKeys, encodeKey } from '../record/terms.js'
import { snapshot } from '../snapshot.js'
import { refusePinned } from './pinned.js'

/** The named field that holds a new key until its certificate is in the record. */
const NEXT_KEY = 'ca.nextKey'

/** Whom a renewed file is sealed to, beside its present recipients. */
export interface OwnKeys {
  /** The device's own keys, for finding those that the file is sealed to. */
  ownKeys: Recipient[]
  /** Keys that gain a slot. */
  add: Recipient[]
  /** Those of `ownKeys` that a new key replaces, and that must lose their slots. */
  retired: PublicKey[]
}

/** The options of `Authority.renew`, and how to open the file. */
export interface RenewFileOptions extends Omit<RenewOptions, 'newKey'> {
  /** Leaves a certificate alone that has this many days left. */
  expiresWithin?: number | undefined
  /** Replaces the key too. */
  newKey?: boolean | undefined
  /** The type of the new key. Default: that of the old one. */
  type?: string | undefined
  /** Lets a file that is sealed to its certificate's key stay so under `newKey`, and seals it to the new key too. */
  deliverToOldKey?: boolean | undefined
  /** Renews a CA although certificates that name its serial number will fail. */
  force?: boolean | undefined
  /** With keys, the file must be sealed, and stays sealed to the same recipients. Without, it must be plain. */
  keys?: readonly Identity[] | undefined
  context?: string | undefined
  /** The public keys of the other recipients. */
  keyring?: KeyringInput | undefined
  /** Opens the file, in place of `keys`. */
  open?: ((bytes: Uint8Array) => Promise<Container>) | undefined
  /** Makes the file's next content from its present one, in place of `keys` and `keyring`. */
  reseal?: ((bytes: Uint8Array, container: Container, own: OwnKeys) => Promise<Uint8Array>) | undefined
}

const FILE_OPTIONS = [
  'expiresWithin',
  'newKey',
  'type',
  'deliverToOldKey',
  'force',
  'keys',
  'context',
  'keyring',
  'open',
  'reseal',
] as const

/** A renewal that is signed and sealed, and not yet in the record. */
interface Prepared {
  renewal: Renewal
  certificate: Certificate
  content: Uint8Array
  /** With a new key: the old container with that key beside it, which is stored first. */
  interim: Uint8Array | undefined
}

/**
 * Returns the new certificate, or `undefined` if the file is not due. The file is replaced whole or not at all.
 * A new key is stored in the file before its certificate is recorded, so a call that was killed can be repeated.
 */
export async function renewFile(
  authority: Authority,
  path: string,
  options: RenewFileOptions = {},
): Promise<Certificate | undefined> {
  const context = contextOf(authority)
  const own = snapshot(options)
  checkFileOptions(own)
  let prepared: Prepared | undefined
  const record = async ({ renewal, certificate, content }: Prepared): Promise<Uint8Array> => {
    await recordRenewal(context, renewal, certificate)
    return content
  }
  await updateBytes(path, async (bytes) => {
    prepared = await prepare(context, path, bytes, own)
    return prepared && (prepared.interim ?? record(prepared))
  })
  const { interim } = prepared ?? {}
  if (!interim) return prepared?.certificate
  await updateBytes(path, (bytes) => {
    if (equalBytes(bytes, interim)) return record(prepared as Prepared)
    throw new ErafError(
      'locked',
      'Another writer changed the file while its key was replaced.',
      'Run the command again.',
    )
  })
  return prepared?.certificate
}

function checkFileOptions(options: RenewFileOptions): void {
  checkOptions(options, [...RENEW_OPTIONS, ...FILE_OPTIONS])
  const { newKey, type, deliverToOldKey } = options
  if (!newKey && (type !== undefined || deliverToOldKey)) {
    throw invalidArgument('A type, and delivery to the old key, are for a new key.', 'Ask for a new key too.')
  }
}

async function prepare(
  context: Context,
  path: string,
  bytes: Uint8Array,
  options: RenewFileOptions,
): Promise<Prepared | undefined> {
  const { expiresWithin, open = opener(options), reseal = resealer(options) } = options
  const container = await open(new Uint8Array(bytes))
  let newKey: PrivateKey | undefined
  let renewed: Container | undefined
  try {
    const chain = chainOf(container)
    const [old] = chain
    const wasKilled = container.named.has(NEXT_KEY)
    // One from a clock that ran ahead is not valid yet, however far off its end is.
    const isDue =
      expiresWithin === undefined || +old.notAfter - Date.now() < expiresWithin * DAY || isAhead(old.notBefore)
    if (!wasKilled && !isDue) return undefined
    if (old.isAuthority && options.authority && !options.force) await refusePinned(context, path, old)
    newKey = await takeNextKey(context, container)
    const isStored = newKey !== undefined
    if (options.newKey) newKey ??= await newKeyFor(old, { type: options.type, profile: options.profile })

    const rest = Object.fromEntries(Object.entries(options).filter(([name]) => !FILE_OPTIONS.includes(name as never)))
    const signed = await signRenewal(context, container, chain, { ...rest, newKey })
    renewed = signed.renewed
    const { to, oldKeys } = signed.renewal.terms
    const earlier = await decodeKeys(oldKeys)
    const replaced = [...(await sealableKey(old)), ...earlier]
    const ownKeys = [...replaced, ...(await decodeKeys(to)), ...(newKey ? [newKey.publicKey] : [])]
    const wasExposed = newKey !== undefined && (await exposure(bytes, replaced, container, options.context))
    const deliversToOldKey = Boolean(wasExposed && options.deliverToOldKey)
    const retired = newKey && !options.deliverToOldKey ? replaced : []
    const add = deliversToOldKey && newKey ? [newKey.publicKey] : []
    const content = await reseal(bytes, renewed, { ownKeys, add, retired })
    if (newKey && !options.deliverToOldKey) refuseExposure(content, replaced, wasExposed === 'hidden')
    if (deliversToOldKey) (options.onWarning ?? context.warn)(stillOpens(replaced[0] as PublicKey))

    if (newKey && !isStored) container.named.set(NEXT_KEY, newKey.toPem())
    const interim = newKey && !isStored ? await reseal(bytes, container, { ownKeys, add: [], retired }) : undefined
    // A replaced key stays the device's own only for as long as the file is sealed to it.
    const kept = (newKey ? replaced : earlier).filter((key) => hasSlotFor(content, [key])).map(encodeKey)
    const renewal = { ...signed.renewal, terms: { ...signed.renewal.terms, oldKeys: kept } }
    return { renewal, certificate: certificate(renewed), content, interim }
  } finally {
    container.wipe()
    renewed?.wipe()
    newKey?.wipe()
  }
}

/**
 * The key that a killed run stored, if the record has its certificate. Any other is dropped: whoever can write the
 * file could have put it there.
 */
async function takeNextKey(context: Context, container: Container): Promise<PrivateKey | undefined> {
  const stored = container.named.get(NEXT_KEY)
  if (stored === undefined) return undefined
  const key = await parsePrivateKey(stored)
  container.named.delete(NEXT_KEY)
  const old = certificate(container)
  const next = shortKey(key.publicKey.fingerprint)
  const isNext = (await usesOfKeys(context.facts, [shortKey(old.keyFingerprint)])).some(
    ({ replacedBy }) => replacedBy === next,
  )
  if (isNext && (await certificatesFor(context, next)).length > 0) return key
  key.wipe()
  return undefined
}

/** None, for a type of key that is not supported. */
function sealableKey(old: Certificate): Promise<PublicKey[]> {
  return old.publicKey().then(
    (key) => [key],
    (error) => (error instanceof ErafError ? [] : Promise.reject(error)),
  )
}

const hasSlotFor = (bytes: Uint8Array, keys: readonly PublicKey[]): boolean =>
  inspect(bytes).recipients.some(({ hint }) => keys.some(({ id }) => toHex(id) === hint))

const hasHiddenSlot = (bytes: Uint8Array, [key]: readonly PublicKey[]): boolean =>
  inspect(bytes).recipients.some(({ hint, kind }) => !hint && kind === key?.kind)

/** Whether one of the keys that are replaced opens the file, and whether its slot says so. */
async function exposure(
  bytes: Uint8Array,
  replaced: PublicKey[],
  container: Container,
  context: string | undefined,
): Promise<'shown' | 'hidden' | false> {
  if (hasHiddenSlot(bytes, replaced)) {
    const key = await parsePrivateKey(container.get('privateKey'))
    try {
      ;(await unseal(bytes, { keys: [key], context })).wipe()
      return 'hidden'
    } catch (error) {
      if (!hasCode(error, 'no_matching_key')) throw error
    } finally {
      key.wipe()
    }
  }
  return hasSlotFor(bytes, replaced) && 'shown'
}

function refuseExposure(content: Uint8Array, replaced: PublicKey[], wasHidden: boolean): void {
  if (!hasSlotFor(content, replaced) && !(wasHidden && hasHiddenSlot(content, replaced))) return
  throw new ErafError(
    'old_key_opens',
    "The file is sealed to the device's old key, so whoever has that could read the new one.",
    'Name the recipients with --to KEY. If the old key is safe, and the device needs it to get the new one, add --deliver-to-old-key.',
  )
}

function stillOpens({ id }: PublicKey): { code: string; message: string } {
  const next = `Once the device has the file, run 'eraf rekey FILE --remove ${toHex(id)} --keyring issued'.`
  return { code: 'old_key_opens', message: `It is sealed to its new key, and still to its old one. ${next}` }
}

function opener({ keys, context }: RenewFileOptions): (bytes: Uint8Array) => Promise<Container> {
  return async (bytes) => (keys ? unseal(bytes, { keys, context }) : decode(bytes))
}

function resealer({ keys, context, keyring }: RenewFileOptions): NonNullable<RenewFileOptions['reseal']> {
  return async (bytes, container, { ownKeys, add }) =>
    keys
      ? reseal(bytes, () => container.clone(), {
          keys,
          context,
          add,
          keyring: new Keyring(ownKeys, keyring instanceof Keyring ? keyring : new Keyring(keyring ?? [])),
        })
      : rearmor(bytes, encode(container))
}
