import type { Bytes, BytesOrText, MaybePromise, Recipient } from '@eraf/core'
import { checkOptions, equalBytes, sha256, toHex } from '@eraf/core/utils'
import { bitLength, bitString, sequence } from '../der/index.js'
import { toBase64Url } from '../encoding/base64url.js'
import { writeMultibase } from '../encoding/multibase.js'
import { invalidKey, ownError } from '../errors.js'
import { writePem } from '../read/pem.js'
import { type MessageOptions, messageOptions, schemeOf, snapshot } from '../signing/message-options.js'
import { readSignature, sha3Of } from '../signing/scheme.js'
import { type VarsigOptions, writeVarsig } from '../signing/varsig.js'
import { zeroing } from '../zeroing.js'
import type { Jwk, KeyType, PublicOperations } from './key-type.js'
import type { KeyTypeName } from './registry.js'

export const KEY_ID_LENGTH = 8

/** What a logged key shows. */
export interface KeySummary {
  type: KeyTypeName
  fingerprint: string
}

// These give the rest of the package access to the private fields. It does not export them.
export let makePublicKey: (type: KeyType, raw: Uint8Array) => Promise<PublicKey>
export let partsOf: (key: PublicKey) => { type: KeyType; operations: PublicOperations }

/** A public key of any type. It goes straight into `to`. Get one from `generateKey` or `parsePublicKey`. */
export class PublicKey implements Recipient {
  readonly type: KeyTypeName
  /** SHA-256 of the SubjectPublicKeyInfo, in hex. */
  readonly fingerprint: string
  /** The recipient kind of its slots. */
  readonly kind: number
  readonly freshSecrets = true
  readonly #id: Bytes
  readonly #spki: Bytes
  readonly #type: KeyType
  readonly #operations: PublicOperations

  private constructor(type: KeyType, operations: PublicOperations) {
    this.#type = type
    this.#operations = operations
    this.#spki = sequence(type.algorithm, bitString(operations.raw))
    const digest = sha256([this.#spki])
    this.#id = digest.slice(0, KEY_ID_LENGTH)
    this.type = type.name
    this.fingerprint = toHex(digest)
    this.kind = type.kind ?? type.id
  }

  static {
    makePublicKey = async (type, raw) => {
      try {
        return new PublicKey(type, await type.importPublic(new Uint8Array(raw)))
      } catch (error) {
        throw ownError(error, () => invalidKey(`This is not a valid ${type.name} public key.`))
      }
    }
    partsOf = (key) => ({ type: key.#type, operations: key.#operations })
  }

  /** The key ID that slots and signatures carry: the first 8 bytes of the fingerprint. */
  get id(): Bytes {
    return this.#id.slice()
  }

  /** The key ID again, under the name that `seal` reads. */
  get hint(): Bytes {
    return this.id
  }

  /** The size of an RSA key's modulus. For any other type it is `undefined`. */
  get bits(): number | undefined {
    const { modulus } = this.#operations
    return modulus && bitLength(modulus)
  }

  /** For `seal`. */
  encapsulate(): MaybePromise<{ secret: Uint8Array; params: Uint8Array }> {
    return this.#operations.encapsulate()
  }

  /** This key as a recipient whose slot does not carry the key ID. */
  withoutHint(): Recipient {
    return { kind: this.kind, freshSecrets: true, encapsulate: () => this.encapsulate() }
  }

  /** Whether both are the same key. */
  equals(other: PublicKey): boolean {
    return other instanceof PublicKey && this.#type === other.#type && equalBytes(this.#spki, other.#spki)
  }

  /** Whether the signature holds. Test the result: unlike `verify`, this does not throw on a bad signature. */
  async verifyMessage(message: BytesOrText, signature: Uint8Array, options?: MessageOptions): Promise<boolean> {
    const given = messageOptions(options)
    return zeroing(snapshot(message, 'The message'), (bytes) =>
      this.#verify(bytes, snapshot(signature, 'The signature'), given),
    )
  }

  async #verify(message: Uint8Array, signature: Uint8Array, options: MessageOptions): Promise<boolean> {
    const operations = this.#operations
    const scheme = operations.verify && schemeOf(this.#type, operations, options)
    const raw = scheme && (await readSignature(this.#type, scheme, signature))
    if (!raw) return false
    const { sha3, parameters } = scheme
    const verdict = sha3
      ? operations.verifyDigest?.(await sha3Of(message, sha3), raw, parameters)
      : operations.verify?.(message, raw, parameters)
    return (await verdict) === true
  }

  /** The varsig header for this key's signatures. Pass it as `{ varsig }` to sign or verify as it says. */
  varsigHeader(options?: VarsigOptions): Bytes {
    checkOptions(options, ['hash', 'payloadEncoding'])
    return writeVarsig(this.#type, this.#operations, options ?? {})
  }

  /** The bare key: a curve point, uncompressed unless asked; for RSA, PKCS#1 in DER. */
  toRaw(options?: { compressed?: boolean }): Bytes {
    checkOptions(options, ['compressed'])
    return new Uint8Array((options?.compressed && this.#operations.compressed?.()) || this.#operations.raw)
  }

  /** The SubjectPublicKeyInfo in DER. */
  toSpki(): Bytes {
    return this.#spki.slice()
  }

  /** The SubjectPublicKeyInfo as `PUBLIC KEY` PEM. */
  toPem(): string {
    return writePem('PUBLIC KEY', this.toSpki())
  }

  /** The JSON Web Key. */
  toJwk(): Jwk {
    return this.#operations.jwk?.() ?? { kty: 'AKP', alg: this.type, pub: toBase64Url(this.#operations.raw) }
  }

  /** The `publicKeyMultibase` value. */
  toMultibase(): string {
    return writeMultibase(this.#type, this.toRaw({ compressed: true }))
  }

  /** The `did:key` identifier. */
  toDid(): string {
    return `did:key:${this.toMultibase()}`
  }

  toJSON(): KeySummary {
    return { type: this.type, fingerprint: this.fingerprint }
  }
}
