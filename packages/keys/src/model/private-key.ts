import type { Bytes, BytesOrText, Identity, MaybePromise } from '@eraf/core'
import { unpooled } from '@eraf/core/internal'
import { checkOptions, equalBytes } from '@eraf/core/utils'
import { octets, privateKeyInfo, sequence } from '../der/index.js'
import { toBase64Url } from '../encoding/base64url.js'
import type { EncryptOptions } from '../encrypted/pbe.js'
import { invalidArgument, invalidKey, ownError } from '../errors.js'
import { writePem } from '../read/pem.js'
import { isContributory, weakShare } from '../sealing/dhkem.js'
import { cannotSign, type MessageOptions, messageOptions, schemeOf, snapshot } from '../signing/message-options.js'
import { cannotUseDigest, foreignVarsig, sha3Of, writeSignature } from '../signing/scheme.js'
import { zeroing } from '../zeroing.js'
import type { Jwk, KeyType, PrivateOperations, RawKey } from './key-type.js'
import { type KeySummary, makePublicKey, PublicKey, partsOf } from './public-key.js'
import type { KeyTypeName } from './registry.js'

/** Where a key is held. Without its `secret`, it cannot be exported. */
interface KeyPlace {
  secret?: Uint8Array
  remote?: boolean
}

/** The package does not export this. */
export let wrapPrivateKey: (publicKey: PublicKey, operations: PrivateOperations, place?: KeyPlace) => PrivateKey
/** Throws once the key is wiped. The package does not export this. */
export let operationsOf: (key: PrivateKey) => PrivateOperations

