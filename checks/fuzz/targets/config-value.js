// Config keys, values, the files that hold them, and containers in that form.
import assert from 'node:assert/strict'
import {
  decryptFile,
  decryptText,
  decryptValue,
  encryptValue,
  fromConfigValues,
  isConfigValues,
  parseKey,
  toConfigValues,
} from '@eraf/config-value'
import { Container } from '@eraf/core'
import { assertSameBytes, attempt, readJson } from '../oracle.js'

const java = readJson('bridges/config-value/test/samples/java.json')
const aes = java.values.find(({ key }) => key).key
const keys = Promise.all([aes, java.privateKey].map((key) => parseKey(key)))

export const words = ['${enc:', '}', 'enc:', 'AES:', 'RSA:', 'RSA-PUB:', 'RSA-PRIV:', '"base64":', 'null', '[]', '{}']

export async function seeds() {
  const values = [...java.values.map(({ value }) => value), await encryptValue(java.plaintext, aes)]
  const file = `a: \${${values.at(-1)}}\r\nb: "\${${values.at(-1)}}"\n`
  const container = new Container({ version: '1.0.0', nonce: Uint8Array.of(255), username: 'u', token: java.plaintext })
  return [
    ...values.flatMap((value) => [value, Buffer.from(value.slice(4), 'base64')]),
    ...[aes, java.publicKey, java.privateKey, await (await keys)[1].publicKey.export({ spelling: 'go' })],
    ...[file, Buffer.from(file, 'utf16le'), await toConfigValues(container, aes)],
  ]
}

export async function check(input) {
  const [key, rsaKey] = await keys
  const text = Buffer.from(input).toString()
  // The second form lets the fuzzer change the JSON under the base64.
  for (const value of [input, `enc:${Buffer.from(input).toString('base64')}`]) {
    for (const each of [key, rsaKey]) {
      const plaintext = await attempt(() => decryptValue(value, each))
      assert(plaintext === undefined || plaintext === java.plaintext, 'A value decrypts to what was never encrypted.')
    }
  }
  const parsed = await attempt(() => parseKey(input))
  if (parsed) {
    const value = await encryptValue('fuzz', await parsed.export())
    if (parsed.type !== 'rsa-public') assert((await decryptValue(value, parsed)) === 'fuzz', 'A key cannot decrypt.')
  }
  await attempt(() => decryptText(text, key))
  const file = await attempt(() => decryptFile(input, key))
  if (file && !text.replaceAll('\0', '').includes('enc:')) assertSameBytes(file, input, 'A file with no value changed.')
  isConfigValues(input)
  const { container } = (await attempt(() => fromConfigValues(input, key))) ?? {}
  if (container) {
    const again = await fromConfigValues(await toConfigValues(container, key), key)
    assert(again.container.equals(container), 'A container changes when it is written and read.')
  }
}
