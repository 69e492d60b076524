// What a validator signs: Tendermint 0.34's CanonicalVote or CanonicalProposal, after its length.
import type { Bytes } from '@eraf/core'
import { inRange, invalidArgument, readOptions } from '@eraf/core/internal'
import { concat, toBytes } from '@eraf/core/utils'
import { bytesOf, integerOf, oneOf } from '../../arguments.js'
import { bytesField, fixedField, NOTHING, readVarint, varintField, withLength } from './protobuf.js'

/** A block, by its hash and its set of parts. Each hash is 32 bytes, or their hex. */
export interface BlockId {
  hash: Uint8Array | string
  partsTotal: number
  partsHash: Uint8Array | string
}

/** A time from 1970 on, finer than a `Date` can hold it. */
export interface VoteTime {
  seconds: number
  nanos: number
}

/** A vote or a proposal. */
export interface Vote {
  type: 'proposal' | 'prevote' | 'precommit'
  height: number | bigint
  round: number
  /** Only in a proposal: the round of its proof of lock. It is -1, for none, unless set. */
  polRound?: number
  /** `null` is a vote for no block. */
  block: BlockId | null
  time: Date | VoteTime
}

/** A checked copy of a vote. */
export interface CheckedVote {
  height: bigint
  round: number
  step: number
  time: VoteTime
  /** The signed bytes, were the vote cast at this time. */
  bytesAt(time: VoteTime): Bytes
  /** The time in other signed bytes, read at the offset that this vote's time has. */
  timeIn(signed: Uint8Array): VoteTime
}

/** Tendermint's limit. It also keeps a state file small enough to be read again. */
const MAX_CHAIN_ID = 50
const MEMBERS = ['type', 'height', 'round', 'polRound', 'block', 'time'] as const
const TYPES = { proposal: { step: 1, code: 32n }, prevote: { step: 2, code: 1n }, precommit: { step: 3, code: 2n } }

function checkTime(time: Date | VoteTime): VoteTime {
  const millis = (time as Date | undefined)?.getTime?.()
  const { seconds, nanos } =
    millis === undefined
      ? { ...(time as VoteTime) }
      : { seconds: Math.floor(millis / 1000), nanos: (millis % 1000) * 1e6 }
  if (inRange(seconds, 0, Number.MAX_SAFE_INTEGER) && inRange(nanos, 0, 1e9 - 1)) return { seconds, nanos }
  throw invalidArgument('The time is not valid.', 'Pass a Date or { seconds, nanos }, from 1970 on.')
}

function blockField(field: number, block: BlockId | null): Uint8Array {
  if (block === null) return NOTHING
  if (!block) throw invalidArgument('The vote has no block.', 'Give one, or null to vote for none.')
  const total = varintField(1, integerOf(block.partsTotal, 'The number of parts', 32, 1))
  const parts = bytesField(2, total, bytesField(2, bytesOf(block.partsHash, "The parts' hash", 32)))
  return bytesField(field, bytesField(1, bytesOf(block.hash, "The block's hash", 32)), parts)
}

/** The members of the Timestamp field at `start`. */
function readTime(bytes: Uint8Array, start: number): VoteTime {
  const content = bytes.subarray(start + 2, start + 2 + (bytes[start + 1] ?? 0))
  const seconds = content[0] === 0x08 ? readVarint(content, 1) : { value: 0n, end: 0 }
  return { seconds: Number(seconds.value), nanos: Number(readVarint(content, seconds.end + 1).value) }
}

function chainIdBytes(chainId: string): Uint8Array {
  const bytes = typeof chainId === 'string' ? toBytes(chainId, 'The chain ID') : NOTHING
  if (bytes.length > 0 && bytes.length <= MAX_CHAIN_ID) return bytes
  throw invalidArgument('The chain ID is missing or too long.', `Set chainId to text of 1 to ${MAX_CHAIN_ID} bytes.`)
}

export function checkVote(given: Vote, chainId: string): CheckedVote {
  const vote = readOptions(given, MEMBERS)
  const { step, code } = TYPES[oneOf('type of vote', vote.type, Object.keys(TYPES) as Vote['type'][])]
  const isProposal = vote.type === 'proposal'
  if (!isProposal && vote.polRound !== undefined) throw invalidArgument('A vote has no polRound.', 'Leave it out.')
  const height = integerOf(vote.height, 'The height', 63, 1)
  const round = integerOf(vote.round, 'The round', 31)
  // A proposal's polRound moves the later fields up by one.
  const next = isProposal ? 5 : 4
  const before = concat([
    varintField(1, code),
    fixedField(2, height),
    fixedField(3, round),
    isProposal ? varintField(4, integerOf(vote.polRound ?? -1, 'polRound', 31, -1)) : NOTHING,
    blockField(next, vote.block),
  ])
  const after = bytesField(next + 2, chainIdBytes(chainId))
  return {
    height,
    round: Number(round),
    step,
    time: checkTime(vote.time),
    bytesAt: ({ seconds, nanos }) =>
      withLength(before, bytesField(next + 1, varintField(1, BigInt(seconds)), varintField(2, BigInt(nanos))), after),
    timeIn: (signed) => readTime(signed, readVarint(signed, 0).end + before.length),
  }
}
