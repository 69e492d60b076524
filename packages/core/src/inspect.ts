import { dearmor, isArmored, isPlain } from './armor.js'
import type { BytesOrText } from './bytes.js'
import type { Container, ContainerSummary, Notice } from './container.js'
import { decode } from './decode.js'
import { readClear } from './parts.js'
import { type PassphraseCost, slotCost } from './passphrase-cost.js'
import { hintText, kindName } from './recipients.js'
import { defaultRegistry, type Registry, suiteName } from './registry.js'
import { parseSealed } from './sealed-layout.js'

/** One slot of a sealed container. */
export interface RecipientInfo {
  kind: number
  /** Such as `secret-key`, `passphrase` or `x25519`; a user's own kind in hex. */
  type: string
  /** A key's name, or its ID in hex. Safe to print; empty if there is none. */
  hint: string
  cost?: PassphraseCost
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
  notices: Notice[]
  /** The readable fields: all of a plain container, the clear ones of a sealed one. */
  container: Container | undefined
}

/** Describes a container, binary or armored, without a key. */
export function inspect(input: BytesOrText, options?: { registry?: Registry }): Inspection {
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
    recipients: (sealed?.slots ?? []).map((slot) => {
      const cost = slotCost(slot)
      return { kind: slot.kind, type: kindName(slot.kind), hint: hintText(slot.kind, slot.hint), ...(cost && { cost }) }
    }),
    fields: summary?.fields ?? {},
    notices: summary && !sealed ? summary.notices : [],
    container,
  }
}
