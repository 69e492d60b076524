// Signatures over a hash that the caller computed: ECDSA and RSA as for the message, and Ed25519ph.
import { type Bytes, ErafError } from '@eraf/core'
import { invalidArgument } from '../errors.js'
import { withPrivateKey } from '../model/given-key.js'
import type { Sign, Verify } from '../model/key-type.js'
import { operationsOf, type PrivateKey } from '../model/private-key.js'
import { type PublicKey, partsOf } from '../model/public-key.js'
import { type KeyInput, parsePublicKey } from '../read/parse.js'
import {
  hashLength,
  type MessageOptions,
  messageOptions,
  type Scheme,
  SHA2,
  schemeOf,
  snapshot,
} from './message-options.js'
import { cannotUseDigest, foreignVarsig, readSignature, writeSignature } from './scheme.js'

/** Signs the hash of a message. Without the option `hash`, it is taken for the SHA-2 of its length. */
export async function signDigest(digest: Uint8Array, key: KeyInput, options?: MessageOptions): Promise<Bytes> {
  const [bytes, given] = [digestBytes(digest), messageOptions(options)]
  return withPrivateKey(key, async (privateKey) => {
    const { type } = partsOf(privateKey.publicKey)
    const sign = signerOf(privateKey)
    if (!sign) throw cannotUseDigest(type)
    const scheme = digestScheme(bytes, privateKey.publicKey, given)
    const signature = await sign(bytes, scheme.parameters)
    // Throws if the key was wiped meanwhile, since it may then have signed with zeros.
    operationsOf(privateKey)
    return writeSignature(type, scheme, signature)
  })
}

/**
 * Throws `bad_signature` unless it holds. Compute the digest yourself: for ECDSA, anyone can make up a pair that holds.
 */
export async function verifyDigest(
  digest: Uint8Array,
  signature: Uint8Array,
  key: KeyInput,
  options?: MessageOptions,
): Promise<void> {
  const [bytes, stated, given] = [digestBytes(digest), snapshot(signature, 'The signature'), messageOptions(options)]
  const publicKey = await parsePublicKey(key)
  const { type } = partsOf(publicKey)
  const verify = verifierOf(publicKey)
  if (!verify) throw cannotUseDigest(type)
  const scheme = digestScheme(bytes, publicKey, given)
  const raw = await readSignature(type, scheme, stated)
  if (raw && (await verify(bytes, raw, scheme.parameters)) === true) return
  throw new ErafError(
    'bad_signature',
    'The signature does not hold for this digest and key.',
    'Check the hash, padding and encoding; if they are right, do not trust the content.',
  )
}

function digestBytes(digest: Uint8Array): Uint8Array {
  if (typeof digest !== 'string') return snapshot(digest, 'The digest')
  throw invalidArgument('The digest is a text.', 'Pass its bytes, not its hex or base64.')
}

function digestScheme(digest: Uint8Array, key: PublicKey, options: MessageOptions): Scheme {
  const { type, operations } = partsOf(key)
  const implied = SHA2.find((name) => hashLength(name) === digest.length && (type.hashes ?? SHA2).includes(name))
  const scheme = schemeOf(type, operations, options.varsig ? options : { ...options, hash: options.hash ?? implied })
  if (!scheme) throw foreignVarsig()
  const length = hashLength(scheme.parameters.hash)
  if (digest.length === length) return scheme
  const reason = `The digest has ${digest.length} bytes, where ${scheme.sha3 ?? scheme.parameters.hash} gives ${length}.`
  throw invalidArgument(reason, 'Pass the hash of the message, not the message.')
}

function signerOf(key: PrivateKey): Sign | undefined {
  const own = operationsOf(key)
  if (own.signDigest || key.type !== 'rsa' || !key.extractable) return own.signDigest?.bind(own)
  return async (digest, parameters) => (await import('./rsa-digest.js')).signRsaDigest(digest, key, parameters)
}

function verifierOf(key: PublicKey): Verify | undefined {
  const { operations } = partsOf(key)
  if (key.type !== 'rsa') return operations.verifyDigest?.bind(operations)
  return async (digest, signature, parameters) =>
    (await import('./rsa-digest.js')).verifyRsaDigest(digest, signature, key, parameters)
}
