// Held against what OpenSPA's Go library made. What we write is taken apart with node:crypto.
import { constants, createDecipheriv, privateDecrypt } from 'node:crypto'
import * as spa from '@eraf/openspa'
import { expect, test } from 'vitest'
import { fromHex, refusal, toHex } from '../../../testdata/index.js'
import { KEYS, vectors } from './samples.js'

const inHex = (items) => items.map(({ type, value }) => ({ type, value: toHex(value) }))
const inBytes = (items) => items.map(({ type, value }) => ({ type, value: fromHex(value) }))
const decryptCbc = (key, iv, bytes) => {
  const cipher = createDecipheriv('aes-256-cbc', key, iv)
  return Buffer.concat([cipher.update(bytes), cipher.final()])
}

function unwrap(receiver, ciphertext) {
  const block = privateDecrypt(
    { key: vectors.keys[receiver].privateKey, padding: constants.RSA_NO_PADDING },
    ciphertext,
  )
  return block.subarray(block.indexOf(0, 2) + 1)
}

/** All but what is random must be the vector's. */
function expectAlike(ours, { datagram, receiver, steps }) {
  expect([toHex(ours.subarray(0, 10)), ours.length]).toEqual([datagram.slice(0, 20), datagram.length / 2])
  const [encrypted, wrapped] = spa.decodeTlv8(ours.subarray(8))
  const session = unwrap(receiver, wrapped.value)
  const payload = decryptCbc(session.subarray(16), session.subarray(0, 16), encrypted.value)
  payload.set(fromHex(steps.nonce), 2 + steps.packet.length / 2 + 2)
  expect(toHex(payload)).toBe(steps.payload)
}

test.each([...vectors.requests, ...vectors.tolerated])('request %# opens', async (vector) => {
  const { sender, receiver, adkSecret, header, fields } = vector
  const at = new Date(1000 * fields.timestamp)
  const clientKey = (uuid) => (uuid === fields.clientUuid ? vectors.keys[sender].publicKey : undefined)
  const opened = await spa.openRequest(fromHex(vector.datagram), { key: KEYS[receiver], clientKey, at, adkSecret })
  expect(opened).toEqual({ header, fields: { ...fields, timestamp: at } })
})

test.each(vectors.requests)('request %# is written alike', async (vector) => {
  const { sender, receiver, adkSecret, header, fields } = vector
  const key = vectors.keys[sender].originalPrivateKeyFile ?? KEYS[sender]
  expectAlike(
    await spa.createRequest(fields, { key, serverKey: KEYS[receiver], adkSecret, transactionId: header.transactionId }),
    vector,
  )
})

test.each(vectors.responses.map((vector, i) => [i, vector]))(
  'response %i opens, and is written alike',
  async (i, vector) => {
    const { header, fields } = vector
    const [server, client, request] = [
      KEYS[vector.sender],
      KEYS[vector.receiver],
      fromHex(vectors.requests[i].datagram),
    ]
    expect(await spa.openResponse(fromHex(vector.datagram), { key: client, serverKey: server, request })).toEqual({
      header,
      fields,
    })
    expectAlike(await spa.createResponse(fields, { key: server, clientKey: client, request }), vector)
  },
)

test.each(vectors.draftRequests)(
  'draft request %# is written alike',
  async ({ sender, receiver, fields, steps, datagram }) => {
    const given = { ...fields, nonce: fromHex(fields.nonce), extra: fromHex(fields.extra) }
    const ours = await spa.createDraftRequest(given, { key: KEYS[sender], serverKey: KEYS[receiver] })
    expect([toHex(ours.subarray(0, 8)), ours.length]).toEqual([datagram.slice(0, 16), datagram.length / 2])
    const ivStart = 8 + vectors.keys[receiver].bits / 8
    const key = unwrap(receiver, ours.subarray(8, ivStart))
    expect(toHex(decryptCbc(key, ours.subarray(ivStart, ivStart + 16), ours.subarray(ivStart + 16)))).toBe(
      steps.body + steps.signature,
    )
  },
)

/** These are signed, so their sender may learn what is wrong with them. */
const AUTHENTIC = [
  'both client addresses',
  'protocol 47',
  'no target address',
  'end port below start port',
  'TCP port 0',
  'no duration',
]
const theOneError = await refusal(() => spa.openRequest(new Uint8Array(0), {}))

test.each(vectors.refused)('refuses a $as: $name', async ({ name, as, sender, receiver, datagram }) => {
  const [key, peer] = [KEYS[receiver], KEYS[sender].publicKey]
  const error = await refusal(() =>
    as === 'response'
      ? spa.openResponse(fromHex(datagram), { key, serverKey: peer })
      : spa.openRequest(fromHex(datagram), { key, clientKey: () => peer, maxAgeSeconds: Number.POSITIVE_INFINITY }),
  )
  if (AUTHENTIC.includes(name)) expect(error.code).toBe('malformed')
  else
    expect([error.code, error.message, error.cause]).toEqual(['authentication_failed', theOneError.message, undefined])
})

test('the no-security suite works only when it is named', async () => {
  const datagram = fromHex(vectors.noSecurity.datagram)
  const options = { maxAgeSeconds: Number.POSITIVE_INFINITY }
  const { fields } = await spa.openRequest(datagram, { ...options, suite: [1, 255] })
  expect(await spa.createRequest(fields, { suite: 'no-security', transactionId: 0 })).toEqual(datagram)
  expect((await refusal(() => spa.openRequest(datagram, options))).code).toBe('authentication_failed')
  expect((await refusal(() => spa.createRequest(fields, {}))).code).toBe('invalid_key')
})

test.each(vectors.adk)('the ADK proof at $time', ({ secret, secretBytes, time, proof }) => {
  for (const given of [secret, fromHex(secretBytes)]) expect(spa.adkProof(given, new Date(1000 * time))).toBe(proof)
})

test.each(vectors.tlv8)('TLV8 %#', ({ items, bytes }) => {
  expect([toHex(spa.encodeTlv8(inBytes(items))), inHex(spa.decodeTlv8(fromHex(bytes)))]).toEqual([bytes, items])
})

test.each(vectors.draftTlv21)('TLV21 %#', ({ items, bytes }) => {
  expect([toHex(spa.encodeTlv21(inBytes(items))), inHex(spa.decodeTlv21(fromHex(bytes)))]).toEqual([bytes, items])
})

test.each(vectors.refusedTlv8)('TLV8 refuses: $name', async ({ bytes }) => {
  expect((await refusal(() => spa.decodeTlv8(fromHex(bytes)))).code).toBe('malformed')
})
