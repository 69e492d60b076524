// OpenSPA's datagrams and TLVs. Under the no-security suite the fuzzer reaches the fields too.
import assert from 'node:assert/strict'
import { parsePrivateKey } from '@eraf/keys'
import * as spa from '@eraf/openspa'
import { attempt, fromHex, readJson } from '../oracle.js'

const vectors = readJson('bridges/openspa/test/samples/vectors.json')
const keys = Promise.all(['client2048', 'server2048'].map((name) => parsePrivateKey(vectors.keys[name].privateKey)))
const signed = [...vectors.requests, ...vectors.tolerated, ...vectors.responses]

export function seeds() {
  const bare = ({ datagram, steps }) => `${datagram.slice(0, 4)}ff${datagram.slice(6, 16)}${steps.packet}`
  return [
    ...[vectors.requests[0], vectors.responses[0], ...vectors.tolerated].map(({ datagram }) => datagram),
    ...[...vectors.requests, ...vectors.responses].map(bare),
    ...[...vectors.tlv8, ...vectors.draftTlv21].map(({ bytes }) => bytes),
  ].map(fromHex)
}

export async function check(input) {
  for (const [decode, encode] of [
    [spa.decodeTlv8, spa.encodeTlv8],
    [spa.decodeTlv21, spa.encodeTlv21],
  ]) {
    const items = attempt(() => decode(input))
    if (items) assert.deepEqual(decode(encode(items)), items, 'A TLV changes when it is written and read.')
  }

  const [client, server] = await keys
  const suite = input[2] === 255 ? 255 : 1
  const openRequest = (bytes) =>
    spa.openRequest(bytes, {
      key: server,
      clientKey: () => client,
      suite,
      replayGuard: false,
      maxAgeSeconds: Number.POSITIVE_INFINITY,
    })
  const openResponse = (bytes) => spa.openResponse(bytes, { key: client, serverKey: server, suite })
  const [open, create] = input[0] === 0xa0 ? [openResponse, spa.createResponse] : [openRequest, spa.createRequest]
  const { header, fields } = (await attempt(() => open(input))) ?? {}
  if (!fields) return
  if (suite === 1) {
    const isKnown = signed.some((vector) =>
      Object.entries(vector.fields).every(([name, value]) => fields[name] === value || name === 'timestamp'),
    )
    assert(isKnown, 'A datagram opens that was never signed.')
  } else {
    const again = await open(await create(fields, { suite, transactionId: header.transactionId }))
    assert.deepEqual(again.fields, fields, 'Fields change when they are written and read.')
  }
}
