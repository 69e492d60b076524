import { decode, decryptField, encode, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test } from 'vitest'
import { fromHex, hexFields, refusal, sample, sampleJson, toHex } from '../../../testdata/index.js'

const keyOf = (key) =>
  key.passphrase ? passphrase(key.passphrase) : secretKey(fromHex(key.secretKey), { name: key.name })

async function expectResult(vector, read) {
  if (vector.error) return expect((await refusal(read)).code).toBe(vector.error)
  const container = await read()
  expect({ version: container.version, fields: hexFields(container) }).toEqual({
    version: vector.version,
    fields: vector.fields,
  })
}

describe('files that the Go SDK wrote', () => {
  const manifest = sampleJson('go-sdk/manifest.json')

  test.each(manifest.filter(({ key }) => !key))('$file reads as its manifest says', (entry) =>
    expectResult(entry, () => decode(sample(`go-sdk/${entry.file}`))),
  )

  test.each(manifest)('$file re-encodes to the same bytes unless Go lost its root', ({ file, lost }) => {
    const bytes = sample(`go-sdk/${file}`)
    const container = decode(bytes)
    expect(container.notices.includes('root_certificate_lost')).toBe(Boolean(lost))
    expect(container.notices.includes('not_readable_by_go')).toBe(file === 'wrapped-offsets.eraf')
    // Setting the version makes it write each field anew, where it would otherwise copy its input.
    const written = encode(container.setVersion(container.version))
    if (lost) bytes.fill(0, 44, 46)
    expect(toHex(written)).toBe(toHex(bytes))
  })
})

test.each(sampleJson('vectors/plain.json'))('plain: $note', async (vector) => {
  await expectResult(vector, () => decode(fromHex(vector.hex)))
  if (!vector.error) expect(toHex(encode(decode(fromHex(vector.hex)).setVersion(vector.version)))).toBe(vector.hex)
})

// The cases with a private key run with the tests of @eraf/keys.
test.each(sampleJson('vectors/sealed.json').filter(({ key }) => !key.privateKey))('sealed: $note', (vector) =>
  expectResult(vector, () => unseal(fromHex(vector.hex), { keys: [keyOf(vector.key)], context: vector.context })),
)

test.each(sampleJson('vectors/fields.json'))('one field: $note', async ({ field, hex, key, context, ...result }) => {
  const decrypt = () => decryptField(field, fromHex(hex), keyOf(key), { context })
  if (result.error) expect((await refusal(decrypt)).code).toBe(result.error)
  else expect(toHex(await decrypt())).toBe(result.value)
})
