// Signatures over a hash that the caller computed: ECDSA and RSA as for the message, and Ed25519ph.
import { type Bytes, ErafError } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { copyBytes } from '../buffers.js'
import { invalidArgument } from '../errors.js'
import type { PublicKey } from '../model/public-key.js'
import { type KeyInput, parsePublicKey, withPrivateKey } from '../read/parse.js'
import type { MessageOptions, Scheme } from './scheme.js'
import { cannotUseDigest, hashLength, MESSAGE_OPTIONS, refuseVarsig, SHA2, schemeOf } from './scheme.js'

/** Signs the hash of a message. Without the option `hash`, the digest's length selects a SHA-2. */
export async function signDigest(digest: Uint8Array, key: KeyInput, options?: MessageOptions): Promise<Bytes> {
  const [bytes, given] = [digestBytes(digest), readOptions(options, MESSAGE_OPTIONS)]
  return withPrivateKey(key, async (privateKey) => {
    const { operations } = privateKey
    if (!operations.signDigest) throw cannotUseDigest(privateKey.type)
    const scheme = digestScheme(bytes, privateKey.publicKey, given)
    return scheme.encode(await privateKey.unlessWiped(operations.signDigest(bytes, scheme.parameters)))
  })
}

/** Throws `bad_signature` unless it is valid. Compute the digest yourself: for ECDSA, anyone can make up a valid pair. */
export async function verifyDigest(
  digest: Uint8Array,
  signature: Uint8Array,
  key: KeyInput,
  options?: MessageOptions,
): Promise<void> {
  const [bytes, encoded] = [digestBytes(digest), copyBytes(signature, 'The signature')]
  const given = readOptions(options, MESSAGE_OPTIONS)
  const publicKey = await parsePublicKey(key)
  const { operations } = publicKey
  if (!operations.verifyDigest) throw cannotUseDigest(publicKey.type)
  const scheme = digestScheme(bytes, publicKey, given)
  const raw = await scheme.decode(encoded)
  if (raw && (await operations.verifyDigest(bytes, raw, scheme.parameters)) === true) return
  throw new ErafError(
    'bad_signature',
    'The signature is not valid for this digest and key.',
    'Check the hash, padding and encoding; if they are right, do not trust the content.',
  )
}

function digestBytes(digest: Uint8Array): Uint8Array {
  if (typeof digest !== 'string') return copyBytes(digest, 'The digest')
  throw invalidArgument('The digest is a string.', 'Pass its bytes, not its hex or base64.')
}

function digestScheme(digest: Uint8Array, key: PublicKey, options: MessageOptions): Scheme {
  const allowed = key.definition.hashes ?? SHA2
  const implied = SHA2.find((name) => hashLength(name) === digest.length && allowed.includes(name))
  const scheme =
    schemeOf(key, options.varsig ? options : { ...options, hash: options.hash ?? implied }) ?? refuseVarsig()
  const length = hashLength(scheme.parameters.hash)
  if (digest.length === length) return scheme
  const reason = `The digest has ${digest.length} bytes, where ${scheme.sha3 ?? scheme.parameters.hash} gives ${length}.`
  throw invalidArgument(reason, 'Pass the hash of the message, not the message.')
}
