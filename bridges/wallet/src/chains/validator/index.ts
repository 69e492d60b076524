// A Tendermint validator's votes and proposals, as beatoz signs them.
import '@eraf/keys/secp256k1'

export { type SignedVote, type SignVoteOptions, signVote, validatorAddress } from './guard.js'
export { type GuardState, initialState, readState, writeState } from './state.js'
export type { BlockId, Vote, VoteTime } from './vote.js'
