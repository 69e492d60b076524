// FDO's parameters, saved states and messages.
import assert from 'node:assert/strict'
import { ciphers, deviceExchange, restore, suites } from '@eraf/fdo'
import { parsePrivateKey } from '@eraf/keys'
import { attempt, fromHex, readJson } from '../oracle.js'

const vectors = readJson('bridges/fdo/test/samples/vectors.json')
const key = parsePrivateKey(vectors.keys.owner2048.privateKey)
const exchanges = suites().map(({ name }) => vectors.exchanges.find(({ suite }) => suite === name))
const sessions = ciphers().map(({ id }) => vectors.exchanges.find(({ cipher }) => cipher === id))

// The first byte chooses the suite and what the rest is read as, since each of these costs public-key work.
const READERS = {
  async state({ suite }, bytes) {
    const restored = await attempt(async () => restore(suite, bytes, { key: await key }))
    if (restored?.kind !== 'session') return
    const again = await restore(suite, restored.save())
    assert.deepEqual(again.decrypt(restored.encrypt(Uint8Array.of(1))), Uint8Array.of(1))
  },
  async xA({ suite, cipher }, parameter) {
    await attempt(async () => deviceExchange({ suite, cipher, parameter, ownerKey: await key }))
  },
  async xB({ suite, states }, bytes) {
    const owner = await restore(suite, fromHex(states.ownerWaiting), { key: await key })
    await attempt(() => owner.finish(bytes))
  },
}
const CHOICES = exchanges.flatMap((exchange) => Object.keys(READERS).map((kind) => ({ exchange, kind })))

export function seeds() {
  const inputs = ({ exchange, kind }) => (kind === 'state' ? Object.values(exchange.states) : [exchange[kind]])
  return [
    ...CHOICES.flatMap((choice, index) => inputs(choice).map((hex) => Uint8Array.of(index, ...fromHex(hex)))),
    ...sessions.map(({ message }) => fromHex(message)),
  ]
}

export async function check(input) {
  const choice = CHOICES[input[0]]
  if (choice) return READERS[choice.kind](choice.exchange, input.subarray(1))
  for (const { suite, states, plaintext } of sessions) {
    const session = await restore(suite, fromHex(states.ownerDone))
    const opened = attempt(() => session.decrypt(input))
    if (opened) assert.deepEqual(opened, fromHex(plaintext), 'A message decrypts to what was never encrypted.')
  }
}
