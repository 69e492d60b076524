// An OpenSPA client and server on loopback UDP. The server answers a good request, and nothing else.
import { createSocket } from 'node:dgram'
import { EventEmitter, once } from 'node:events'
import { Container } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import * as openspa from '@eraf/openspa'

const HOST = '127.0.0.1'

// The operator: keys that serve for nothing else, and a container for each side.
const [clientPair, serverPair] = await Promise.all([
  generateKey('rsa', { bits: 2048 }),
  generateKey('rsa', { bits: 2048 }),
])
const adkSecret = openspa.generateAdkSecret()
const laptop = new Container({
  identifier: crypto.randomUUID(),
  privateKey: clientPair.privateKey.toPem(),
  token: adkSecret,
})
const gateway = new Container({ privateKey: serverPair.privateKey.toPem(), token: adkSecret })
const clients = new Map([[laptop.text('identifier'), clientPair.publicKey]])

// The server.
const server = createSocket('udp4')
const events = new EventEmitter()
const replayGuard = openspa.createReplayGuard({ since: new Date() })
server.on('message', async (request, { address, port }) => {
  try {
    const { fields } = await openspa.openRequest(request, {
      key: gateway,
      clientKey: (uuid) => clients.get(uuid),
      adkSecret: gateway.text('token'),
      replayGuard,
    })
    // A real server decides here whether this client may have this port, and opens its firewall.
    const options = { key: gateway, clientKey: clients.get(fields.clientUuid), request }
    server.send(await openspa.createResponse({ ...fields, duration: 30 }, options), port, address)
  } catch (error) {
    events.emit('dropped', error)
  }
})
await once(server.bind(0, HOST), 'listening')

// The client. An ADK proof holds only in the minute in which it was made, so it does not start at the end of one.
while (new Date().getSeconds() > 56) await new Promise((resolve) => setTimeout(resolve, 500))
const client = createSocket('udp4')
await once(client.bind(0, HOST), 'listening')
const keys = { key: laptop, serverKey: serverPair.publicKey }
const wish = { protocol: openspa.PROTOCOLS.tcp, portStart: 22, clientIp: HOST, targetIp: HOST }
const request = await openspa.createRequest(
  { ...wish, clientUuid: laptop.text('identifier') },
  { ...keys, adkSecret: laptop.text('token') },
)
client.send(request, server.address().port, HOST)
const [response] = await once(client, 'message', { signal: AbortSignal.timeout(30_000) })
const { fields } = await openspa.openResponse(response, { ...keys, request })
console.log(`Port ${fields.portStart} of ${fields.targetIp} is open for ${fields.duration} seconds`)

client.send(request, server.address().port, HOST)
const [error] = await once(events, 'dropped')
console.log(`The same datagram again was dropped: ${error.code}`)

client.close()
server.close()
