// What other implementations wrote, and the cases that the format page gives them.
import { decode, decryptField, encode, parseSecretKey, secretKey, unseal } from '@eraf/core'
import { decryptGoFields, encryptGoFields } from '@eraf/crypto-aesgcm/go'
import { parsePrivateKey, parsePublicKey, verify } from '@eraf/keys'
import { passphrase } from '@eraf/passphrase'
import { expectEqual, expectRefusal, expectVector, fromHex } from '../expect.js'

export function vectorCases(test, sample) {
  function keyOf(key) {
    if (key.privateKey) return parsePrivateKey(sample.bytes(`pki/${key.privateKey}`))
    return key.passphrase ? passphrase(key.passphrase) : secretKey(fromHex(key.secretKey), { name: key.name })
  }

  for (const entry of sample.json('go-sdk/manifest.json')) {
    test(`go-sdk: ${entry.file}`, async () => {
      const bytes = sample.bytes(`go-sdk/${entry.file}`)
      const container = entry.key ? decryptGoFields(decode(bytes), fromHex(entry.key)) : decode(bytes)
      await expectVector(entry, () => container)
      if (entry.lost) return expectEqual(container.notices, ['root_certificate_lost'])
      expectEqual(encode(entry.key ? encryptGoFields(container, fromHex(entry.key)) : container), bytes)
    })
  }

  for (const vector of sample.json('vectors/plain.json')) {
    test(`plain vector: ${vector.note}`, () => expectVector(vector, () => decode(fromHex(vector.hex))))
  }

  for (const vector of sample.json('vectors/sealed.json')) {
    const { note, hex, key, context } = vector
    test(`sealed vector: ${note}`, () =>
      expectVector(vector, async () => unseal(fromHex(hex), { keys: [await keyOf(key)], context })))
  }

  for (const vector of sample.json('vectors/named.json')) {
    const { note, hex, key, context } = vector
    const read = () => (key ? unseal(fromHex(hex), { keys: [keyOf(key)], context }) : decode(fromHex(hex)))
    test(`named vector: ${note}`, () => expectVector(vector, read))
  }

  for (const { note, field, hex, key, context, value, error } of sample.json('vectors/fields.json')) {
    const decrypt = () => decryptField(field, fromHex(hex), keyOf(key), { context })
    test(`field vector: ${note}`, async () =>
      error ? expectRefusal(error, decrypt) : expectEqual(await decrypt(), value))
  }

  for (const [file, read] of Object.entries({ armor: (input) => encode(decode(input)), 'key-files': parseSecretKey })) {
    for (const { note, text, hex, container, key, error } of sample.json(`vectors/${file}.json`)) {
      const result = () => read(text ?? fromHex(hex))
      test(`${file} vector: ${note}`, () =>
        error ? expectRefusal(error, result) : expectEqual(result(), fromHex(container ?? key)))
    }
  }

  const signatures = ['signatures', 'named-signatures'].flatMap((file) => sample.json(`vectors/${file}.json`))
  for (const { note, hex, publicKey, context, valid } of signatures) {
    test(`signature vector: ${note}`, async () => {
      const key = await parsePublicKey(sample.bytes(`pki/${publicKey}`))
      const check = () => verify(decode(fromHex(hex)), key, { context })
      return valid ? expectEqual((await check()).id, key.id) : expectRefusal('bad_signature', check)
    })
  }
}
