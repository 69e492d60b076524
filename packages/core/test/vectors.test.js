import { decode, decryptField, encode, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test } from 'vitest'
import { fromHex, hexFields, hexNamed, refusal, sample, sampleJson, toHex } from '../../../testdata/index.js'

const keyOf = (key) =>
  key.passphrase ? passphrase(key.passphrase) : secretKey(fromHex(key.secretKey), { name: key.name })

async function expectResult(vector, read) {
  if (vector.error) return expect((await refusal(read)).code).toBe(vector.error)
  const container = await read()
  expect({ version: container.version, fields: hexFields(container), named: hexNamed(container) }).toEqual({
    version: vector.version,
    fields: vector.fields,
    named: vector.named ?? {},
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
    const written = encode(container)
    if (lost) bytes.fill(0, 44, 46)
    expect(toHex(written)).toBe(toHex(bytes))
  })
})

test.each(sampleJson('vectors/plain.json'))('plain: $note', async (vector) => {
  await expectResult(vector, () => decode(fromHex(vector.hex)))
  if (!vector.error) expect(toHex(encode(decode(fromHex(vector.hex))))).toBe(vector.hex)
})

// The cases with a private key run with the tests of @eraf/keys.
test.each(sampleJson('vectors/sealed.json').filter(({ key }) => !key.privateKey))('sealed: $note', (vector) =>
  expectResult(vector, () => unseal(fromHex(vector.hex), { keys: [keyOf(vector.key)], context: vector.context })),
)

test.each(sampleJson('vectors/named.json'))('named fields: $note', async ({ hex, key, context, ...vector }) => {
  await expectResult(vector, () => (key ? unseal(fromHex(hex), { keys: [keyOf(key)], context }) : decode(fromHex(hex))))
  if (!key && !vector.error) expect(toHex(encode(decode(fromHex(hex))))).toBe(hex)
})

test('the frozen samples of formats 3 and 4 open whole', async () => {
  const { secretKey, ...content } = sampleJson('named/manifest.json')
  await expectResult(content, () => decode(sample('named/format-3.eraf')))
  await expectResult(content, () => unseal(sample('named/format-4.eraf'), { keys: [keyOf({ secretKey })] }))
})

test.each(sampleJson('vectors/fields.json'))('one field: $note', async ({ field, hex, key, context, ...result }) => {
  const decrypt = () => decryptField(field, fromHex(hex), keyOf(key), { context })
  if (result.error) expect((await refusal(decrypt)).code).toBe(result.error)
  else expect(toHex(await decrypt())).toBe(result.value)
})
