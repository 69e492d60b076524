import { type Bytes, type Container, ErafError } from '@eraf/core'
import { checkOptions, equalBytes } from '@eraf/core/utils'
import type { KeyInput, PrivateKey } from '@eraf/keys'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { walletKeyAddress } from '../../key-files/wallet-key.js'
import { secp256k1Public, withSecret } from '../../keys.js'
import { checkState, type GuardState } from './state.js'
import { type CheckedVote, checkVote, type Vote, type VoteTime } from './vote.js'

/** Who signs, and for which chain. */
export interface SignVoteOptions {
  /** A secp256k1 key. */
  key: PrivateKey | Container
  chainId: string
}

/** A signed vote, and the state that must be stored before the signature is shown to anyone. */
export interface SignedVote {
  state: GuardState
  /** r ‖ s, over SHA-256 of `signBytes`. */
  signature: Bytes
  signBytes: Bytes
  /** The time that was signed. For a vote that is repeated it is the first one's, and the vote must carry that. */
  time: VoteTime
}

const doubleSign = (reason: string): ErafError =>
  new ErafError('double_sign', reason, 'Do not sign it, and check that only one node has this key.')

/** The time to sign: the vote's own if it comes after the last one, and that one's if it is the same vote again. */
function permittedTime(last: GuardState, vote: CheckedVote): VoteTime {
  const order = Number(vote.height - last.height) || vote.round - last.round || vote.step - last.step
  if (order > 0) return vote.time
  if (order < 0) throw doubleSign('The validator has already signed at a later height, round or step.')
  const earlier = last.signBytes ?? new Uint8Array(0)
  const time = vote.timeIn(earlier)
  if (equalBytes(vote.bytesAt(time), earlier)) return time
  throw doubleSign('The validator has already signed something else at this height, round and step.')
}

/** From one state to the next, or `double_sign`. It reads no clock, draws no randomness and changes no argument. */
export async function signVote(state: GuardState, vote: Vote, options: SignVoteOptions): Promise<SignedVote> {
  checkOptions(options, ['key', 'chainId'])
  const last = checkState(state)
  const checked = checkVote(vote, options?.chainId)
  const time = permittedTime(last, checked)
  const signBytes = checked.bytesAt(time)
  // By RFC 6979, so the same vote gets the same signature.
  const signature = await withSecret(options.key, ['secp256k1'], (secret) => secp256k1.sign(signBytes, secret) as Bytes)
  const isRepeat = last.signBytes && equalBytes(last.signBytes, signBytes)
  if (isRepeat && last.signature && !equalBytes(last.signature, signature)) {
    const hint = 'Use the state file that belongs to this key.'
    throw new ErafError('key_mismatch', "The state's signature is not by this key.", hint)
  }
  const { height, round, step } = checked
  return { state: checkState({ height, round, step, signature, signBytes }), signature, signBytes, time }
}

/** A validator's address, in upper-case hex as Tendermint shows it. */
export async function validatorAddress(key: KeyInput): Promise<string> {
  return walletKeyAddress(await secp256k1Public(key), 'rigo')
}
