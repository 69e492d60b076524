// Three colleagues with key pairs, and ways to make and read their files without starting the command.
import { mkdirSync } from 'node:fs'
import { armor, Container, seal, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { toHex } from '../../../testdata/index.js'
import { workspace } from './harness.js'

const NAMES = ['alice', 'bob', 'carol']
export const PAIRS = Object.fromEntries(
  await Promise.all(NAMES.map(async (name) => [name, await generateKey('ed25519')])),
)
export const idOf = (name) => toHex(PAIRS[name].publicKey.id)

/** A container sealed to these names or recipients. With `notes`, it is armored between the two texts. */
export async function sealedTo(names, fields, { notes, ...options } = {}) {
  const to = names.map((name) => PAIRS[name]?.publicKey ?? name)
  const sealed = await seal(fields instanceof Container ? fields : new Container(fields), { ...options, to })
  return notes ? notes.join(armor(sealed)) : sealed
}

/** A workspace with alice.key and so on, and their public keys in keys/. */
export function withColleagues() {
  const space = workspace()
  mkdirSync(space.path('keys'))
  for (const [name, { privateKey, publicKey }] of Object.entries(PAIRS)) {
    space.write(`${name}.key`, privateKey.toPem())
    space.write(`keys/${name}.pub`, publicKey.toPem())
  }
  const open = (file, name = 'alice') => unseal(space.read(file), { keys: [PAIRS[name].privateKey] })
  return {
    ...space,
    open,
    async whoOpens(file) {
      const opens = await Promise.all(NAMES.map((name) => open(file, name).then(Boolean, () => false)))
      return NAMES.filter((_, index) => opens[index])
    },
  }
}
