import type { BytesOrText } from '../bytes.js'
import type { Container, ContainerSummary, Notice } from '../container/container.js'
import { decode } from '../container/decode.js'
import { checkOptions } from '../options.js'
import { type Keyring, type KeyringInput, toKeyring } from '../recipients/keyring.js'
import { type PassphraseCost, slotCost } from '../recipients/passphrase-cost.js'
import { hintText, kindName } from '../recipients/recipients.js'
import { defaultRegistry, type Registry, suiteName } from '../suites/registry.js'
import { dearmor, isArmored, isPlain } from '../text/armor.js'
import { printable } from '../text/text.js'
import { readClear } from './clear-and-hidden.js'
import { parseSealed } from './sealed-layout.js'

/** One slot of a sealed container. */
export interface RecipientInfo {
  kind: number
  /** Such as `secret-key`, `passphrase` or `x25519`; a user's own kind in hex. */
  type: string
  /** A secret key's name, a remote key's URI, or a public key's ID in hex. Safe to print; empty if there is none. */
  hint: string
  cost?: PassphraseCost
  /** What the keyring calls the key with this ID. Safe to print. */
  name?: string
}

/** What can be told without a key. */
export interface Inspection {
  format: 'plain' | 'sealed'
  armored: boolean
  /** Always false: anyone could have written what is shown here. Only `unseal` authenticates it. */
  authenticated: false
  /** Unknown for a sealed container without clear fields. */
  version: string | undefined
  /** The suite's name, or its ID in hex if it is unknown. */
  suite: string | undefined
  suiteId: number | undefined
  recipients: RecipientInfo[]
  /** The length of each readable field. */
  fields: ContainerSummary['fields']
  /** The length of each named field of a plain container. Absent if there are none, or if they are sealed. */
  named?: ContainerSummary['named']
  /** Whether there are named fields. A sealed container tells that much, and hides their names. */
  hasNamed: boolean
  notices: Notice[]
  /** The readable fields: all of a plain container, the clear ones of a sealed one. */
  container: Container | undefined
}

/** Describes a container, binary or armored, without a key. */
export function inspect(input: BytesOrText, options?: { registry?: Registry; keyring?: KeyringInput }): Inspection {
  checkOptions(options, ['registry', 'keyring'])
  const keyring = toKeyring(options?.keyring)
  const bytes = dearmor(input)
  const sealed = isPlain(bytes) ? undefined : parseSealed(bytes)
  const container = sealed ? readClear(sealed.clear) : decode(bytes)
  const summary = container?.toJSON()
  return {
    format: sealed ? 'sealed' : 'plain',
    armored: isArmored(input),
    authenticated: false,
    version: summary?.version,
    suite: sealed && suiteName(sealed.suiteId, options?.registry ?? defaultRegistry),
    suiteId: sealed?.suiteId,
    recipients: (sealed?.slots ?? []).map((slot) => describeRecipient(slot, keyring)),
    fields: summary?.fields ?? {},
    ...(summary?.named && { named: summary.named }),
    hasNamed: sealed?.hasNamed ?? summary?.named !== undefined,
    notices: summary && !sealed ? summary.notices : [],
    container,
  }
}

/** Describes a slot, which has `params`, or the slot that a recipient would get, which may state a `cost`. */
export function describeRecipient(
  { kind, hint, params, cost = params && slotCost({ kind, params }) }: SlotOrRecipient,
  keyring: Keyring | undefined,
): RecipientInfo {
  const info = { kind, type: kindName(kind), hint: hintText(kind, hint) }
  const name = keyring?.find(info)?.name
  return { ...info, ...(cost && { cost }), ...(name && { name: printable(name) }) }
}

interface SlotOrRecipient {
  kind: number
  hint: Uint8Array
  params?: Uint8Array
  cost?: PassphraseCost
}
