import type { BytesOrText } from '../bytes.js'
import type { Container, ContainerSummary, Notice } from '../container/container.js'
import { decode } from '../container/decode.js'
import { isPlain } from '../format.js'
import { checkOptions } from '../options.js'
import type { RecipientInfo } from '../recipients/describe.js'
import { describeNamed, type KeyringInput, toKeyring } from '../recipients/keyring.js'
import { defaultRegistry, type Registry, suiteName } from '../suites/registry.js'
import { dearmor, isArmored } from '../text/dearmor.js'
import { readClear } from './clear-and-hidden.js'
import { parseSealed } from './sealed-layout.js'

/** What can be read without a key. */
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
  /** Whether there are named fields. A sealed container shows this, but hides their names. */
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
    recipients: (sealed?.slots ?? []).map((slot) => describeNamed(slot, keyring)),
    fields: summary?.fields ?? {},
    ...(summary?.named && { named: summary.named }),
    hasNamed: sealed?.hasNamed ?? summary?.named !== undefined,
    notices: summary && !sealed ? summary.notices : [],
    container,
  }
}
