import { Container } from '@eraf/core'
import * as spa from '@eraf/openspa'
import { certificate } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { refusal, sampleText } from '../../../testdata/index.js'
import { KEYS } from './samples.js'

const { client2048: client, server2048: server } = KEYS
const FIELDS = {
  clientUuid: crypto.randomUUID(),
  protocol: 6,
  portStart: 22,
  clientIp: '192.0.2.7',
  targetIp: '192.0.2.1',
}
const at = new Date('2030-01-01T00:00:30Z')
const after = (seconds) => new Date(at.getTime() + 1000 * seconds)
const create = (fields, options) =>
  spa.createRequest({ ...FIELDS, timestamp: at, ...fields }, { key: client, serverKey: server, ...options })
const open = (datagram, options) =>
  spa.openRequest(datagram, { key: server, clientKey: client.publicKey, at, replayGuard: false, ...options })
const verdict = (promise) =>
  promise.then(
    () => 'opens',
    ({ code }) => code,
  )
const datagram = await create()

test('keys come as containers and certificates, and the time is now', async () => {
  const container = new Container({ certificate: sampleText('pki/rsa.crt'), privateKey: sampleText('pki/rsa.key') })
  const request = await spa.createRequest(FIELDS, { key: container, serverKey: certificate(container) })
  const { fields } = await spa.openRequest(request, { key: container, clientKey: async () => container })
  expect(fields).toEqual({ ...FIELDS, portEnd: 22, timestamp: expect.any(Date) })
})

test.each([
  [60, undefined, 'opens'],
  [-60, undefined, 'opens'],
  [61, undefined, 'expired'],
  [-61, undefined, 'not_yet_valid'],
  [6, 5, 'expired'],
  [0, Number.NaN, 'invalid_argument'],
])('a request of age %i under the limit %s: %s', async (age, maxAgeSeconds, expected) => {
  expect(await verdict(open(datagram, { at: after(age), maxAgeSeconds }))).toBe(expected)
})

describe('the replay guard', () => {
  test('is there without being asked for', async () => {
    const request = await create()
    const again = () => verdict(spa.openRequest(request, { key: server, clientKey: client.publicKey, at }))
    expect([await again(), await again()]).toEqual(['opens', 'replayed'])
  })

  test('lets one of two copies through, and knows a packet that is encrypted anew', async () => {
    const replayGuard = spa.createReplayGuard()
    const copies = await Promise.all([datagram, datagram].map((copy) => verdict(open(copy, { replayGuard }))))
    expect(copies.sort()).toEqual(['opens', 'replayed'])
    expect(await verdict(open(await create({}, { transactionId: datagram[1] }), { replayGuard }))).toBe('replayed')
    expect(await verdict(open(await create({}, { transactionId: datagram[1] ^ 1 }), { replayGuard }))).toBe('opens')
  })

  test('when full, still refuses what it has forgotten, and admits what is new', async () => {
    const guard = spa.createReplayGuard({ capacity: 3 })
    const admit = (id, second) => verdict((async () => guard.admit(id, after(second)))())
    for (const second of [2, 1, 3, 4, 5, 6]) expect(await admit(`seen ${second}`, second)).toBe('opens')
    for (const second of [1, 2, 3, 4, 5, 6]) expect(await admit(`seen ${second}`, second)).toBe('replayed')
    // Second 3 is refused whole, so it is no longer in memory.
    expect([await admit('new', 3), await admit('new', 4)]).toEqual(['replayed', 'opens'])
  })

  test('refuses what is from before a restart', async () => {
    expect(await verdict(open(datagram, { replayGuard: spa.createReplayGuard({ since: after(1) }) }))).toBe('replayed')
  })

  test('is not left out for a slip of the pen', async () => {
    for (const options of [{ guard: spa.createReplayGuard() }, { replayGuard: spa.createReplayGuard }]) {
      expect(await verdict(open(datagram, options))).toBe('invalid_argument')
    }
  })
})

test('a wrong ADK proof is refused before any key is looked for', async () => {
  const adkSecret = spa.generateAdkSecret()
  const asked = []
  const clientKey = (uuid) => asked.push(uuid) && client
  const proved = await create({}, { adkSecret })
  expect(await verdict(open(datagram, { adkSecret, clientKey }))).toBe('authentication_failed')
  expect(await verdict(open(proved, { adkSecret, clientKey, at: after(30) }))).toBe('authentication_failed')
  expect(await verdict(open(proved, { adkSecret, clientKey, at: after(29) }))).toBe('opens')
  expect(asked).toEqual([FIELDS.clientUuid])
  expect((await refusal(() => spa.adkProof('SECRET!'))).message).not.toContain('SECRET')
})

