import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect as connectTcp } from 'node:net'
import { text } from 'node:stream/consumers'
import { connect } from 'node:tls'
import { expect, onTestFinished, test } from 'vitest'
import { guardConnections, networkOf } from '../dist/server/connections.js'
import { authOf, newRequest, startServer, until } from './harness.js'

async function open({ url, root }) {
  const socket = connect({ host: '127.0.0.1', port: new URL(url).port, ca: root })
  await once(socket, 'secureConnect')
  return socket
}

const head = (auth, length) =>
  `POST /.well-known/est/simpleenroll HTTP/1.1\r\nHost: x\r\nAuthorization: Basic ${btoa(auth)}\r\n` +
  `Content-Type: application/pkcs10\r\nContent-Length: ${length}\r\n\r\n`

test('a request is read in the forms that clients send, and any other gets its reason', async () => {
  const est = await startServer()
  const auth = authOf(await est.invite('gate-1'))
  const { body, pem } = await newRequest()
  const der = Buffer.from(body, 'base64')
  const forged = Buffer.from(der.toString('latin1').replace('whatever', 'whatevex'), 'latin1').toString('base64')
  const send = async (content, headers) => (await est.post('simpleenroll', content, { auth, headers })).status
  for (const bad of ['', der, 'not base64!', body.slice(0, 100), forged, btoa(est.root), pem + pem]) {
    expect(await send(bad)).toBe(400)
  }
  expect(await send(body, { 'content-type': 'text/plain' })).toBe(415)
  expect(await send(body, { 'x-padding': 'x'.repeat(9000) })).toBe(431)
  expect((await est.get('/.well-known/est/simpleenroll')).headers.allow).toBe('POST')
  expect((await est.get('/.well-known/est/serverkeygen')).status).toBe(404)
  for (const good of [body, pem, body.replace(/.{64}/g, '$&\r\n'), ` ${body}\t\n`]) expect(await send(good)).toBe(200)
  expect(await send(body, { 'content-transfer-encoding': 'binary', 'transfer-encoding': 'chunked' })).toBe(200)
})

test('a body past the limit is refused before it is sent', async () => {
  const socket = await open(await startServer())
  socket.write(head('a:b', 65_537))
  expect(await text(socket)).toMatch(/^HTTP\/1.1 413 /)
})

test('failures stop their own client, and not the devices beside it', async () => {
  const est = await startServer()
  const [revoked, honest] = [await est.enrolled('revoked'), await est.enrolled('honest')]
  await est.authority.revoke({ names: ['revoked'] })
  const request = await newRequest('revoked')
  const statuses = async (attempt) => {
    const all = []
    while (all.length < 31) all.push((await attempt()).status)
    return all.slice(-2)
  }
  expect(await statuses(() => est.reenroll(revoked, request))).toEqual([403, 429])
  expect((await est.enrolled('newcomer')).certificate).toBeDefined()

  const guess = () => est.post('simpleenroll', request.body, { auth: `${Math.random()}:guess` })
  expect(await statuses(guess)).toEqual([401, 429])
  expect(Number((await guess()).headers['retry-after'])).toBeGreaterThan(0)
  expect((await est.reenroll(honest, await newRequest('honest'))).status).toBe(200)
})

test('a slow client is dropped at each stage', async () => {
  const est = await startServer()
  const [silent, inHeaders, inBody] = [await open(est), await open(est), await open(est)]
  const noHandshake = connectTcp(new URL(est.url).port, '127.0.0.1')
  inHeaders.write('GET /healthz HTTP/1.1\r\nX: ')
  inBody.write(head('a:b', 5000))
  const sockets = [silent, inHeaders, inBody, noHandshake].map((socket) => socket.on('error', () => {}).resume())
  const dripping = setInterval(() => [inHeaders, inBody].map((socket) => socket.write('A')), 500)
  await until(() => sockets.every(({ destroyed }) => destroyed)).finally(() => clearInterval(dripping))
  await until(() => est.log.some(({ code }) => code === 'invalid_request'))
  expect((await est.get('/healthz')).status).toBe(200)
})

// Only Linux has all of 127.0.0.0/8. Without TLS, no time limit ends a connection while the others are opened.
test.runIf(process.platform === 'linux')('connections are limited for each address, and in all', async () => {
  const server = createServer((_, response) => response.end())
  const stop = guardConnections(server)
  onTestFinished(() => stop(async () => {}))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const from = (host) =>
    connectTcp({ host: '127.0.0.1', port: server.address().port, localAddress: `127.0.0.${host}` }).on(
      'error',
      () => {},
    )
  async function fill(host) {
    for (let count = 0; count < 1024; count++) {
      from(host).resume()
      await once(server, 'connection')
    }
  }
  const isServed = (host) =>
    new Promise((resolve) => {
      const socket = from(host).on('data', () => socket.destroy())
      socket.on('close', () => resolve(socket.bytesRead > 0)).write('GET / HTTP/1.0\r\n\r\n')
    })
  const first = once(server, 'connection')
  await fill(1)
  expect([await isServed(1), await isServed(2)]).toEqual([false, true])
  for (let host = 2; host <= 8; host++) await fill(host)
  expect(await isServed(9)).toBe(false)
  await once((await first)[0].destroy(), 'close')
  expect(await isServed(1)).toBe(true)
})

test('one IPv6 host counts once, and so does an IPv4 address in either spelling', () => {
  const addresses = ['2001:db8::1', '2001:db8::ffff:1:2:3', '2001:db8:0:1::1', '192.0.2.1', '::ffff:192.0.2.1']
  const networks = addresses.map((remoteAddress) => networkOf({ remoteAddress }))
  expect(networks.map((each) => networks.indexOf(each))).toEqual([0, 0, 2, 3, 3])
})

test('closing answers the request that has begun, and waits for no idle connection', async () => {
  const est = await startServer()
  const [auth, { body }] = [authOf(await est.invite('gate-1')), await newRequest()]
  const [busy, idle] = [await open(est), await open(est)]
  idle.on('error', () => {}).resume()
  busy.write(head(auth, body.length).replace('Host:', 'Expect: 100-continue\r\nHost:'))
  await once(busy, 'data')
  const closed = est.server.close()
  busy.write(body)
  expect(await text(busy)).toMatch(/^HTTP\/1.1 200 .*connection: close/s)
  await closed
  expect(est.log.slice(1).map(({ event }) => event)).toEqual(['enroll', 'stopped'])
})

test('a client that leaves with requests queued does not keep the server from stopping', async () => {
  const est = await startServer()
  const [socket, { body }] = [await open(est), await newRequest()]
  const closing = head('a:b', body.length)
    .replace('application/pkcs10', 'text/plain')
    .replace('Host:', 'Connection: close\r\nHost:')
  socket
    .on('error', () => {})
    .write(`${'GET /crl HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(20)}${closing}${body}`, () => socket.destroy())
  await until(() => est.log.some(({ event }) => event === 'enroll'))
  await est.server.close()
  expect(est.log.at(-1).event).toBe('stopped')
})
