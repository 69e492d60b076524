import type { Bytes, BytesOrText, ErafError, Identity, MaybePromise } from '@eraf/core'
import { readOptions, unpooled } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { copyBytes, zeroing, zeroingNow } from '../buffers.js'
import { octets, privateKeyInfo, sequence } from '../der/index.js'
import { toBase64Url } from '../encoding/jwk.js'
import type { EncryptOptions } from '../encrypted/pbe.js'
import { invalidArgument, invalidKey, orThrow } from '../errors.js'
import { writePem } from '../read/pem.js'
import { isAllZero, weakShare } from '../sealing/dhkem.js'
import type { MessageOptions } from '../signing/scheme.js'
import { cannotSign, cannotUseDigest, MESSAGE_OPTIONS, refuseVarsig, schemeOf, sha3Of } from '../signing/scheme.js'
import type { Jwk, PrivateOperations, TypedKey } from './key-type.js'
import { type KeySummary, PublicKey } from './public-key.js'
import type { KeyTypeName } from './registry.js'

/** A private key of any type. It goes straight into `keys`. Get one from `generateKey` or `parsePrivateKey`. */
export class PrivateKey implements Identity {
  readonly type: KeyTypeName
  readonly publicKey: PublicKey
  /** The recipient kind of its slots. */
  readonly kind: number
  readonly canSign: boolean
  /** False for a non-extractable `CryptoKey` and for an `externalKey`, which have no exported form. */
  readonly extractable: boolean
  /** Whether using it calls a service. `unseal` then tries local keys first. */
  readonly remote: boolean
  readonly freshSecrets = true
  #operations: PrivateOperations | undefined
  readonly #secret: Uint8Array | undefined

  private constructor(publicKey: PublicKey, operations: PrivateOperations, secret?: Uint8Array, remote = false) {
    this.type = publicKey.type
    this.publicKey = publicKey
    this.kind = publicKey.kind
    this.canSign = operations.sign !== undefined
    this.extractable = secret !== undefined
    this.remote = remote
    this.#operations = operations
    this.#secret = secret
  }

  /** @internal Imports a copy of the raw key, and checks the public half if the file stated one. */
  static async fromRaw({ type, ...raw }: TypedKey): Promise<PrivateKey> {
    const secret = new Uint8Array(raw.secret ?? [])
    const stated = raw.publicKey && new Uint8Array(raw.publicKey)
    let operations: PrivateOperations | undefined
    try {
      const invalid = (): ErafError => invalidKey(`This is not a valid ${type.name} private key.`)
      operations = await orThrow(() => type.importPrivate(secret), invalid)
      const publicKey = await PublicKey.fromRaw(type, operations.publicKey)
      // The bytes may differ for the same key, as for a compressed point.
      const differs = stated && !equalBytes(stated, operations.publicKey)
      if (differs && !publicKey.equals(await PublicKey.fromRaw(type, stated))) {
        throw invalidKey('The key is damaged: its public half does not belong to its private half.')
      }
      return new PrivateKey(publicKey, operations, secret)
    } catch (error) {
      secret.fill(0)
      operations?.wipe?.()
      throw error
    }
  }

  /** @internal A key whose secret is held elsewhere. */
  static fromOperations(publicKey: PublicKey, operations: PrivateOperations, remote?: boolean): PrivateKey {
    return new PrivateKey(publicKey, operations, undefined, remote)
  }

  /** @internal Throws once the key is wiped. */
  get operations(): PrivateOperations {
    this.#checkNotWiped()
    return this.#operations as PrivateOperations
  }

