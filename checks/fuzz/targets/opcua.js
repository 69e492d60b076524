// What an OPC UA peer sends: ciphertexts, signatures, nonces and certificates.
import assert from 'node:assert/strict'
import { asymmetric, policies, publicKey, symmetric, thumbprint } from '@eraf/opcua'
import { attempt, fromHex, readJson } from '../oracle.js'

const vectors = readJson('bridges/opcua/test/samples/vectors.json')
const OLD = { allowDeprecated: true }
const chunks = policies.flatMap(
  ({ uri }) =>
    vectors.asymmetricChunks.find(
      ({ policy, sender, receiver }) => [policy, sender, receiver].join() === `${uri},a2048,b2048`,
    ) ?? [],
)
const keys = { local: vectors.keys.b2048.privateKey, remote: vectors.keys.a2048.publicKey }
const receivers = chunks.map(({ policy }) => asymmetric(policy, { ...OLD, ...keys }))

// A first byte that is the index of a policy makes the rest a message under it. Any other input is a certificate.
export function seeds() {
  const messages = ({ policy, header, chunk }) => [
    chunk.slice(header.length),
    vectors.symmetric.find((vector) => vector.policy === policy).clientNonce,
  ]
  return [
    ...chunks.flatMap((chunk, index) => messages(chunk).map((hex) => Uint8Array.of(index, ...fromHex(hex)))),
    ...[vectors.chain.certificates, vectors.keys.a1024.certificate].map(fromHex),
  ]
}

export async function check(input) {
  const [chunk, bytes] = [chunks[input[0]], input.subarray(1)]
  if (!chunk) {
    attempt(() => thumbprint(input))
    await attempt(() => publicKey(input))
    return
  }
  const receiver = await receivers[input[0]]
  const body = await attempt(() => receiver.decryptAndVerify(fromHex(chunk.header), bytes))
  assert(!body || Buffer.from(body).toString('hex').startsWith(chunk.body), 'A body opens that was never signed.')
  assert(!(await attempt(() => receiver.verify(input, bytes).then(() => true))), 'An RSA signature was forged.')

  const nonce = new Uint8Array(receiver.nonceLength)
  const channel =
    attempt(() => symmetric(chunk.policy, nonce, bytes, OLD)) ?? symmetric(chunk.policy, nonce, nonce, OLD)
  const plaintext = attempt(() => channel.decrypt(bytes))
  assert(!plaintext || plaintext.length === bytes.length, 'Decrypting changes the length.')
  assert(!attempt(() => channel.verify(input, bytes) ?? true), 'An HMAC was forged.')
}
