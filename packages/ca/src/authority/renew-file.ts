// Renews a container's file in place, under its lock.
import { dirname, join } from 'node:path'
import {
  type Container,
  decode,
  ErafError,
  encode,
  type Identity,
  Keyring,
  type KeyringInput,
  type Recipient,
  reseal,
  unseal,
} from '@eraf/core'
import { ifRefused, invalidArgument, listSome, pickOptions, readOptions, rearmor } from '@eraf/core/internal'
import { equalBytes, toHex } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, parsePrivateKey } from '@eraf/keys'
import { updateBytes } from '@eraf/node-fs'
import type { Certificate } from '@eraf/x509'
import { DAY, newKeyFor } from '@eraf/x509/internal'
import { slotsOf } from '../container-files.js'
import { isPrimary } from '../record/authorities.js'
import { usesOfKeys } from '../record/certificates.js'
import { isInFuture } from '../record/clock.js'
import { openFolderRecord } from '../record/folder.js'
import { keyId, nameOf } from '../record/ids.js'
import { decodeKeys, encodeKey } from '../record/metadata.js'
import { allRevoked } from '../record/revoked-set.js'
import { devicesOf } from '../status/devices.js'
import { type Authority, contextOf } from './authority.js'
import type { Context } from './context.js'
import {
  certificatesFor,
  chainOf,
  RENEW_OPTIONS,
  type Renewal,
  type RenewOptions,
  recordRenewal,
  signRenewal,
} from './renew.js'

/** The named field that holds a new key until its certificate is in the record. */
const NEXT_KEY = 'ca.nextKey'

