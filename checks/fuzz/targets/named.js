// Format 3 has one encoding: whatever decodes is written back byte for byte, and survives a copy.
import assert from 'node:assert/strict'
import { Container, decode, encode, FIELDS, inspect, isValidName, reservedName } from '@eraf/core'
import { assertSameBytes, attempt, fromHex, readJson, readSample } from '../oracle.js'

/** Format 3 up to its count, with none of the twelve fields set. */
const START = Buffer.concat([Buffer.from('ERAF\x03\0\0\0\x35', 'latin1'), encode(new Container())])

export const synchronous = true
export const words = [...FIELDS, 'private-key', 'version', '__proto__']
export function seeds() {
  const files = [
    ...readJson('testdata/vectors/named.json').map(({ hex }) => fromHex(hex)),
    readSample('testdata/named/format-3.eraf'),
  ]
  return [...files, encode(new Container({ named: { A: '1', b: '' } })).subarray(START.length)]
}

export function check(input) {
  checkBytes(input)
  // This spends every change on the names and values.
  checkBytes(Buffer.concat([START, input]))
}

function checkBytes(input) {
  const container = attempt(() => decode(input))
  if (!container || Buffer.compare(input.subarray(0, 5), START.subarray(0, 5)) !== 0) return
  const names = [...container.named.keys()]
  assert(names.length > 0, 'Format 3 decodes without a named field.')
  assert(
    names.every((name) => isValidName(name) && !reservedName(name)),
    'A name is invalid or reserved.',
  )
  const rebuilt = new Container({ version: container.version })
  for (const [name, value] of container.entries().reverse()) rebuilt.setAny(name, value)
  assertSameBytes(encode(rebuilt), input, 'The fields encode to other bytes than they came from.')
  assert.equal(container.clone().byteLength, input.length)
  assert.deepEqual(Object.keys(inspect(input).named).sort(), names)
}
