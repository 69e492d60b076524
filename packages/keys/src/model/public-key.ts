import type { Bytes, BytesOrText, ErafError, MaybePromise, Recipient } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { checkOptions, equalBytes, sha256, toHex } from '@eraf/core/utils'
import { copyBytes, zeroing } from '../buffers.js'
import { bitLength, bitString, sequence } from '../der/index.js'
import { toBase64Url } from '../encoding/jwk.js'
import { writeMultibase } from '../encoding/multibase.js'
import { invalidKey, orThrow } from '../errors.js'
import { writePem } from '../read/pem.js'
import { MESSAGE_OPTIONS, type MessageOptions, schemeOf, sha3Of } from '../signing/scheme.js'
import { type VarsigOptions, writeVarsig } from '../signing/varsig.js'
import type { Jwk, KeyType, PublicOperations } from './key-type.js'
import type { KeyTypeName } from './registry.js'

export const KEY_ID_LENGTH = 8

/** What a logged key shows. */
export interface KeySummary {
  type: KeyTypeName
  fingerprint: string
}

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

  /** @internal Checks and imports a copy of the raw key. */
  static async fromRaw(type: KeyType, raw: Uint8Array): Promise<PublicKey> {
    const invalid = (): ErafError => invalidKey(`This is not a valid ${type.name} public key.`)
    return orThrow(async () => new PublicKey(type, await type.importPublic(new Uint8Array(raw))), invalid)
  }

  /** @internal */
  get definition(): KeyType {
    return this.#type
  }

  /** @internal */
  get operations(): PublicOperations {
    return this.#operations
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

  /** Whether the signature is valid. Test the result: unlike `verify`, this does not throw on a bad signature. */
  async verifyMessage(message: BytesOrText, signature: Uint8Array, options?: MessageOptions): Promise<boolean> {
    const given = readOptions(options, MESSAGE_OPTIONS)
    const operations = this.#operations
    return zeroing(copyBytes(message, 'The message'), async (bytes) => {
      const encoded = copyBytes(signature, 'The signature')
      const scheme = operations.verify && schemeOf(this, given)
      const raw = await scheme?.decode(encoded)
      if (!scheme || !raw) return false
      const result = scheme.sha3
        ? operations.verifyDigest?.(await sha3Of(bytes, scheme.sha3), raw, scheme.parameters)
        : operations.verify?.(bytes, raw, scheme.parameters)
      return (await result) === true
    })
  }

  /** The varsig header for this key's signatures. Pass it as `{ varsig }` to sign or verify as it says. */
  varsigHeader(options?: VarsigOptions): Bytes {
    return writeVarsig(this, readOptions(options, ['hash', 'payloadEncoding']))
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

  /** The type and the fingerprint. */
  toJSON(): KeySummary {
    return { type: this.type, fingerprint: this.fingerprint }
  }
}
