// Armor, secret key files and secret text.
import assert from 'node:assert/strict'
import { armor, dearmor, formatSecretKey, parseSecretKey } from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { decodeText, parseSecretText, printable } from '@eraf/core/utils'
import { assertSameBytes, attempt, fromHex, readJson, readSample, readSamples } from '../oracle.js'

const OTHER = readSample('testdata/go-sdk/empty.eraf')

export const synchronous = true
export const maxLength = 1024
export const words = [
  '-----BEGIN ERAF-----',
  '-----END ERAF-----',
  'eraf_key_',
  '> ',
  '\\n',
  '\ufeff',
  '\u00a0',
  '\u2014',
]

export function seeds() {
  const key = Uint8Array.from({ length: 32 }, (_, index) => index * 7)
  const sealed = fromHex(readJson('testdata/vectors/sealed.json')[5].hex)
  const texts = [armor(readSample('testdata/go-sdk/login.eraf')), armor(sealed), formatSecretKey(key)]
  texts.push(...[key, sealed].map((bytes) => Buffer.from(bytes).toString('base64')))
  const forms = (text) => [
    text,
    text.replace(/^/gm, '> '),
    JSON.stringify(text),
    `From -----BEGIN ERAF----- on:\n${text}${text}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ]
  return [key, ...texts.flatMap(forms), ...readSamples('testdata/inputs', /\.txt$/)]
}

export function check(input) {
  const text = decodeText(input)
  for (const form of [input, text]) {
    const bytes = attempt(() => dearmor(form))
    if (bytes) {
      assertSameBytes(dearmor(armor(bytes)), bytes, 'Armor does not give back its bytes.')
      // A binary container that was made a string is no text with a block.
      const isBinary = form === text && bytes.length === Buffer.byteLength(text)
      // The one refusal within this length: the new END line would lend its dashes to the word after it.
      const replace = () => (isBinary ? OTHER : rearmor(form, OTHER))
      const replaced = text.includes('ERAFBEGIN') ? attempt(replace) : replace()
      if (replaced) assertSameBytes(dearmor(replaced), OTHER, 'A text does not give back the block that was put in it.')
    }
    const key = attempt(() => parseSecretKey(form))
    if (key) assertSameBytes(parseSecretKey(formatSecretKey(key)), key, 'A key file does not give back its key.')
  }
  const secret = attempt(() => parseSecretText(input))
  if (secret !== undefined) {
    assert(text.startsWith(secret), 'Secret text was changed.')
    assert(/^(\r\n|\r|\n)?$/.test(text.slice(secret.length)), 'Secret text lost more than one line end.')
  }
  assert(!/\p{Cc}/u.test(printable(text)), 'Printable text holds a control character.')
}