/** How the recipients of a renewed file change. */
export interface OwnKeys {
  /** The device's own keys, which the file may be sealed to. */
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

const KEY_OPTIONS = ['type', 'deliverToOldKey']
const FILE_OPTIONS = ['expiresWithin', 'force', 'keys', 'context', 'keyring', 'open', 'reseal']

/** A renewal that is signed and sealed, and not yet in the record. */
interface Prepared {
  renewal: Renewal
  certificate: Certificate
  content: Uint8Array
  /** With a new key: the old container plus that key, which is written first. */
  interim?: Uint8Array
}

/**
 * Returns the new certificate, or `undefined` if the file is not due. The file is replaced atomically.
 * A new key is stored in the file before its certificate is recorded, so a call that was killed can be repeated.
 */
export async function renewFile(
  authority: Authority,
  path: string,
  given?: RenewFileOptions,
): Promise<Certificate | undefined> {
  const context = contextOf(authority)
  const options = readOptions(given, [...RENEW_OPTIONS, ...KEY_OPTIONS, ...FILE_OPTIONS])
  if (!options.newKey && (options.type !== undefined || options.deliverToOldKey)) {
    throw invalidArgument('A type, and delivery to the old key, are for a new key.', 'Ask for a new key too.')
  }
  const record = async ({ renewal, certificate, content }: Prepared): Promise<Uint8Array> => {
    await recordRenewal(context, renewal, certificate)
    return content
  }
  let prepared: Prepared | undefined
  await updateBytes(path, async (bytes) => {
    prepared = await prepare(context, path, bytes, options)
    return prepared && (prepared.interim ?? record(prepared))
  })
  if (!prepared?.interim) return prepared?.certificate
  await updateBytes(path, (bytes) => {
    if (prepared?.interim && equalBytes(bytes, prepared.interim)) return record(prepared)
    throw new ErafError('locked', 'Another writer changed the file while its key was replaced.', 'Run it again.')
  })
  return prepared.certificate
}

async function prepare(
  context: Context,
  path: string,
  bytes: Uint8Array,
  options: RenewFileOptions,
): Promise<Prepared | undefined> {
  const { open = defaultOpen(options), reseal = defaultReseal(options), deliverToOldKey } = options
  const container = await open(new Uint8Array(bytes))
  let newKey: PrivateKey | undefined
  let renewed: Container | undefined
  try {
    const chain = chainOf(container)
    const [old] = chain
    if (!container.named.has(NEXT_KEY) && !isDue(old, options.expiresWithin)) return undefined
    if (old.isAuthority && options.authority && !options.force) await refusePinnedSerial(context, path, old)
    newKey = await takeNextKey(context, container, old)
    const isKeyStored = newKey !== undefined
    if (options.newKey) newKey ??= await newKeyFor(old, { type: options.type, profile: options.profile })
    const signed = await signRenewal(context, container, chain, { ...pickOptions(options, RENEW_OPTIONS), newKey })
    const { renewal, certificate } = signed
    renewed = signed.container

    const earlierKeys = await decodeKeys(renewal.metadata.oldKeys)
    // A key of an unsupported type has no slot.
    const oldKeys = [...(await old.publicKey().then((key) => [key], ifRefused([]))), ...earlierKeys]
    const newKeys = newKey ? [newKey.publicKey] : []
    const ownKeys = [...oldKeys, ...(await decodeKeys(renewal.metadata.to)), ...newKeys]
    const opensHidden = newKey !== undefined && (await opensHiddenSlot(bytes, container, oldKeys, options))
    const oldKeyOpens = (file: Uint8Array): boolean =>
      oldKeys.some(slotsOf(file).has) || (opensHidden && slotsOf(file).mayHide(oldKeys[0]))
    const add = deliverToOldKey && oldKeyOpens(bytes) ? newKeys : []
    const retired = newKey && !deliverToOldKey ? oldKeys : []
    const content = await reseal(bytes, renewed, { ownKeys, add, retired })
    if (retired.length > 0 && oldKeyOpens(content)) throw oldKeyOpensError()
    if (add.length > 0) renewal.overrides.onWarning?.(oldKeyOpensWarning(oldKeys[0] as PublicKey))

    // A replaced key stays one of the device's own only for as long as the file is sealed to it.
    renewal.metadata.oldKeys = (newKey ? oldKeys : earlierKeys)
      .filter((key) => slotsOf(content).has(key))
      .map(encodeKey)
    if (!newKey || isKeyStored) return { renewal, certificate, content }
    container.named.set(NEXT_KEY, newKey.toPem())
    return { renewal, certificate, content, interim: await reseal(bytes, container, { ownKeys, add: [], retired }) }
  } finally {
    container.wipe()
    renewed?.wipe()
    newKey?.wipe()
  }
}

/** One from a clock that ran ahead is not valid yet, so it is due however late it ends. */
const isDue = ({ notBefore, notAfter }: Certificate, expiresWithin = Infinity): boolean =>
  +notAfter - Date.now() < expiresWithin * DAY || isInFuture(notBefore)

/** easy-rsa and `openssl ca` write the CA's serial number into its certificates, which fail once the CA is renewed. */
async function refusePinnedSerial({ store }: Context, path: string, ca: Certificate): Promise<void> {
  const record = (await isPrimary(store, ca)) ? store : await openFolderRecord(join(dirname(path), 'issued'))
  const names: string[] = []
  for await (const { certificate, state } of devicesOf(record, ca, await allRevoked(record))) {
    if (state === 'ok' && certificate.issuerSerialNumber !== undefined) names.push(nameOf(certificate))
  }
  if (names.length === 0) return
  throw new ErafError(
    'serial_pinned',
    `These certificates name the CA's serial number, and would fail under its new certificate: ${listSome(names.sort())}.`,
    "Renew them first with 'eraf cert renew', or add --force and renew them before you hand out the CA's certificate.",
  )
}

/**
 * Removes the key that a killed run stored, and returns it if the record has its certificate. Any other key is dropped,
 * since whoever can write the file could have put it there.
 */
async function takeNextKey(context: Context, container: Container, old: Certificate): Promise<PrivateKey | undefined> {
  const stored = container.named.get(NEXT_KEY)
  if (stored === undefined) return undefined
  const key = await parsePrivateKey(stored)
  container.named.delete(NEXT_KEY)
  const next = keyId(key.publicKey)
  const isNext = (await usesOfKeys(context.facts, [{ key: keyId(old) }])).some(({ replacedBy }) => replacedBy === next)
  if (isNext && (await certificatesFor(context, next)).length > 0) return key
  key.wipe()
  return undefined
}

/** A hidden slot does not say whose it is, so the container's own key is tried on the file. */
async function opensHiddenSlot(
  bytes: Uint8Array,
  container: Container,
  [oldKey]: PublicKey[],
  { context }: RenewFileOptions,
): Promise<boolean> {
  if (!slotsOf(bytes).mayHide(oldKey)) return false
  const key = await parsePrivateKey(container.get('privateKey'))
  const opening = unseal(bytes, { keys: [key], context }).finally(() => key.wipe())
  const opened = await opening.catch(ifRefused(undefined, 'no_matching_key'))
  opened?.wipe()
  return opened !== undefined
}

function oldKeyOpensError(): ErafError {
  const reason = "The file is sealed to the device's old key, so whoever has that could read the new one."
  const orElse = 'If the old key is safe, and the device needs it to get the new one, add --deliver-to-old-key.'
  return new ErafError('old_key_opens', reason, `Name the recipients with --to KEY. ${orElse}`)
}

function oldKeyOpensWarning({ id }: PublicKey): { code: string; message: string } {
  const next = `Once the device has the file, run 'eraf rekey FILE --remove ${toHex(id)} --keyring issued'.`
  return { code: 'old_key_opens', message: `It is sealed to its new key, and still to its old one. ${next}` }
}

function defaultOpen({ keys, context }: RenewFileOptions): NonNullable<RenewFileOptions['open']> {
  return async (bytes) => (keys ? unseal(bytes, { keys, context }) : decode(bytes))
}

function defaultReseal({ keys, context, keyring = [] }: RenewFileOptions): NonNullable<RenewFileOptions['reseal']> {
  return async (bytes, container, { ownKeys, add }) => {
    if (!keys) return rearmor(bytes, encode(container))
    const others = keyring instanceof Keyring ? keyring : new Keyring(keyring)
    return reseal(bytes, () => container.clone(), { keys, context, add, keyring: new Keyring(ownKeys, others) })
  }
}
