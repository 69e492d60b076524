// Signatures of containers: "ESIG", an algorithm, a key ID, and the signature over all other fields.
import { type Bytes, type BytesOrText, type Container, ErafError, encode, type MaybePromise } from '@eraf/core'
import { checkContainer, readOptions, uint } from '@eraf/core/internal'
import { concat, equalBytes, toBytes, utf8 } from '@eraf/core/utils'
import { zeroing, zeroingNow } from '../buffers.js'
import { invalidArgument, invalidKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { WebCryptoKey, WebCryptoKeyPair } from '../model/crypto-key.js'
import { isCryptoKeyOrPair, privateFromCryptoKey, publicFromCryptoKey } from '../model/crypto-key.js'
import { PrivateKey } from '../model/private-key.js'
import { KEY_ID_LENGTH, PublicKey } from '../model/public-key.js'
import { keyTypes } from '../model/registry.js'
import { cannotSign } from './scheme.js'

/** Options of `verify`. */
export interface VerifyOptions {
  /** Bytes that both sides know and the container does not store. In another context the signature is bad. */
  context?: BytesOrText
}

/** Options of `sign`. */
export interface SignOptions extends VerifyOptions {
  /** RSA only: `pss`, the default, or `pkcs1` for a verifier that lacks it. */
  padding?: 'pss' | 'pkcs1'
}

/** What a signature claims. Only `verify` tells whether it is true. */
export interface SignatureInfo {
  /** Such as `Ed25519`, `ES256` or `PS256`; an unknown one as its number. */
  algorithm: string
  keyId: Bytes
}

/** Finds a trusted key. The container is not verified yet, so use its fields only to look the key up. */
export type KeyFinder = (
  keyId: Bytes,
  container: Container,
) => MaybePromise<PublicKey | WebCryptoKey | undefined | null>

const MAGIC = utf8('ESIG')
const LABEL = utf8('eraf/2 signature')
const ALGORITHM_END = 6
const HEADER_LENGTH = ALGORITHM_END + KEY_ID_LENGTH

/** A copy of the container, signed. The signature covers the version and every other field: sign first, then seal. */
export async function sign(
  container: Container,
  key: PrivateKey | WebCryptoKey | WebCryptoKeyPair,
  options?: SignOptions,
): Promise<Container> {
  checkContainer(container)
  if (hasLostRoot(container)) {
    throw invalidArgument('The container has lost its root certificate.', 'Set or unset that field, then sign.')
  }
  const { context = '', padding } = readOptions(options, ['context', 'padding'])
  const contextBytes = toBytes(context, 'The context')
  const signed = container.clone().delete('signature')
  let signer: PrivateKey | undefined
  try {
    signer = key instanceof PrivateKey ? key : await toSigner(key)
    return signed.set('signature', await signatureField(signed, signer, contextBytes, padding))
  } catch (error) {
    signed.wipe()
    throw error
  } finally {
    if (signer !== key) signer?.wipe()
  }
}

async function signatureField(
  unsigned: Container,
  signer: PrivateKey,
  context: Uint8Array,
  padding: SignOptions['padding'],
): Promise<Bytes> {
  const { definition, id } = signer.publicKey
  const algorithms = definition.signatureAlgorithms ?? []
  const algorithm = algorithms.find((each) => padding && each.padding === padding) ?? algorithms[0]
  if (!algorithm) throw cannotSign(definition)
  const header = concat([MAGIC, uint(algorithm.id, 2), id])
  const options = { hash: algorithm.hash, padding: padding ?? algorithm.padding }
  const signature = await zeroing(signedMessage(header, unsigned, context), (bytes) =>
    signer.signMessage(bytes, options),
  )
  return concat([header, signature])
}

/** Returns the key if it signed this container, and throws `bad_signature` if not. */
export async function verify(
  container: Container,
  key: PublicKey | WebCryptoKey | KeyFinder,
  options?: VerifyOptions,
): Promise<PublicKey> {
  checkContainer(container)
  const { context = '' } = readOptions(options, ['context'])
  const contextBytes = toBytes(context, 'The context')
  const claim = readClaim(container)
  if (!claim) {
    const reason = container.has('signature')
      ? 'The signature field is not an ERAF signature.'
      : 'The container is not signed.'
    throw badSignature(reason, 'Ask the sender to sign it, with `eraf sign FILE --signer KEY`.')
  }
  // Built before the first `await`, because a decoded container views bytes that the caller may reuse.
  const unsigned = container.clone().delete('signature')
  const message = signedMessage(claim.header, unsigned, contextBytes)
  unsigned.wipe()
  const isIncomplete = hasLostRoot(container)
  try {
    const verifier = await findVerifier(key, claim.keyId, container)
    if (isIncomplete)
      throw badSignature('The container has lost its root certificate, or is truncated.', 'Get a full copy.')
    const algorithm = verifier.definition.signatureAlgorithms?.find(({ id }) => id === claim.algorithm)
    const { hash, padding } = algorithm ?? {}
    if (algorithm && (await verifier.verifyMessage(message, claim.signature, { hash, padding }))) return verifier
  } finally {
    message.fill(0)
  }
  throw badSignature(
    'The signature does not hold: the container was changed, or signed in another context.',
    'Give the context that it was signed in (--signature-context); if that is right, do not trust the content.',
  )
}

async function findVerifier(
  key: PublicKey | WebCryptoKey | KeyFinder,
  keyId: Bytes,
  container: Container,
): Promise<PublicKey> {
  const found = typeof key === 'function' ? await key(keyId.slice(), container) : key
  if (!found && typeof key === 'function') {
    throw badSignature('The container is signed by an unknown key.', "Add the signer's key if you trust it.")
  }
  const verifier = found instanceof PublicKey ? found : await toVerifier(found)
  if (!equalBytes(verifier.id, keyId)) {
    throw badSignature('The container is signed by another key.', "Verify with the signer's public key (--signer).")
  }
  return verifier
}

/** The algorithm and key ID in a container's signature, or `undefined` if it has no ERAF signature. */
export function signatureInfo(container: Container): SignatureInfo | undefined {
  checkContainer(container)
  const claim = readClaim(container)
  if (!claim) return undefined
  const known = [...Object.values(BUILT_IN), ...keyTypes()].flatMap((type) => type.signatureAlgorithms ?? [])
  const algorithm = known.find(({ id }) => id === claim.algorithm)?.name ?? String(claim.algorithm)
  return { algorithm, keyId: claim.keyId }
}

function readClaim(container: Container): { header: Bytes; algorithm: number; keyId: Bytes; signature: Bytes } | null {
  const field = container.get('signature')
  if (field.length <= HEADER_LENGTH || !equalBytes(field.subarray(0, MAGIC.length), MAGIC)) return null
  const header = new Uint8Array(field.subarray(0, HEADER_LENGTH))
  return {
    header,
    algorithm: new DataView(header.buffer).getInt16(MAGIC.length),
    keyId: header.slice(ALGORITHM_END),
    signature: new Uint8Array(field.subarray(HEADER_LENGTH)),
  }
}

function signedMessage(header: Uint8Array, unsigned: Container, context: Uint8Array): Bytes {
  return zeroingNow(encode(unsigned), (plain) => concat([LABEL, header.subarray(MAGIC.length), plain, context]))
}

async function toSigner(key: unknown): Promise<PrivateKey> {
  if (key instanceof PublicKey) throw invalidKey('This is a public key, which cannot sign.', 'Use the private half.')
  if (!isCryptoKeyOrPair(key)) throw invalidArgument('This is not a private key.', 'Get one from parsePrivateKey.')
  return privateFromCryptoKey(key)
}

async function toVerifier(key: unknown): Promise<PublicKey> {
  if (key instanceof PrivateKey) return key.publicKey
  if (!isCryptoKeyOrPair(key)) throw invalidArgument('This is not a public key.', 'Get one from parsePublicKey.')
  return publicFromCryptoKey(key)
}

function hasLostRoot(container: Container): boolean {
  return container.notices.includes('root_certificate_lost')
}

function badSignature(reason: string, hint: string): ErafError {
  return new ErafError('bad_signature', reason, hint)
}
