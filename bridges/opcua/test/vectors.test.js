// Held against what gopcua made.
import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { Container } from '@eraf/core'
import { asymmetric, createNonce, deriveKeys, policies, publicKey, symmetric, thumbprint } from '@eraf/opcua'
import { describe, expect, test } from 'vitest'
import { fromHex, refusal, toHex } from '../../../testdata/index.js'

const vectors = JSON.parse(readFileSync(new URL('samples/vectors.json', import.meta.url)))
const OLD = { allowDeprecated: true }
const certificateOf = (name) => fromHex(vectors.keys[name].certificate)
const between = (policy, local, remote) =>
  asymmetric(policy, {
    ...OLD,
    local: new Container({ privateKey: vectors.keys[local].privateKey }),
    remote: certificateOf(remote),
  })
const sideOf = ({ policy, clientNonce, serverNonce }, side) =>
  symmetric(policy, ...(side === 'client' ? [clientNonce, serverNonce] : [serverNonce, clientNonce]).map(fromHex), OLD)
const isStrong = (vector) => !['sender', 'receiver', 'local', 'remote'].some((role) => vector[role] === 'a1024')
const codeOf = async (call) => (await refusal(call)).code

test.each(vectors.policies)('the sizes and URIs of $policy', async ({ policy, ...expected }) => {
  // gopcua names RSA as this policy's symmetric cipher, and leaves 64 bytes of each RSA block unused.
  const isPss = policy.endsWith('Pss')
  const cipher = isPss && { encryptionUri: 'http://www.w3.org/2001/04/xmlenc#aes256-cbc' }
  expect(symmetric(policy, createNonce(policy, OLD), createNonce(policy, OLD), OLD)).toMatchObject({
    ...expected.symmetric,
    ...cipher,
  })
  for (const { local, remote, ...sizes } of expected.asymmetric.filter(isStrong)) {
    const plaintextBlockSize = sizes.plaintextBlockSize + (isPss ? 64 : 0)
    expect(await between(policy, local, remote)).toMatchObject({ ...sizes, plaintextBlockSize })
  }
})

test.each(vectors.symmetric)('symmetric $policy', (vector) => {
  const { local, remote } = deriveKeys(vector.policy, fromHex(vector.clientNonce), fromHex(vector.serverNonce), OLD)
  const inHex = (keys) => Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, toHex(key)]))
  expect([inHex(local), inHex(remote)]).toEqual([vector.client, vector.server])
  for (const { from, plaintext, ciphertext, signature } of vector.messages) {
    const [sender, receiver] = [sideOf(vector, from), sideOf(vector, from === 'client' ? 'server' : 'client')]
    expect([sender.encrypt(fromHex(plaintext)), sender.sign(fromHex(plaintext))].map(toHex)).toEqual([
      ciphertext,
      signature,
    ])
    expect(toHex(receiver.decrypt(fromHex(ciphertext)))).toBe(plaintext)
    receiver.verify(fromHex(plaintext), fromHex(signature))
  }
})

test.each([...vectors.asymmetric, ...vectors.fullBlocks].filter(isStrong))(
  'asymmetric $policy from $sender to $receiver',
  async (vector) => {
    const { policy, plaintext, ciphertext, signature } = vector
    const [sender, receiver] = [
      await between(policy, vector.sender, vector.receiver),
      await between(policy, vector.receiver, vector.sender),
    ]
    const message = fromHex(plaintext)
    expect(toHex(await receiver.decrypt(fromHex(ciphertext)))).toBe(plaintext)
    const ours = await sender.encrypt(message)
    expect(ours.length).toBe(Math.ceil(message.length / sender.plaintextBlockSize) * sender.blockSize)
    expect(toHex(await receiver.decrypt(ours))).toBe(plaintext)
    if (signature) await receiver.verify(message, fromHex(signature))
    if (policy.endsWith('Pss')) await receiver.verify(message, await sender.sign(message))
    else expect(toHex(await sender.sign(message))).toBe(signature)
  },
)

test.each(vectors.proofs.filter(isStrong))('a proof and a password under $policy', async (vector) => {
  const server = await between(vector.policy, vector.receiver, vector.sender)
  await server.verify(fromHex(vectors.keys[vector.receiver].certificate + vector.nonce), fromHex(vector.signature))
  const secret = await server.decrypt(fromHex(vector.encryptedPassword))
  expect(toHex(secret.subarray(4))).toBe(toHex(Buffer.from(vector.password)) + vector.nonce)
})

