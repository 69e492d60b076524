import { initialState, readState, signVote, validatorAddress, writeState } from '@eraf/wallet/validator'
import { expect, test } from 'vitest'
import { toHex } from '../../../testdata/index.js'
import { chains, codeOf, keyOf, secret } from './helpers.js'

const { privateKey, address, chainId, steps } = chains.validator
const key = await keyOf(privateKey)
const options = { key, chainId }
const voteOf = ({ type, height, round, polRound, block, seconds, nanos }) => ({
  type,
  height,
  round,
  polRound,
  block,
  time: { seconds, nanos },
})
const vote = voteOf(steps.find(({ type }) => type === 'prevote'))
const { state } = await signVote(initialState(), vote, options)

test("beatoz's steps give its signatures, refusals and state files, with a restart after each", async () => {
  expect(await validatorAddress(key)).toBe(address.toUpperCase())
  let file = writeState(initialState())
  for (const step of steps) {
    const sign = () => signVote(Object.freeze(readState(file)), Object.freeze(voteOf(step)), options)
    if (step.result === 'refused') {
      expect(await codeOf(sign)).toBe('double_sign')
      continue
    }
    const signed = await sign()
    file = writeState(signed.state)
    expect([toHex(signed.signBytes), toHex(signed.signature), signed.time, file]).toEqual([
      step.signBytes,
      step.signature,
      { seconds: step.signedSeconds, nanos: step.signedNanos },
      step.stateFile,
    ])
  }
})

test.each([0, 5, 1000, 1_700_000_000_123])(
  'a vote at %i ms that is repeated gets its first signature and time',
  async (millis) => {
    const first = await signVote(initialState(), { ...vote, time: new Date(millis) }, options)
    expect(first.time).toEqual({ seconds: Math.floor(millis / 1000), nanos: (millis % 1000) * 1e6 })
    expect(await signVote(first.state, vote, options)).toEqual(first)
  },
)

test('heights that a number cannot tell apart keep their order', async () => {
  const high = await signVote(state, { ...vote, height: 2n ** 62n + 1n }, options)
  const lower = { ...vote, height: 2n ** 62n, round: 9 }
  expect(await codeOf(() => signVote(readState(writeState(high.state)), lower, options))).toBe('double_sign')
})

test.each([
  ['double_sign', state, vote, { key, chainId: 'other' }],
  ['double_sign', state, { ...vote, block: null }, options],
  ['double_sign', { ...state, signature: undefined, signBytes: undefined }, vote, options],
  ['key_mismatch', state, vote, { key: await keyOf(secret), chainId }],
  ['invalid_argument', undefined, vote, options],
  ['invalid_argument', { ...state, round: Number.NaN }, vote, options],
  ['invalid_argument', state, undefined, options],
  ['invalid_argument', state, { ...vote, height: '2' }, options],
  ['invalid_argument', state, { ...vote, block: undefined }, options],
  ['invalid_argument', state, { ...vote, polRound: 0 }, options],
  ['invalid_argument', state, { ...vote, type: 'proposal', pol_round: 0 }, options],
  ['invalid_argument', state, { ...vote, time: new Date(Number.NaN) }, options],
  ['invalid_argument', state, vote, { key }],
  ['invalid_argument', state, vote, { key, chainId: 'a'.repeat(51) }],
])('nothing is signed: %s (%#)', async (code, ...given) => expect(await codeOf(() => signVote(...given))).toBe(code))

const file = writeState(state)
test.each([
  '',
  '{}',
  'null',
  file.slice(0, -9),
  file.replace('"1"', '"-1"'),
  file.replace('"step": 2', '"step": 4'),
  file.replace('"round"', '"other"'),
  file.replace('"signature"', '"other"'),
  file.replace('"signbytes"', '"other"'),
])('a damaged state file is never read as a new one (%#)', async (text) =>
  expect(await codeOf(() => readState(text))).toBe('malformed'),
)