  /** @internal Waits for an operation, and throws if the key was wiped meanwhile, since it may then have used zeros. */
  unlessWiped<T>(result: MaybePromise<T>): Promise<T> {
    return Promise.resolve(result).finally(() => this.#checkNotWiped())
  }

  /** The key ID, under the name that `unseal` reads. */
  get hint(): Bytes {
    return this.publicKey.id
  }

  /** For `unseal`. */
  decapsulate(params: Uint8Array): MaybePromise<Uint8Array | null> {
    return this.operations.decapsulate(params)
  }

  /** For `reseal`. */
  recipientFor(): PublicKey {
    return this.publicKey
  }

  /** Whether both are the same key. */
  equals(other: PrivateKey): boolean {
    return other instanceof PrivateKey && this.publicKey.equals(other.publicKey)
  }

  /** Signs any bytes, or the UTF-8 of a text. */
  async signMessage(message: BytesOrText, options?: MessageOptions): Promise<Bytes> {
    const given = readOptions(options, MESSAGE_OPTIONS)
    const { operations } = this
    if (!operations.sign) throw cannotSign(this.publicKey.definition)
    const { sha3, parameters, encode } = schemeOf(this.publicKey, given) ?? refuseVarsig()
    const sign = (sha3 ? operations.signDigest : operations.sign)?.bind(operations)
    if (!sign) throw cannotUseDigest(this.type)
    const signing = zeroing(copyBytes(message, 'The message'), async (bytes) =>
      sign(sha3 ? await sha3Of(bytes, sha3) : bytes, parameters),
    )
    return encode(await this.unlessWiped(signing))
  }

  /** The raw Diffie-Hellman secret with a key on the same curve. Pass it through a KDF before using it as a key. */
  async agree(publicKey: PublicKey): Promise<Bytes> {
    const agree = this.operations.agree?.bind(this.operations)
    if (!(publicKey instanceof PublicKey)) {
      throw invalidArgument('This is not a PublicKey.', 'Get one from parsePublicKey or generateKey.')
    }
    if (!agree || publicKey.kind !== this.kind) {
      throw invalidKey(
        `This ${this.type} key cannot agree on a secret with a ${publicKey.type} key.`,
        'Use two keys on the same curve.',
      )
    }
    const share = publicKey.operations.share?.() ?? publicKey.operations.raw
    // A local key fails only for a low-order point. The errors of a token or a service reach the caller.
    const shared = await this.unlessWiped(this.extractable ? orThrow(() => agree(share), weakShare) : agree(share))
    if (isAllZero(shared)) throw weakShare()
    return unpooled(shared)
  }

  /** The bare key: a seed or scalar; for RSA, PKCS#1 in DER. */
  toRaw(): Bytes {
    return new Uint8Array(this.#exportable())
  }

  /** Unencrypted PKCS#8 in DER. */
  toPkcs8(): Bytes {
    this.#exportable()
    return privateKeyInfo(this.publicKey.definition.algorithm, this.operations.pkcs8?.() ?? this.toRaw())
  }

  /** Unencrypted PKCS#8 as `PRIVATE KEY` PEM, as OpenSSL writes it. */
  toPem(): string {
    return zeroingNow(this.toPkcs8(), (der) => writePem('PRIVATE KEY', der))
  }

  /** The JSON Web Key, with its private members. */
  toJwk(): Jwk {
    const secret = this.#exportable()
    return { ...this.publicKey.toJwk(), ...(this.operations.jwk?.() ?? { priv: toBase64Url(secret) }) }
  }

  /** PKCS#8 in DER, encrypted with PBKDF2-SHA256 and AES-256-CBC. */
  async toEncryptedPkcs8(passphrase: string, options?: EncryptOptions): Promise<Bytes> {
    if (passphrase === '') throw invalidArgument('The passphrase is empty.', 'Choose one, or export it unencrypted.')
    const given = readOptions(options, ['iterations', 'onProgress'])
    const { algorithm, ciphertext } = await zeroing(this.toPkcs8(), async (der) =>
      (await import('../encrypted/pbe.js')).pbeEncrypt(der, passphrase, given),
    )
    return sequence(algorithm, octets(ciphertext))
  }

  /** The same as `ENCRYPTED PRIVATE KEY` PEM. */
  async toEncryptedPem(passphrase: string, options?: EncryptOptions): Promise<string> {
    return writePem('ENCRYPTED PRIVATE KEY', await this.toEncryptedPkcs8(passphrase, options))
  }

  /** Zeroes the key and releases the runtime's copy. Afterwards only `publicKey` works. */
  wipe(): void {
    this.#secret?.fill(0)
    this.#operations?.wipe?.()
    this.#operations = undefined
  }

  /** The type and the public fingerprint, so that `JSON.stringify` shows no secret. */
  toJSON(): KeySummary {
    return this.publicKey.toJSON()
  }

  #checkNotWiped(): void {
    if (!this.#operations) throw invalidKey('The private key has been wiped.', 'Parse it again.')
  }

  #exportable(): Uint8Array {
    this.#checkNotWiped()
    if (!this.#secret) throw invalidKey('The private key is not extractable.', 'Use it without exporting it.')
    return this.#secret
  }
}