test.each(vectors.asymmetricChunks.filter(isStrong))(
  'the body of a chunk under $policy opens whole or not at all',
  async (vector) => {
    const receiver = await between(vector.policy, vector.receiver, vector.sender)
    const [header, ciphertext] = [fromHex(vector.header), fromHex(vector.chunk.slice(vector.header.length))]
    expect(toHex(await receiver.decryptAndVerify(header, ciphertext)).slice(0, vector.body.length)).toBe(vector.body)
    const errors = await Promise.all([
      refusal(() => receiver.decryptAndVerify(header.subarray(1), ciphertext)),
      refusal(() => receiver.decryptAndVerify(header, ciphertext.with(9, ciphertext[9] ^ 1))),
      refusal(() => receiver.decryptAndVerify(header, ciphertext.subarray(1))),
      refusal(() => receiver.decryptAndVerify(header, new Uint8Array(0))),
    ])
    expect(new Set(errors.map(({ code, message }) => `${code} ${message}`)).size).toBe(1)
    expect(errors[0].code).toBe('authentication_failed')
  },
)

describe('refused', () => {
  const receiver = (vector) => between(vector.policy, vector.receiver, vector.sender)
  const server = (vector) => sideOf(vector, 'server')
  const OPERATIONS = {
    asymmetric: ['invalid_key', receiver],
    asymmetricDecrypt: ['authentication_failed', async (v) => (await receiver(v)).decrypt(fromHex(v.ciphertext))],
    asymmetricVerify: [
      'authentication_failed',
      async (v) => (await receiver(v)).verify(fromHex(v.plaintext), fromHex(v.signature)),
    ],
    symmetric: ['invalid_argument|unsupported', server],
    symmetricEncrypt: ['invalid_argument', (v) => server(v).encrypt(fromHex(v.plaintext))],
    symmetricDecrypt: ['authentication_failed', (v) => server(v).decrypt(fromHex(v.ciphertext))],
    symmetricVerify: ['authentication_failed', (v) => server(v).verify(fromHex(v.plaintext), fromHex(v.signature))],
    publicKey: ['invalid_key', (v) => publicKey(fromHex(v.certificate))],
  }
  test.each(vectors.refused.filter(({ op }) => op !== 'symmetricChunk'))('$op, $name, $policy', async (vector) => {
    const [code, call] = OPERATIONS[vector.op]
    expect(await codeOf(() => call(vector))).toMatch(new RegExp(`^(${code})$`))
  })

  test('SHA-1 unless asked for, and 1,024 bits even then', async () => {
    const deprecated = policies.filter((policy) => policy.deprecated)
    expect(deprecated.map(({ name }) => name)).toEqual(['Basic128Rsa15', 'Basic256'])
    for (const { name, nonceLength } of deprecated) {
      const nonce = new Uint8Array(nonceLength)
      expect(await codeOf(() => symmetric(name, nonce, nonce))).toBe('deprecated_policy')
      expect(await codeOf(() => asymmetric(name, { remote: certificateOf('a2048') }))).toBe('deprecated_policy')
      expect(await codeOf(() => between(name, 'a1024', 'b2048'))).toBe('invalid_key')
      expect(await codeOf(() => between(name, 'b2048', 'a1024'))).toBe('invalid_key')
    }
  })

  test('what is past a limit, lacks its key, or is wiped', async () => {
    const rsa = await asymmetric('Basic256Sha256', { remote: certificateOf('a2048') })
    expect(await rsa.encrypt(Uint8Array.of(1))).toHaveLength(256)
    expect(await codeOf(() => rsa.sign(Uint8Array.of(1)))).toBe('invalid_key')
    expect(await codeOf(() => rsa.encrypt(new Uint8Array(64 * 1024 + 1)))).toBe('too_large')
    const both = await between('Basic256Sha256', 'a2048', 'b2048')
    expect(await codeOf(() => both.decrypt(new Uint8Array(96 * 1024 + 256)))).toBe('too_large')
    const channel = sideOf(vectors.symmetric[0], 'client')
    expect(await codeOf(() => channel.decrypt(new Uint8Array(2 ** 24 + 16)))).toBe('too_large')
    expect(inspect([channel, both], { showHidden: true, depth: 9 })).not.toMatch(/Uint8Array|Key/)
    channel.wipe()
    both.wipe()
    expect(await codeOf(() => both.sign(Uint8Array.of(1)))).toBe('invalid_key')
    expect(await codeOf(() => channel.sign(Uint8Array.of(1)))).toBe('invalid_key')
  })
})

test('None copies, signs with nothing and passes all', async () => {
  const message = Uint8Array.of(1, 2, 3)
  for (const none of [symmetric('None'), await asymmetric('None')]) {
    expect([await none.encrypt(message), await none.decrypt(message), await none.sign(message)].map(toHex)).toEqual([
      '010203',
      '010203',
      '',
    ])
    await none.verify(message, message)
  }
})

test('a thumbprint and a key are those of the first certificate', async () => {
  for (const [name, key] of Object.entries(vectors.keys))
    expect(toHex(thumbprint(certificateOf(name)))).toBe(key.thumbprint)
  const { certificates, leaf } = vectors.chain
  expect(toHex(thumbprint(fromHex(certificates)))).toBe(vectors.chain.thumbprint)
  expect((await publicKey(fromHex(certificates))).toPem()).toBe(vectors.keys[leaf].publicKey)
  expect(await codeOf(() => thumbprint(new Uint8Array(0)))).toMatch(/certificate/)
})
