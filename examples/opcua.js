// The cryptography of an OPC UA secure channel, between a client and a server that each have a container.
import { asymmetric, createNonce, symmetric } from '@eraf/opcua'
import { certificate, check, createAuthority, issue } from '@eraf/x509'

const policy = 'Aes256_Sha256_RsaPss'
const ca = await createAuthority({ name: 'Plant CA', type: 'rsa' })
const [hmi, plc] = await Promise.all(
  ['hmi', 'plc'].map((name) =>
    issue(ca, { name, organization: 'Plant', profile: 'opcua', san: [`urn:plant:${name}`, `${name}.plant.example`] }),
  ),
)

// Each side checks the other's certificate, since the policies do not.
for (const peer of [hmi, plc]) {
  const { problems } = await check(peer, { trust: certificate(ca), profile: 'opcua' })
  if (problems[0]) throw new Error(problems[0].message)
}
const client = await asymmetric(policy, { local: hmi, remote: certificate(plc) })
const server = await asymmetric(policy, { local: plc, remote: certificate(hmi) })

// Each sends a nonce, signed and then encrypted. A real chunk has a longer header, and padding.
const header = Buffer.from('OPNF')
/** @type {(from: typeof client, to: typeof client, nonce: Uint8Array) => Promise<Uint8Array>} */
async function send(from, to, nonce) {
  const signature = await from.sign(Buffer.concat([header, nonce]))
  return to.decryptAndVerify(header, await from.encrypt(Buffer.concat([nonce, signature])))
}
const [clientNonce, serverNonce] = [createNonce(policy), createNonce(policy)]
const serverChannel = symmetric(policy, serverNonce, await send(client, server, clientNonce))
const clientChannel = symmetric(policy, clientNonce, await send(server, client, serverNonce))

// From here on, messages are whole blocks that start with a sequence number.
const body = Buffer.from('0001 valve: open')
const received = serverChannel.decrypt(clientChannel.encrypt(Buffer.concat([body, clientChannel.sign(body)])))
const end = received.length - serverChannel.remoteSignatureLength
serverChannel.verify(received.subarray(0, end), received.subarray(end))
console.log(`The server read: ${Buffer.from(received.subarray(0, end))}`)
