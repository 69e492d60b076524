// A client sends a sealed container, and a server on loopback opens it.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { Container, ErafError, generateSecretKey, readBytes, seal, secretKey, toBlob, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'

const key = secretKey(generateSecretKey())

const server = createServer(async (request, response) => {
  try {
    // The context ties a container to one endpoint: sent to another, it does not open.
    const context = `${request.method} ${request.url}`
    const device = await unseal(await readBytes(request, { maxBytes: 64 * 1024 }), { keys: [key], context })
    response.end(`welcome, ${device.text('identifier')}`)
    device.wipe()
  } catch (error) {
    if (error instanceof ErafError) response.writeHead(400).end(error.code)
    else response.writeHead(500).end()
  }
})
await once(server.listen(0, '127.0.0.1'), 'listening')

const device = new Container({ identifier: 'gateway-7', token: 'tok_example_123' })
const body = toBlob(await seal(device, { to: [key], context: 'POST /enroll' }))
for (const path of ['/enroll', '/admin']) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, { method: 'POST', body })
  console.log(`${path}: ${response.status} ${await response.text()}`)
}
server.close()
