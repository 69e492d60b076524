// The last thing that a validator signed, and Tendermint's priv_validator_state.json, which holds it.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { fromBase64, toBase64, toHex } from '@eraf/core/utils'
import { bytesOf, integerOf, parseHex } from '../../arguments.js'
import { keyFileText } from '../../key-files/json.js'

/** What keeps a validator from signing twice. It holds no secret. */
export interface GuardState {
  height: bigint
  round: number
  /** 1 for a proposal, 2 for a prevote and 3 for a precommit; 0 before any. */
  step: number
  signature?: Bytes
  signBytes?: Bytes
}

/** The state of a key that has never signed. Never use it in place of a state that was lost. */
export function initialState(): GuardState {
  return { height: 0n, round: 0, step: 0 }
}

/** A copy. A member that is no number would compare as neither lower nor higher, so each is checked. */
export function checkState(state: GuardState): GuardState {
  if (typeof state !== 'object' || state === null) {
    throw invalidArgument('This is not a guard state.', 'Get it from readState, or for a new key from initialState.')
  }
  const { signature, signBytes } = state
  return {
    height: integerOf(state.height, "The state's height", 63),
    round: Number(integerOf(state.round, "The state's round", 31)),
    step: Number(integerOf(state.step, "The state's step", 2)),
    ...(signature && { signature: bytesOf(signature, "The state's signature", 64) }),
    ...(signBytes && { signBytes: bytesOf(signBytes, "The state's signBytes") }),
  }
}

/** The text of the state file, as Tendermint writes it. */
export function writeState(state: GuardState): string {
  const { height, round, step, signature, signBytes } = checkState(state)
  const signed = {
    signature: signature && toBase64(signature),
    signbytes: signBytes && toHex(signBytes).toUpperCase(),
  }
  return JSON.stringify({ height: String(height), round, step, ...signed }, null, 2)
}

/** Reads a state file. An empty or damaged one is refused, and is never taken for a new validator's. */
export function readState(input: BytesOrText): GuardState {
  const text = keyFileText(input)
  try {
    const { height, round, step, signature, signbytes } = JSON.parse(text)
    if (typeof height !== 'string' || !/^\d{1,19}$/.test(height)) throw damaged()
    const signed = signbytes ? { signature: fromBase64(signature), signBytes: parseHex(signbytes) } : undefined
    if (signed ? !signed.signature || !signed.signBytes : signature) throw damaged()
    return checkState({ height: BigInt(height), round, step, ...signed })
  } catch {
    throw damaged()
  }
}

function damaged(): ErafError {
  const hint = 'Do not start from a new or older state: the validator could then sign twice.'
  return new ErafError('malformed', "The validator's state file is empty, cut short or damaged.", hint)
}
