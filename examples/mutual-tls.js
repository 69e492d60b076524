// Issues a server and a client their containers, connects them with mutual TLS, and renews the server's certificate
// while it runs.
import { EventEmitter, once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer, get } from 'node:https'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { generateSecretKey, secretKey } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { save, watch } from '@eraf/node-fs'
import { certificate, createAuthority, issue, tlsOptions } from '@eraf/x509'

const folder = await mkdtemp(join(tmpdir(), 'eraf-mutual-tls-'))
const serverFile = join(folder, 'server.eraf')
const serverKey = secretKey(generateSecretKey())

// The operator: a CA, a container for the client, and a sealed file for the server.
const ca = await createAuthority({ name: 'Example CA' })
const client = await issue(ca, { name: 'gateway-7', usage: 'client' })

async function issueServerFile(days) {
  const container = await issue(ca, { name: 'api', san: ['127.0.0.1'], usage: 'server', days })
  await save(serverFile, container, { to: [serverKey] })
  console.log(`Issued the server certificate ${certificate(container).serialNumber} for ${days} days`)
}
await issueServerFile(7)

// The server: `watch` gives it the container now, and again whenever the file changes.
const server = createServer({ requestCert: true, rejectUnauthorized: true }, (request, response) => {
  response.end(`Hello, ${request.socket.getPeerCertificate().subject.CN}`)
})
const reloads = new EventEmitter()
const watcher = watch(
  serverFile,
  (container) => {
    server.setSecureContext(tlsOptions(container))
    reloads.emit('loaded')
  },
  { keys: [serverKey], onError: (error) => console.error(`Keeping the current certificate. ${error.message}`) },
)
await once(reloads, 'loaded')
await once(server.listen(0, '127.0.0.1'), 'listening')

// The client. With no agent, each request makes a new connection and so sees the current certificate.
async function call(tls) {
  const request = get({ host: '127.0.0.1', port: server.address().port, agent: false, ...tls })
  const [response] = await once(request, 'response')
  const serial = response.socket.getPeerCertificate().serialNumber.toLowerCase()
  console.log(`The server with certificate ${serial} said: ${await text(response)}`)
}

await call(tlsOptions(client))
await call({ ca: tlsOptions(client).ca }).catch(() => console.log('A client without a certificate was refused'))

await Promise.all([once(reloads, 'loaded'), issueServerFile(90)])
await call(tlsOptions(client))

watcher.close()
server.close()
await rm(folder, { recursive: true })
