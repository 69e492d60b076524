import {
  armor,
  dearmor,
  decode,
  defaultRegistry,
  ErafError,
  encode,
  FIELDS,
  inspect,
  parseSecretKey,
  SECRET_FIELDS,
  seal,
  unseal,
} from '@eraf/core'
import { parseSecretText } from '@eraf/core/utils'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'
import { anyContainer, device, newKey, SEEDED, TOKEN } from './fixtures.js'

const key = newKey('fleet')
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 })), { minLength: 1, maxLength: 3 })

function edited(bytes, list) {
  const result = [...bytes]
  for (const [at, drop, insert] of list) result.splice(at % (result.length + 1), drop, ...insert)
  return Uint8Array.from(result)
}

/** The result, or `undefined` after an ErafError. Any other exception fails the test. */
async function resultOrRefusal(call) {
  try {
    return await call()
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
    expect(error.message).not.toContain(TOKEN)
  }
}

test.each(defaultRegistry.list())('with $name, every flipped bit and every cut is refused', async ({ id }) => {
  const sealed = await seal(device(), { to: [newKey(), key], suite: id, clear: ['identifier'] })
  const open = (bytes) => refusal(() => unseal(bytes, { keys: [key] }))
  for (let at = 0; at < sealed.length; at++) {
    expect((await open(sealed.subarray(0, at))).code).toBe(at > 0 && at < 5 ? 'not_eraf' : 'truncated')
    for (let bit = 0; bit < 8; bit++) {
      expect(await open(sealed.with(at, sealed[at] ^ (1 << bit)))).toBeInstanceOf(ErafError)
    }
  }
})

test('any container survives encoding, armor and sealing', () => {
  const clearFields = fc.subarray(FIELDS.filter((field) => !SECRET_FIELDS.includes(field)))
  const suites = fc.constantFrom(1, 2, 3, 24, 256)
  const property = fc.asyncProperty(
    anyContainer,
    clearFields,
    suites,
    fc.string(),
    async (sent, clear, suite, context) => {
      expect(decode(armor(sent)).equals(sent)).toBe(true)
      const sealed = await seal(sent, { to: [key], clear, suite, context })
      expect(Object.keys(inspect(sealed).fields)).toEqual(clear.filter((field) => sent.has(field)))
      expect(encode(await unseal(sealed, { keys: [key], context }))).toEqual(encode(sent))
    },
  )
  return fc.assert(property, SEEDED)
})

test('whatever decodes has exactly one encoding', () =>
  fc.assert(
    fc.asyncProperty(anyContainer, edits, async (container, list) => {
      const bytes = edited(encode(container), list)
      const read = await resultOrRefusal(() => decode(bytes))
      if (read && !read.notices.includes('root_certificate_lost')) expect(toHex(encode(read))).toBe(toHex(bytes))
    }),
    { ...SEEDED, numRuns: 2000 },
  ))

test('an edited sealed container or armor opens unchanged or not at all', async () => {
  const sealed = await seal(device(), { to: [key], clear: ['identifier'] })
  const property = fc.asyncProperty(fc.constantFrom(sealed, Buffer.from(armor(sealed))), edits, async (input, list) => {
    const bytes = edited(input, list)
    await resultOrRefusal(() => inspect(bytes))
    const opened = await resultOrRefusal(() => unseal(bytes, { keys: [key] }))
    if (opened) expect(opened.equals(device())).toBe(true)
  })
  await fc.assert(property, { ...SEEDED, numRuns: 2000 })
})

test('the text readers take any input', () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array({ maxLength: 70 }), fc.string({ unit: 'binary' })), async (input) => {
      await resultOrRefusal(() => dearmor(input))
      await resultOrRefusal(() => parseSecretText(input))
      expect([32, undefined]).toContain((await resultOrRefusal(() => parseSecretKey(input)))?.length)
    }),
    SEEDED,
  ))
