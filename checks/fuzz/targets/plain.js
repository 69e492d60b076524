// The plain container has one encoding: whatever decodes is written back byte for byte.
import assert from 'node:assert/strict'
import { Container, decode, encode, FIELDS, inspect } from '@eraf/core'
import { decryptGoFields, looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import { assertSameBytes, attempt, fromHex, readJson, readSamples } from '../oracle.js'

export const synchronous = true
export const seeds = () => [
  ...readJson('testdata/vectors/plain.json').map(({ hex }) => fromHex(hex)),
  ...readSamples('testdata/go-sdk', /\.eraf$/),
]

export function check(input) {
  checkBytes(input)
  // Twelve offsets must agree, which blind changes rarely manage; this reads the input as lengths instead.
  if (input.length > 24) checkBytes(withRightOffsets(input))
}

function withRightOffsets(input) {
  const bytes = Buffer.concat([Buffer.of(0, 3), Buffer.alloc(48), input.subarray(24)])
  for (let index = 0, offset = 3; index < 12; index++) {
    const length = input[2 * index] * 256 + input[2 * index + 1]
    bytes.writeUInt16BE(index === 11 && length === 0 ? 0 : offset & 0xffff, 2 + 4 * index)
    bytes.writeUInt16BE(length, 4 + 4 * index)
    offset += length
  }
  return bytes
}

function checkBytes(input) {
  const container = attempt(() => decode(input))
  if (!container || input[0] !== 0 || input[1] !== 3) return
  const rebuilt = new Container({ version: container.version })
  for (const field of FIELDS) rebuilt.set(field, container.get(field))
  const expected = new Uint8Array(input)
  if (container.notices.includes('root_certificate_lost')) expected.fill(0, 44, 46)
  assertSameBytes(encode(rebuilt), expected, 'The fields encode to other bytes than they came from.')
  assert(inspect(input).container.equals(container), 'inspect and decode disagree.')
  attempt(() => container.text('identifier'))
  if (looksGoEncrypted(container)) {
    assert(!attempt(() => decryptGoFields(container, new Uint8Array(16))), 'A wrong Go key decrypts.')
  }
}
