// What a key type supplies. The key classes, the file formats and the checks of arguments are shared.
import type { MaybePromise } from '@eraf/core'

/** The hashes that ECDSA and RSA signatures can use. */
export type HashName = 'SHA-256' | 'SHA-384' | 'SHA-512'

/** The further hashes of ECDSA. Keccak-256 is Ethereum's, and differs from SHA3-256. */
export type Sha3Name = 'SHA3-256' | 'SHA3-384' | 'SHA3-512' | 'Keccak-256'

/** How a message is signed, with every default filled in, also those that do not apply to the type. */
export interface SignatureParameters {
  hash: HashName
  padding: 'pss' | 'pkcs1'
  saltLength: number
  /** ECDSA. If `false`, the signer does not normalise `s`. */
  lowS?: boolean
}

/** One way for a key type to sign containers. */
export interface SignatureAlgorithm {
  /** The COSE number, a signed 16-bit integer. */
  readonly id: number
  readonly name: string
  readonly hash?: HashName
  readonly padding?: 'pss' | 'pkcs1'
}

/** Options of `generateKey`. */
export interface GenerateOptions {
  /** The size if the type is RSA: a multiple of 256 from 2,048 to 8,192. The default is 3,072. */
  bits?: number
}

/** A JSON Web Key, with the members of the `AKP` key type too. */
export type Jwk = {
  [Member in 'kty' | 'alg' | 'use' | 'crv' | 'x' | 'y' | 'k' | 'pub' | 'priv' | RsaMember]?: string
} & { ext?: boolean; key_ops?: string[]; oth?: { d?: string; r?: string; t?: string }[] }

type RsaMember = 'n' | 'e' | 'd' | 'p' | 'q' | 'dp' | 'dq' | 'qi'

/** How a value is encrypted with RSAES-OAEP. The mask uses the same hash. */
export interface OaepParameters {
  hash: HashName | 'SHA-1'
  label: Uint8Array
}

/** A key's raw bytes as a file gives them. If it has both halves, they are checked against each other. */
export interface RawKey {
  secret?: Uint8Array
  publicKey?: Uint8Array
}

/** Raw bytes of a known type, not yet checked. */
export interface TypedKey extends RawKey {
  type: KeyType
}

export type Sign = (message: Uint8Array, parameters: SignatureParameters) => MaybePromise<Uint8Array>
export type Verify = (
  message: Uint8Array,
  signature: Uint8Array,
  parameters: SignatureParameters,
) => MaybePromise<boolean>
/** The shared secret with a raw public key. Throws if there is none. */
export type Agree = (share: Uint8Array) => MaybePromise<Uint8Array>
export type Encrypt = (plaintext: Uint8Array, parameters: OaepParameters) => MaybePromise<Uint8Array>
/** A fresh array, or `null` if the ciphertext is not for this key. */
export type Decrypt = (ciphertext: Uint8Array, parameters: OaepParameters) => MaybePromise<Uint8Array | null>

/** What one public key can do. */
export interface PublicOperations {
  /** The key in its one canonical form: the BIT STRING of its SubjectPublicKeyInfo. */
  readonly raw: Uint8Array
  /** As in `Recipient`. The secret must be a fresh array, and is zeroed after use. */
  encapsulate(): MaybePromise<{ secret: Uint8Array; params: Uint8Array }>
  readonly verify?: Verify
  /** As `verify`, given the hash of the message. */
  readonly verifyDigest?: Verify
  /** RSA only: RSAES-OAEP. */
  readonly encrypt?: Encrypt
  /** RSA only: big-endian, without leading zeros. */
  readonly modulus?: Uint8Array
  /** A shorter form, where there is one. */
  compressed?(): Uint8Array
  /** What a peer's `agree` is given, if not `raw`. */
  share?(): Uint8Array
  /** Without it, the JWK is `{ kty: 'AKP', alg: name, pub }`. */
  jwk?(): Jwk
}

/** What the signing code needs of a `PublicKey`. It cannot import that class, which imports it. */
export interface KeyParts {
  readonly definition: KeyType
  readonly operations: PublicOperations
}

/** What one private key can do. */
export interface PrivateOperations {
  /** The raw public half. */
  readonly publicKey: Uint8Array
  /** As in `Identity`. The secret must be a fresh array, and is zeroed after use. */
  decapsulate(params: Uint8Array): MaybePromise<Uint8Array | null>
  /** Signs a message. ECDSA gives `r ‖ s`. */
  readonly sign?: Sign
  /** As `sign`, given the hash of the message. */
  readonly signDigest?: Sign
  readonly agree?: Agree
  /** RSA only: RSAES-OAEP. */
  readonly decrypt?: Decrypt
  /** A fresh array with the content of the PKCS#8 OCTET STRING, if that is not the raw key. */
  pkcs8?(): Uint8Array
  /** The JWK's private members, if not `priv`. */
  jwk?(): Jwk
  /** Zeroes whatever was derived from the raw key. */
  wipe?(): void
}

/** A kind of key pair. IDs from 0x8000 up are free for users. */
export interface KeyType {
  readonly id: number
  readonly name: string
  /** The recipient kind of its slots, if not `id`. */
  readonly kind?: number
  /** The AlgorithmIdentifier of its SubjectPublicKeyInfo and PKCS#8, in DER. */
  readonly algorithm: Uint8Array
  /** Its public key's code in the multicodec table, for `did:key`. */
  readonly multicodec?: number
  /** Present if it can sign. The first is the default. */
  readonly signatureAlgorithms?: readonly SignatureAlgorithm[]
  /** The values that the option `hash` may have, if not the three of SHA-2. Empty if its hash is fixed. */
  readonly hashes?: readonly (HashName | Sha3Name)[]
  /** ECDSA: the same signature with the lower of its two `s`. */
  toLowS?(raw: Uint8Array): MaybePromise<Uint8Array>
  /** Converts its signatures to and from ASN.1, if they have such a form. */
  readonly derSignatures?: { encode(raw: Uint8Array): Uint8Array; decode(der: Uint8Array): Uint8Array }
  /** The raw public keys that could have made a signature, where the scheme reveals them. */
  recoverPublicKeys?(message: Uint8Array, signature: Uint8Array, hash: HashName): MaybePromise<Uint8Array[]>
  /** A new raw private key. */
  generate(options: GenerateOptions): MaybePromise<Uint8Array>
  /** Throws if the bytes are not a valid public key. */
  importPublic(raw: Uint8Array): MaybePromise<PublicOperations>
  /** Throws if the bytes are not a valid private key. It may keep them: they are zeroed when the key is wiped. */
  importPrivate(secret: Uint8Array): MaybePromise<PrivateOperations>
  /** The raw public half of a raw private key, where it can be computed synchronously. */
  publicKeyNow?(secret: Uint8Array): Uint8Array | undefined
  /** Reads a bare key that came with `{ type }`, if that has more forms than the raw key. */
  readRaw?(bytes: Uint8Array, half: 'public' | 'private'): RawKey
  /** Reads the content of a PKCS#8 OCTET STRING, if that is not the raw key. */
  readPkcs8?(content: Uint8Array): RawKey
  /** Reads a JWK, or returns `undefined` if it is of another type. */
  readJwk?(jwk: Jwk): RawKey | undefined
}
