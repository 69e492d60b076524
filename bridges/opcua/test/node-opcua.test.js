// node-opcua as the peer: its cryptography beside ours, and a real session on loopback.
import { createPublicKey } from 'node:crypto'
import dns from 'node:dns'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import os from 'node:os'
import { join } from 'node:path'
import { inspect } from 'node:util'
import { Container } from '@eraf/core'
import { asymmetric, createNonce, deriveKeys, nodeOpcuaCredentials, policies, symmetric, thumbprint } from '@eraf/opcua'
import { certificate, createAuthority, issue, revoke } from '@eraf/x509'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { refusal, sampleText, toHex } from '../../../testdata/index.js'

const HOST = '127.0.0.1'
// node-opcua looks this machine's name up as soon as it is loaded, and nothing here may leave loopback.
vi.spyOn(os, 'hostname').mockReturnValue(HOST)
vi.spyOn(dns, 'lookupService').mockImplementation((_address, _port, callback) => callback(null, HOST))
const ua = await import('node-opcua')
const { computeDerivedKeys, getCryptoFactory } = await import('node-opcua-secure-channel')

ua.setWarningLogger(() => {})

const OLD = { allowDeprecated: true }
const ca = await createAuthority({ name: 'Plant CA', type: 'rsa' })
const application = (name) =>
  issue(ca, { name, organization: 'Plant', profile: 'opcua', san: [`urn:plant:${name}`, HOST] })
const [serverContainer, clientContainer] = await Promise.all([application('plc'), application('hmi')])

describe.each(policies.filter(({ name }) => name !== 'None'))('$name', ({ name, uri }) => {
  const factory = getCryptoFactory(uri)

  test('we derive the same keys', () => {
    const [clientNonce, serverNonce] = [createNonce(name, OLD), createNonce(name, OLD)].map((nonce) =>
      Buffer.from(nonce),
    )
    const { derivedClientKeys, derivedServerKeys } = computeDerivedKeys(factory, serverNonce, clientNonce)
    const { local, remote } = deriveKeys(name, clientNonce, serverNonce, OLD)
    const theirs = [derivedClientKeys, derivedServerKeys].flatMap((keys) => [
      keys.signingKey,
      keys.encryptingKey,
      keys.initializationVector,
    ])
    expect([...Object.values(local), ...Object.values(remote)].map(toHex)).toEqual(theirs.map(toHex))
  })

  test("each verifies and decrypts the other's", async () => {
    const privateKey = sampleText('pki/rsa.key')
    const container = new Container({ certificate: sampleText('pki/rsa.crt'), privateKey })
    const ours = await asymmetric(name, { ...OLD, local: container, remote: container })
    const [message, key] = [Buffer.alloc(600, 7), { hidden: privateKey }]
    await ours.verify(message, factory.asymmetricSign(message, key))
    const signature = Buffer.from(await ours.sign(message))
    expect(factory.asymmetricVerify(message, signature, Buffer.from(certificate(container).der))).toBe(true)
    expect(toHex(await ours.decrypt(factory.asymmetricEncrypt(message, createPublicKey(privateKey))))).toBe(
      toHex(message),
    )
    // On Node 20, node-opcua cannot undo PKCS#1 v1.5.
    if (name !== 'Basic128Rsa15')
      expect(factory.asymmetricDecrypt(Buffer.from(await ours.encrypt(message)), key)).toEqual(message)
  })
})

function chunksOf(stream) {
  const chunks = []
  for (let at = 0; at < stream.length; at += chunks.at(-1).length)
    chunks.push(stream.subarray(at, at + stream.readUInt32LE(at + 4)))
  return chunks
}

/** The body of an OpenSecureChannel chunk, without its padding. Its header ends in three values with a length each. */
async function openChunk(chunk, receiver) {
  let end = 12
  for (let i = 0; i < 3; i++) end += 4 + chunk.readUInt32LE(end)
  const padded = Buffer.from(await receiver.decryptAndVerify(chunk.subarray(0, end), chunk.subarray(end)))
  const padding = receiver.signatureLength > 256 ? padded.readUInt16LE(padded.length - 2) + 2 : padded.at(-1) + 1
  return padded.subarray(0, -padding)
}