/** Imports a copy of the raw key, and checks the public half if the file stated one. */
export async function makePrivateKey(type: KeyType, raw: RawKey): Promise<PrivateKey> {
  const secret = new Uint8Array(raw.secret ?? [])
  const stated = raw.publicKey && new Uint8Array(raw.publicKey)
  try {
    const operations = await type.importPrivate(secret)
    const publicKey = await makePublicKey(type, operations.publicKey)
    // One key has several encodings, such as a compressed point.
    if (stated && !equalBytes(stated, operations.publicKey) && !publicKey.equals(await makePublicKey(type, stated))) {
      operations.wipe?.()
      throw invalidKey('The key is damaged: its public half does not belong to its private half.')
    }
    return wrapPrivateKey(publicKey, operations, { secret })
  } catch (error) {
    secret.fill(0)
    throw ownError(error, () => invalidKey(`This is not a valid ${type.name} private key.`))
  }
}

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

  private constructor(publicKey: PublicKey, operations: PrivateOperations, { secret, remote = false }: KeyPlace) {
    this.type = publicKey.type
    this.publicKey = publicKey
    this.kind = publicKey.kind
    this.canSign = operations.sign !== undefined
    this.extractable = secret !== undefined
    this.remote = remote
    this.#operations = operations
    this.#secret = secret
  }

  static {
    wrapPrivateKey = (publicKey, operations, place = {}) => new PrivateKey(publicKey, operations, place)
    operationsOf = (key) => key.#usable()
  }

  /** The key ID, under the name that `unseal` reads. */
  get hint(): Bytes {
    return this.publicKey.id
  }

  /** For `unseal`. */
  decapsulate(params: Uint8Array): MaybePromise<Uint8Array | null> {
    return this.#usable().decapsulate(params)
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
    const given = messageOptions(options)
    const own = this.#usable()
    const { type, operations } = partsOf(this.publicKey)
    if (!own.sign) throw cannotSign(type)
    const scheme = schemeOf(type, operations, given)
    if (!scheme) throw foreignVarsig()
    const { sha3, parameters } = scheme
    const sign = (sha3 ? own.signDigest : own.sign)?.bind(own)
    if (!sign) throw cannotUseDigest(type)
    const signature = await zeroing(snapshot(message, 'The message'), async (bytes) =>
      sign(sha3 ? await sha3Of(bytes, sha3) : bytes, parameters),
    )
    // Throws if the key was wiped meanwhile, since it may then have signed with zeros.
    this.#usable()
    return writeSignature(type, scheme, signature)
  }

  /** The raw Diffie-Hellman secret with a key on the same curve. Pass it through a KDF before using it as a key. */
  async agree(publicKey: PublicKey): Promise<Bytes> {
    const own = this.#usable()
    if (!(publicKey instanceof PublicKey)) {
      throw invalidArgument('This is not a PublicKey.', 'Get one from parsePublicKey or generateKey.')
    }
    if (!own.agree || publicKey.kind !== this.kind) {
      throw invalidKey(
        `This ${this.type} key cannot agree on a secret with a ${publicKey.type} key.`,
        'Use two keys on the same curve.',
      )
    }
    const peer = partsOf(publicKey).operations
    let shared: Uint8Array
    try {
      shared = await own.agree(peer.share?.() ?? peer.raw)
    } catch (error) {
      this.#usable()
      throw this.extractable ? ownError(error, weakShare) : error
    }
    this.#usable()
    if (!isContributory(shared)) throw weakShare()
    return unpooled(shared)
  }

  /** The bare key: a seed or scalar; for RSA, PKCS#1 in DER. */
  toRaw(): Bytes {
    return new Uint8Array(this.#exportable())
  }

  /** Unencrypted PKCS#8 in DER. */
  toPkcs8(): Bytes {
    this.#exportable()
    return privateKeyInfo(partsOf(this.publicKey).type.algorithm, this.#usable().pkcs8?.() ?? this.toRaw())
  }

  /** Unencrypted PKCS#8 as `PRIVATE KEY` PEM, as OpenSSL writes it. */
  toPem(): string {
    const der = this.toPkcs8()
    const pem = writePem('PRIVATE KEY', der)
    der.fill(0)
    return pem
  }

  /** The JSON Web Key, with its private members. */
  toJwk(): Jwk {
    const secret = this.#exportable()
    return { ...this.publicKey.toJwk(), ...(this.#usable().jwk?.() ?? { priv: toBase64Url(secret) }) }
  }

  /** PKCS#8 in DER, encrypted with PBKDF2-SHA256 and AES-256-CBC. */
  async toEncryptedPkcs8(passphrase: string, options?: EncryptOptions): Promise<Bytes> {
    if (passphrase === '') throw invalidArgument('The passphrase is empty.', 'Choose one, or export it unencrypted.')
    checkOptions(options, ['iterations', 'onProgress'])
    const given = { ...options }
    const { algorithm, ciphertext } = await zeroing(this.toPkcs8(), async (der) =>
      (await import('../encrypted/pbe.js')).pbeEncrypt(der, passphrase, given),
    )
    return sequence(algorithm, octets(ciphertext))
  }

  /** The same as `ENCRYPTED PRIVATE KEY` PEM. */
  async toEncryptedPem(passphrase: string, options?: EncryptOptions): Promise<string> {
    return writePem('ENCRYPTED PRIVATE KEY', await this.toEncryptedPkcs8(passphrase, options))
  }

  /** Zeroes the key and lets go of the runtime's copy. Afterwards only `publicKey` works. */
  wipe(): void {
    this.#secret?.fill(0)
    this.#operations?.wipe?.()
    this.#operations = undefined
  }

  /** The type and the public fingerprint, so that `JSON.stringify` shows no secret. */
  toJSON(): KeySummary {
    return this.publicKey.toJSON()
  }

  #usable(): PrivateOperations {
    if (!this.#operations) throw invalidKey('The private key has been wiped.', 'Parse it again.')
    return this.#operations
  }

  #exportable(): Uint8Array {
    this.#usable()
    if (!this.#secret) throw invalidKey('The private key is not extractable.', 'Use it without exporting it.')
    return this.#secret
  }
}
