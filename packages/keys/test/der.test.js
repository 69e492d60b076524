import { ErafError } from '@eraf/core'
import * as der from '@eraf/keys/internal/der'
import { describe, expect, test } from 'vitest'

const bytes = (hex) => new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'))
const hex = (content) => Buffer.concat([content].flat()).toString('hex')
const parse = (text) => der.parse(bytes(text))
const timeOf = (tag, text) => der.readTime(der.parse(Buffer.concat(der.text(text, tag))))
const coded = (code) => expect.objectContaining({ code })

describe('parsing', () => {
  test('gives views of the input', () => {
    const input = bytes('3006 020105 0401aa')
    const [number, octets] = der.parse(input).children
    expect([der.count(number), hex(octets.bytes)]).toEqual([5, '0401aa'])
    input.fill(0)
    expect(hex(octets.content)).toBe('00')
  })

  test('reads BER: indefinite and padded lengths, and split strings', () => {
    const value = parse('3080 2480 0401aa 2403 0401bb 0000 02820001 07 0000')
    const [split, padded] = value.children
    expect([hex(der.readOctets(split)), der.count(padded)]).toEqual(['aabb', 7])
    expect([value, padded, split.children[0]].map((each) => each.hasShortestLength)).toEqual([false, false, true])
  })

  test.each([
    ['nothing', ''],
    ['a cut value', '3003 0201'],
    ['a member that runs past its parent', '3005 3002 0201 05'],
    ['bytes after the value', '3000 00'],
    ['no end of an indefinite length', '3080 020105'],
    ['an indefinite primitive', '0480 0000'],
    ['a length of 4 GiB', '3084 ffffffff'],
    ['a padded length past the end', '3082 0005 00'],
  ])('refuses %s', (_, text) => {
    expect(() => parse(text)).toThrow(coded('invalid_key'))
    const refusal = () => new ErafError('invalid_certificate', 'No.', 'Stop.')
    expect(() => der.reading(() => parse(text), refusal)).toThrow(coded('invalid_certificate'))
  })

  test('limits depth and count, but not a list that is read one member at a time', () => {
    expect(() => parse('3080'.repeat(40) + '0000'.repeat(40))).toThrow(coded('too_large'))
    const long = der.sequence(Array(60_000).fill(bytes('0500')))
    expect(() => der.parse(long)).toThrow(coded('too_large'))
    expect([...der.eachChild(der.outline(long))]).toHaveLength(60_000)
  })
})

// The encodings are those of `openssl asn1parse -genstr`.
describe('values', () => {
  test.each([
    ['1.2.840.113549.1.1.11', '06092a864886f70d01010b'],
    ['2.999.0', '0603883700'],
    ['0.9.2342.19200300.100.1.25', '060a0992268993f22c640119'],
  ])('the identifier %s', (dotted, encoded) => {
    expect([hex(der.oid(dotted)), der.readOid(parse(encoded))]).toEqual([encoded, dotted])
  })

  test('an identifier with a huge arc is exact, and a padded or cut one is refused', () => {
    expect(der.readOid(parse('060b 69 82808080808080808001'))).toBe('2.25.18446744073709551617')
    for (const bad of ['0603 55 801d', '0602 55 9d', '0600']) expect(() => der.readOid(parse(bad))).toThrow()
  })

  test.each([
    [0b1, '03020780'],
    [0b1100001, '03020186'],
    [0x100, '0303070080'],
  ])('the flags %i', (value, encoded) => {
    expect([hex(der.flags(value)), der.readFlags(parse(encoded))]).toEqual([encoded, value])
  })

  test('times', () => {
    expect(timeOf(der.TAG.UTC_TIME, '491231235959Z')).toBe(Date.parse('2049-12-31T23:59:59Z'))
    expect(timeOf(der.TAG.UTC_TIME, '5001010000+0130')).toBe(Date.parse('1950-01-01T00:00:00+01:30'))
    expect(() => timeOf(der.TAG.GENERALIZED_TIME, '20250230000000Z')).toThrow()
    expect(hex(der.time(Date.parse('2049-12-31T23:59:59Z')))).toBe('170d3439313233313233353935395a')
    expect(hex(der.time(Date.parse('2050-01-01T00:00:00Z')))).toBe('180f32303530303130313030303030305a')
    expect(hex(der.time(Date.parse('0007-02-03T04:05:06.789Z')))).toBe('180f30303037303230333034303530365a')
  })

  test('text', () => {
    expect(['0c02c3a9', '1401e9', '1e0200e9', '1c04000000e9'].map((each) => der.readText(parse(each)))).toEqual([
      ...'éééé',
    ])
    expect(der.readText(parse('0c01e9'))).toBeUndefined()
    expect(hex(der.bmpString('é€'))).toBe('1e0400e920ac')
  })

  test('numbers, also through map', () => {
    expect([0, 128].map(der.integer).map(hex)).toEqual(['020100', '02020080'])
    expect(hex(der.enumerated(1))).toBe('0a0101')
  })

  test('a set is sorted', () => {
    expect(hex(der.set(der.integer(256), der.integer(2), der.boolean(true)))).toBe('310a0101ff02010202020100')
  })
})
