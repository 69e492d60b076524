// Held against what go-fdo made.
import { readFileSync } from 'node:fs'
import { ErafError } from '@eraf/core'
import { ciphers, deviceExchange, kdf, ownerExchange, restore, suitesFor } from '@eraf/fdo'
import { parsePrivateKey } from '@eraf/keys'
import { decode, encode } from 'cborg'
import { describe, expect, test } from 'vitest'
import { fromHex, refusal, sampleText, toHex } from '../../../testdata/index.js'

const vectors = JSON.parse(readFileSync(new URL('samples/vectors.json', import.meta.url)))
const keyOf = (name) => vectors.keys[name] && parsePrivateKey(vectors.keys[name].privateKey)
const KEYS = { owner2048: await keyOf('owner2048'), owner3072: await keyOf('owner3072') }

const keysIn = (session) => decode(session.save()).slice(-2).map(toHex)
const sessionWith = ({ cipher, sek, svk }) =>
  restore('ASYMKEX2048', encode([32, new Uint8Array(32), new Uint8Array(32), cipher, fromHex(sek), fromHex(svk)]))

describe.each(vectors.exchanges)('$name', ({ suite, cipher, ownerKey, states, ...vector }) => {
  const key = KEYS[ownerKey]

  test("the owner goes on from go-fdo's state to its keys", async () => {
    const owner = await restore(suite, fromHex(states.ownerWaiting), { key })
    expect([owner.kind, toHex(owner.parameter), toHex(owner.save())]).toEqual(['owner', vector.xA, states.ownerWaiting])
    const session = await owner.finish(fromHex(vector.xB))
    expect(toHex(session.save())).toBe(states.ownerDone)
    expect(toHex(session.decrypt(fromHex(vector.message)))).toBe(vector.plaintext)
    const again = await restore(suite, fromHex(states.deviceDone))
    expect([again.kind, toHex(again.save()), keysIn(again)]).toEqual([
      'session',
      states.deviceDone,
      [vector.sek, vector.svk],
    ])
  })

  test("the device's answer gives that owner the same keys", async () => {
    const device = await restore(suite, fromHex(states.deviceWaiting), { key: key?.publicKey })
    const session = await (await restore(suite, fromHex(states.ownerWaiting), { key })).finish(device.parameter)
    expect(toHex(device.session.save())).toBe(toHex(session.save()))
    expect(device.session.save()).toHaveLength(states.deviceDone.length / 2)
  })
})

test.each(vectors.kdf)('the KDF gives $bits bits with $hash', ({ hash, secret, contextRand, bits, output }) => {
  expect(toHex(kdf({ hash, secret: fromHex(secret), contextRand: fromHex(contextRand), bits }))).toBe(output)
})

test.each(vectors.messages)('$name is read, and written alike', async (vector) => {
  const session = await sessionWith(vector)
  expect(toHex(session.decrypt(fromHex(vector.message)))).toBe(vector.plaintext)
  const ours = session.encrypt(fromHex(vector.plaintext))
  expect(toHex(session.decrypt(ours))).toBe(vector.plaintext)
  // Up to the random IV, the bytes are go-fdo's.
  const ivStart = vector.message.indexOf(vector.iv)
  expect([toHex(ours).slice(0, ivStart), ours.length]).toEqual([
    vector.message.slice(0, ivStart),
    vector.message.length / 2,
  ])
  expect(session.encrypt(fromHex(vector.plaintext))).not.toEqual(ours)
})

test.each(vectors.toleratedParameters)(
  '$suite takes an answer: $name',
  async ({ suite, ownerWaiting, xB, sek, svk }) => {
    expect(keysIn(await (await restore(suite, fromHex(ownerWaiting))).finish(fromHex(xB)))).toEqual([sek, svk])
  },
)

test.each(vectors.refusedParameters)('$suite refuses: $name', async ({ suite, cipher, ownerKey, name, ...vector }) => {
  const key = KEYS[ownerKey]
  const owner = await restore(suite, fromHex(vector.ownerWaiting), { key })
  const parameter = fromHex(vector.xB)
  expect((await refusal(() => owner.finish(parameter))).code).toMatch(/^(malformed|authentication_failed)$/)
  expect(toHex(owner.save())).toBe(vector.ownerWaiting)
  if (name.includes('sent back')) return
  expect((await refusal(() => deviceExchange({ suite, cipher, parameter, ownerKey: key }))).code).toBe('malformed')
})

test.each(vectors.refusedMessages)('cipher $cipher refuses: $name', async (vector) => {
  const session = await sessionWith(vector)
  expect(await refusal(() => session.decrypt(fromHex(vector.message)))).toBeInstanceOf(ErafError)
})

test.each(vectors.ciphers)('cipher $id', async ({ id, name, available, sekLength, svkLength, kdfHash }) => {
  if (available)
    return expect(ciphers().find((each) => each.id === id)).toMatchObject({ name, sekLength, svkLength, kdfHash })
  for (const cipher of [id, name ?? id]) {
    const { code, reason } = await refusal(() => ownerExchange({ suite: 'ECDH256', cipher }))
    expect([code, reason]).toEqual(['unsupported', expect.stringContaining(name ?? 'AES-CCM')])
  }
})

test.each(vectors.allowed)('a $device device with a $owner owner', async ({ device, owner, suites }) => {
  const given = (type) => KEYS[type.replace('rsa', 'owner')] ?? sampleText(`pki/${type}.crt`)
  expect(await suitesFor(given(device), given(owner))).toEqual(suites)
})