describe('a session between two containers', () => {
  const folder = mkdtempSync(join(os.tmpdir(), 'eraf-test-'))
  const MODERN = policies.filter(({ deprecated, name }) => !deprecated && name !== 'None')
  const securityMode = ua.MessageSecurityMode.SignAndEncrypt
  let server
  let trust

  beforeAll(async () => {
    // Both sides trust the CA and nothing else.
    trust = new ua.OPCUACertificateManager({ rootFolder: folder, automaticallyAcceptUnknownCertificate: false })
    trust.referenceCounter++
    await trust.initialize()
    await trust.addIssuer(Buffer.from(certificate(ca).der), false, true)
    await trust.addRevocationList(Buffer.from((await revoke(ca, [])).replace(/-.*-/g, ''), 'base64'))
    const { applicationUri, certificateKeyPairProvider } = await nodeOpcuaCredentials(serverContainer)
    server = new ua.OPCUAServer({
      host: HOST,
      hostname: HOST,
      port: 0,
      registerServerMethod: ua.RegisterServerMethod.HIDDEN,
      nodeset_filename: [ua.nodesets.standard],
      securityModes: [securityMode],
      securityPolicies: MODERN.map(({ uri }) => uri),
      serverInfo: { applicationUri },
      certificateKeyPairProvider,
      serverCertificateManager: trust,
      userCertificateManager: trust,
    })
    await server.initialize()
    for (const endpoint of server.endpoints) endpoint.setCertificateProvider(certificateKeyPairProvider)
    await server.start()
  })

  afterAll(async () => {
    await server?.shutdown(0)
    trust.referenceCounter = 0
    await trust.dispose()
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  })

  /** Runs a session through a relay, and gives the chunks that each side sent. */
  async function record(container, securityPolicy, use) {
    const sent = { client: [], server: [] }
    const relay = createServer((fromClient) => {
      const toServer = connect(server.endpoints[0].port, HOST)
      fromClient.on('data', (data) => sent.client.push(data)).on('error', () => toServer.destroy())
      toServer.on('data', (data) => sent.server.push(data)).on('error', () => fromClient.destroy())
      fromClient.pipe(toServer).pipe(fromClient)
    })
    await once(relay.listen(0, HOST), 'listening')
    const client = ua.OPCUAClient.create({
      ...(await nodeOpcuaCredentials(container)),
      securityMode,
      securityPolicy,
      serverCertificate: Buffer.from(certificate(serverContainer).der),
      clientCertificateManager: trust,
      endpointMustExist: false,
      connectionStrategy: { maxRetry: 0 },
    })
    try {
      await client.connect(`opc.tcp://${HOST}:${relay.address().port}`)
      const session = await client.createSession()
      await use?.(session, client)
      await session.close()
    } finally {
      await client.disconnect()
      relay.close()
    }
    return { client: chunksOf(Buffer.concat(sent.client)), server: chunksOf(Buffer.concat(sent.server)) }
  }

  test.each(MODERN)('opens under $name, and we can read and verify all of it', async ({ uri }) => {
    const client = await asymmetric(uri, { local: clientContainer, remote: serverContainer })
    const sent = await record(clientContainer, uri, async (session, peer) => {
      const { value } = await session.read({ nodeId: ua.VariableIds.Server_ServerArray })
      expect(value.value).toEqual(['urn:plant:plc'])
      expect(toHex(thumbprint(session.serverCertificate))).toBe(certificate(serverContainer).sha1)
      await client.verify(Buffer.concat([peer.getCertificate(), peer.clientNonce]), session.serverSignature.signature)
      expect(session.serverSignature.algorithm).toBe(client.signatureUri)
    })

    // After its nonce, a request has four bytes of lifetime.
    const request = await openChunk(
      sent.client[1],
      await asymmetric(uri, { local: serverContainer, remote: clientContainer }),
    )
    const [clientNonce, serverNonce] = [
      request.subarray(-36, -4),
      (await openChunk(sent.server[1], client)).subarray(-32),
    ]
    const readers = {
      client: symmetric(uri, serverNonce, clientNonce),
      server: symmetric(uri, clientNonce, serverNonce),
    }
    for (const [side, reader] of Object.entries(readers)) {
      const messages = sent[side].slice(2).map((chunk) => {
        const plain = Buffer.concat([chunk.subarray(0, 16), reader.decrypt(chunk.subarray(16))])
        reader.verify(plain.subarray(0, -reader.remoteSignatureLength), plain.subarray(-reader.remoteSignatureLength))
        return plain.toString('latin1')
      })
      expect(messages.join()).toContain(side === 'client' ? 'urn:plant:hmi' : 'urn:plant:plc')
    }
  })

  test('is refused to a certificate that was issued without the profile', async () => {
    const plain = await issue(ca, { name: 'hmi', type: 'rsa', san: ['urn:plant:hmi'] })
    const error = await refusal(() => record(plain, MODERN[0].uri))
    expect(error.message).toMatch(/BadCertificateUseNotAllowed/)
  })
})

test('credentials show no key, and a container that node-opcua would stumble over is refused', async () => {
  expect(inspect(await nodeOpcuaCredentials(clientContainer), { showHidden: true, depth: 9 })).not.toContain('PRIVATE')
  const device = (type) =>
    new Container({ certificate: sampleText(`pki/${type}.crt`), privateKey: sampleText(`pki/${type}.key`) })
  const unfit = [
    device('p256'),
    device('rsa'),
    clientContainer.clone().set('privateKey', sampleText('pki/rsa.key')),
    new Container(),
  ]
  const errors = await Promise.all(unfit.map((container) => refusal(() => nodeOpcuaCredentials(container))))
  expect(errors.map(({ code }) => code)).toEqual([
    'invalid_key',
    'invalid_certificate',
    'key_mismatch',
    'no_certificate',
  ])
})
