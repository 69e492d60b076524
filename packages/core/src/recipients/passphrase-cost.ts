import { readUint } from '../bytes.js'
import { ErafError, invalidArgument } from '../errors.js'
import { checkOptions } from '../options.js'

/** The Argon2id cost of a passphrase slot. */
export interface PassphraseCost {
  memoryKiB: number
  passes: number
  lanes: number
}

/** The most that a container may ask for. Raise it only for files that you trust. */
export interface PassphraseLimit {
  /** In one slot; 262,144 unless set. */
  memoryKiB?: number
  /** In one slot; 16 unless set. */
  lanes?: number
  /** `memoryKiB × passes`, summed over the slots; 2,621,440 unless set. */
  work?: number
}

/** Checks the option `passphraseLimit`, and fills in the defaults. */
export function readLimit(limit: PassphraseLimit = {}): Required<PassphraseLimit> {
  checkOptions(limit, ['memoryKiB', 'lanes', 'work'])
  const { memoryKiB = 262_144, lanes = 16, work = 2_621_440 } = limit
  if (memoryKiB >= 0 && lanes >= 0 && work >= 0) return { memoryKiB, lanes, work }
  throw invalidArgument('The passphraseLimit is not valid.', 'Use positive numbers.')
}

/** The cost in a passphrase slot's `params`, or `undefined` if they have the wrong length. */
export function readPassphraseCost(params: Uint8Array): PassphraseCost | undefined {
  if (params.length !== 25) return undefined
  return { memoryKiB: readUint(params, 0, 4), passes: readUint(params, 4, 4), lanes: readUint(params, 8, 1) }
}

/** Throws if these slots or recipients together cost more than the limit. */
export function checkCost(slots: readonly { cost?: PassphraseCost }[], limit: Required<PassphraseLimit>): void {
  const { memoryKiB, lanes, work } = limit
  let total = 0
  for (const { cost } of slots) {
    if (!cost) continue
    total += cost.memoryKiB * cost.passes
    if (cost.memoryKiB <= memoryKiB && cost.lanes <= lanes && total <= work) continue
    throw new ErafError(
      'cost_too_high',
      `The passphrase cost is over the limit of ${memoryKiB} KiB, ${lanes} lanes and ${work} KiB × passes in all.`,
      'Use a lower cost or, if you trust the file, raise passphraseLimit.',
    )
  }
}