test('an unknown client and a failed search give the one error, the second with its cause', async () => {
  const cause = new Error('The database is down.')
  const [unknown, failed, forged] = await Promise.all(
    [() => undefined, () => Promise.reject(cause), server].map((clientKey) =>
      refusal(() => open(datagram, { clientKey })),
    ),
  )
  expect([unknown.message, failed.message, failed.cause]).toEqual([forged.message, forged.message, cause])
})

test('a response belongs to its request', async () => {
  const fields = { ...FIELDS, duration: 30 }
  const response = await spa.createResponse(fields, { key: server, clientKey: client, request: datagram })
  const other = { key: client, serverKey: server, transactionId: datagram[1] ^ 1 }
  expect(await verdict(spa.openResponse(response, other))).toBe('wrong_transaction')
  expect(await verdict(spa.createResponse(fields, { key: server, clientKey: client }))).toBe('invalid_argument')
})

test.each([
  ['::ffff:192.0.2.7', '192.0.2.7'],
  ['2001:DB8:0:0:0:0:0:1', '2001:db8::1'],
  ['::', '::'],
  ['fe80::', 'fe80::'],
])('the address %s arrives as %s', async (clientIp, expected) => {
  expect((await open(await create({ clientIp }, { suite: 255 }), { suite: 255 })).fields.clientIp).toBe(expected)
})

test.each([
  ...['example.com', '192.0.2', '192.0.2.07', '256.0.0.1', '12', '::1]:80/[', 'fe80::1%eth0', undefined].map(
    (clientIp) => ({ clientIp }),
  ),
  { clientUuid: 'gateway-7' },
  { protocol: 47 },
  { protocol: 17, portStart: 0 },
  { portEnd: 21 },
  { portStart: 65_536 },
  { timestamp: at.getTime() },
  { timestamp: new Date(Number.NaN) },
  { timestamp: '2030' },
])('%j is not sent', async (fields) => expect(await verdict(create(fields))).toBe('invalid_argument'))

test('a key of another type, and what is too long, are refused as such', async () => {
  await import('@eraf/keys/p256')
  expect(await verdict(create({}, { serverKey: sampleText('pki/p256.crt') }))).toBe('invalid_key')
  expect(await verdict(open(datagram, { key: sampleText('pki/p256.key') }))).toBe('invalid_key')
  const draft = { ...FIELDS, serverIp: '192.0.2.1', extra: new Uint8Array(900) }
  expect(await verdict(spa.createDraftRequest(draft, { key: client, serverKey: server }))).toBe('too_large')
  expect((await refusal(() => spa.decodeTlv8(new Uint8Array(65_537)))).code).toBe('too_large')
})

test('a suite of our own registers by its ID, and opens only where it is named', async () => {
  const suite = {
    id: 7,
    name: 'backwards',
    secure: (_, packet) => packet.toReversed(),
    unlock: (_, body) => body.toReversed(),
  }
  expect(await verdict(create({}, { suite: 7 }))).toBe('unknown_suite')
  spa.registerSuite(suite)
  const request = await create({}, { suite: 7 })
  expect([await verdict(open(request)), await verdict(open(request, { suite: 7 }))]).toEqual([
    'authentication_failed',
    'opens',
  ])
  expect((await refusal(() => spa.registerSuite({ ...suite, id: 1, name: 'other' }))).code).toBe('duplicate_id')
})

test('only openRequest takes a function for the key of the peer', async () => {
  const find = () => client.publicKey
  const answer = (clientKey) =>
    spa.createResponse({ ...FIELDS, duration: 30 }, { key: server, clientKey, request: datagram })
  expect(await verdict(create({}, { serverKey: find }))).toBe('invalid_argument')
  expect(await verdict(answer(find))).toBe('invalid_argument')
  expect(await verdict(spa.openResponse(await answer(client), { key: client, serverKey: find }))).toBe(
    'invalid_argument',
  )
})

test('an inherited option is not dropped', async () => {
  const options = Object.create({ key: server, clientKey: client.publicKey, at: after(5), maxAgeSeconds: 1 })
  expect(await verdict(spa.openRequest(datagram, options))).toBe('expired')
})
