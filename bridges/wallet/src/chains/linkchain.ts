// linkchain's keys, signatures and addresses. An encoded value is 7 bytes that name its type, and an RLP string.
import '@eraf/keys/ed25519'
import '@eraf/keys/secp256k1'
import { type Bytes, type BytesOrText, type Container, ErafError } from '@eraf/core'
import { copyBytes, zeroing } from '@eraf/core/internal'
import { concat, equalBytes, sha256, toBytes, utf8 } from '@eraf/core/utils'
import {
  type KeyInput,
  type PrivateKey,
  type PublicKey,
  parsePrivateKey,
  parsePublicKey,
  withPrivateKey,
} from '@eraf/keys'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { ripemd160 } from '@noble/hashes/legacy.js'
import { createdBy } from '../addresses/ethereum.js'
import { hash160 } from '../addresses/hash160.js'
import { bytesOf, integerOf, oneOf } from '../arguments.js'
import { rlpList, rlpString, shortRlpString } from '../encoding/rlp.js'
import { publicHalf, withSecret } from '../keys.js'

/** The types of key that linkchain has. */
export type LinkchainKeyType = 'ed25519' | 'secp256k1'
type Role = 'PrivKey' | 'PubKey' | 'Sign'

const TYPES: LinkchainKeyType[] = ['ed25519', 'secp256k1']
const NOUNS = { PrivKey: 'private key', PubKey: 'public key', Sign: 'signature' }
const LENGTHS = { PrivKey: { ed25519: 64, secp256k1: 32 }, PubKey: { ed25519: 32, secp256k1: 33 }, Sign: undefined }

const prefixOf = (role: Role, type: string): Uint8Array =>
  sha256([utf8(role + (type === 'ed25519' ? 'Ed25519' : 'Secp256k1'))]).subarray(0, 7)

function encode(role: Role, type: string, content: Uint8Array): Bytes {
  const string = rlpString(content)
  const encoded = concat([prefixOf(role, type), string])
  for (const copy of [string, content]) copy.fill(0)
  return encoded
}

/** The content is a copy. */
function decode(role: Role, input: Uint8Array | string): { type: LinkchainKeyType; content: Uint8Array } {
  const bytes = bytesOf(input, `The ${NOUNS[role]}`)
  const type = TYPES.find((each) => equalBytes(prefixOf(role, each), bytes.subarray(0, 7)))
  const content = shortRlpString(bytes.subarray(7))
  if (type && content && content.length === (LENGTHS[role]?.[type] ?? content.length)) return { type, content }
  bytes.fill(0)
  const reason = `This is not a linkchain ${NOUNS[role]}: its ${type ? 'length is wrong' : 'prefix is unknown'}.`
  throw new ErafError(role === 'Sign' ? 'bad_signature' : 'invalid_key', reason, 'Check that all of it was copied.')
}

/** The key with this seed or scalar, which is then zeroed. */
const keyOf = (secret: Uint8Array, type: LinkchainKeyType): Promise<PrivateKey> =>
  zeroing(secret, () => parsePrivateKey(secret, { type }))

/** For Ed25519, the seed and the public key. */
const privateBytes = (secret: Uint8Array, key: PublicKey): Uint8Array =>
  concat(key.type === 'ed25519' ? [secret, key.toRaw()] : [secret])

const publicOf = async (key: KeyInput): Promise<PublicKey> => publicHalf(await parsePublicKey(key), ...TYPES)

/** The key whose seed or scalar is SHA-256 of the secret. That is no key derivation, so a passphrase will not do. */
export async function deriveKey(secret: BytesOrText, type: LinkchainKeyType): Promise<PrivateKey> {
  return keyOf(sha256([toBytes(secret, 'The secret')]), oneOf('key type', type, TYPES))
}

/** The child of an Ed25519 key at an index. */
export async function childKey(parent: PrivateKey | Container, index: number | bigint): Promise<PrivateKey> {
  const digits = utf8(integerOf(index, 'The index', 63).toString(16))
  return withSecret(parent, ['ed25519'], (secret, publicKey) => {
    const bytes = privateBytes(secret, publicKey)
    const string = rlpString(bytes)
    const list = rlpList([string, rlpString(digits)])
    return deriveKey(list, 'ed25519').finally(() => [bytes, string, list].map((copy) => copy.fill(0)))
  })
}

/** A private key as linkchain stores it, which is not encrypted. */
export function encodePrivateKey(key: PrivateKey | Container): Promise<Bytes> {
  return withSecret(key, TYPES, (secret, half) => encode('PrivKey', half.type, privateBytes(secret, half)))
}

/** Reads an encoded private key, in bytes or hex. */
export async function decodePrivateKey(input: Uint8Array | string): Promise<PrivateKey> {
  const { type, content } = decode('PrivKey', input)
  const key = await keyOf(content.subarray(0, 32), type)
  if (type === 'secp256k1' || equalBytes(key.publicKey.toRaw(), content.subarray(32))) return key
  key.wipe()
  throw new ErafError('key_mismatch', 'The two halves of the key do not belong together.', 'Restore it from a backup.')
}

/** A public key as linkchain stores it. */
export async function encodePublicKey(key: KeyInput): Promise<Bytes> {
  const half = await publicOf(key)
  return encode('PubKey', half.type, half.toRaw({ compressed: true }))
}

/** Reads an encoded public key, in bytes or hex. */
export async function decodePublicKey(input: Uint8Array | string): Promise<PublicKey> {
  const { type, content } = decode('PubKey', input)
  return parsePublicKey(content, { type })
}

/** The 20 bytes of a key's address. */
export async function keyAddress(key: KeyInput): Promise<Bytes> {
  const half = await publicOf(key)
  return half.type === 'ed25519' ? (ripemd160(half.toRaw()) as Bytes) : hash160(half.toRaw({ compressed: true }))
}

/** The address, in EIP-55 form, of the contract that `sender` creates with this nonce and payload (bytes or hex). */
export function contractAddress(
  sender: Uint8Array | string,
  nonce: number | bigint,
  payload: Uint8Array | string,
): string {
  return createdBy(sender, nonce, bytesOf(payload, 'The payload'))
}

/** The encoded signature of bytes or text. It is deterministic. */
export async function sign(message: BytesOrText, key: PrivateKey | Container): Promise<Bytes> {
  const bytes = copyBytes(message, 'The message')
  return withPrivateKey(key, async (own) => {
    if (publicHalf(own, ...TYPES).type === 'ed25519') return encode('Sign', own.type, await own.signMessage(bytes))
    // A runtime's ECDSA draws its nonce, where linkchain follows RFC 6979.
    return withSecret(own, TYPES, (secret) =>
      encode('Sign', own.type, secp256k1.sign(bytes, secret, { format: 'der' })),
    )
  })
}

/** Throws `bad_signature` unless the encoded signature, in bytes or hex, is the key's over the message. */
export async function verify(message: BytesOrText, signature: Uint8Array | string, key: KeyInput): Promise<void> {
  const bytes = copyBytes(message, 'The message')
  const { type, content } = decode('Sign', signature)
  const half = await publicOf(key)
  const encoding = type === 'ed25519' ? 'raw' : 'der'
  if (half.type === type && (await half.verifyMessage(bytes, content, { encoding }))) return
  throw new ErafError('bad_signature', 'This key did not sign this message.', 'Do not trust it.')
}
