// The fuzzer has no key, so nothing may unseal but the very files that were sealed, and to what was sealed in them.
import assert from 'node:assert/strict'
import { dearmor, decryptField, FIELDS, inspect, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import { passphrase } from '@eraf/passphrase'
import { assertSameBytes, attempt, fromHex, readJson } from '../oracle.js'

const vectors = ['sealed', 'named'].flatMap((file) => readJson(`testdata/vectors/${file}.json`))
const fieldVectors = readJson('testdata/vectors/fields.json')
const key = secretKey(fromHex(vectors[0].key.secretKey))
const options = { keys: [key, passphrase('one')], passphraseLimit: { memoryKiB: 64, work: 128 } }

export const seeds = () => [...vectors, ...fieldVectors].map(({ hex }) => fromHex(hex))

function findVector(list, bytes) {
  const hex = Buffer.from(bytes).toString('hex')
  return list.find((vector) => vector.hex === hex)
}

export async function check(input) {
  const inspection = attempt(() => inspect(input))
  for (const { hint } of inspection?.recipients ?? []) assert(!/\p{Cc}/u.test(hint), 'A hint is not printable.')

  const container = await attempt(() => unseal(input, options))
  if (container) {
    assert(inspection?.format === 'sealed', 'What unseals does not inspect as sealed.')
    const vector = findVector(vectors, dearmor(input))
    assert(vector, 'A changed container unseals.')
    assert.deepEqual([...container.named.keys()], Object.keys(vector.named ?? {}).sort())
    for (const field of vector.fields ? FIELDS : []) {
      assertSameBytes(container.get(field), fromHex(vector.fields[field] ?? ''), 'A field is not what was sealed.')
    }
  }
  if (await attempt(() => decryptField('email', input, key))) {
    assert(findVector(fieldVectors, input), 'A changed field decrypts.')
  }
}
