// The encrypted values, expiring values and armor of small Go libraries.
import assert from 'node:assert/strict'
import * as legacy from '@eraf/legacy'
import { assertSameBytes, attempt, readJson } from '../oracle.js'

const key = new Uint8Array(32).fill(7)
const PLAINTEXT = Buffer.from('sixteen bytes...')
const allowed = { allowUnauthenticated: true }

export const maxLength = 1024
export const words = ['-----BEGIN ', '-----END ', '-----', ': ', '\n=', '\r\n', '"k":', '"t":', '"v":', 'null', '1e99']

export function seeds() {
  const { armor, expiring } = readJson('bridges/legacy/test/samples/vectors.json')
  return [
    ...legacy.VALUE_KINDS.map((kind) => legacy.encryptValue(kind, PLAINTEXT, key, allowed)),
    legacy.sealExpiring('ada', key, { name: 'session3', ...allowed }),
    ...expiring.map(({ inner }) => inner),
    ...armor.map(({ text }) => text),
  ]
}

export function check(input) {
  for (const kind of legacy.VALUE_KINDS) {
    const opened = attempt(() => legacy.decryptValue(kind, input, key))
    if (opened && !/^(cfb|cbc)/.test(kind)) assertSameBytes(opened, PLAINTEXT, 'A changed value opens.')
  }

  // The second form lets the fuzzer reach the JSON behind the cipher.
  for (const token of [input, Buffer.from(legacy.encryptValue('cfb', input, key, allowed)).toString('hex')]) {
    attempt(() => legacy.openExpiring(token, key, { name: 'session3', lifetime: 0, struct: input.length % 2 === 0 }))
  }

  const armor = attempt(() => legacy.readArmor(input))
  const text = armor && attempt(() => legacy.writeArmor(armor))
  if (text) assert.deepEqual(legacy.readArmor(text), armor, 'Armor changes when it is written and read.')
}
