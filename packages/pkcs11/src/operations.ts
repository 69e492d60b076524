// What a token does with a private key. Tokens differ in their mechanisms, so most operations have a second way.
import { ErafError } from '@eraf/core'
import type { HashName, OaepParameters, SignatureParameters } from '@eraf/keys'
import type { Constant, Handle, Mechanism } from './binding.js'
import { returnValue, tokenFailure } from './failures.js'
import { decodeOaep } from './oaep.js'
import type { Session } from './token.js'

type Way<T> = { name: Constant; parameter?: object; run(mechanism: Mechanism): T }

/** The DigestInfo in front of each digest (RFC 8017, section 9.2). */
const DIGEST_INFO: Record<HashName, string> = {
  'SHA-256': '3031300d060960864801650304020105000420',
  'SHA-384': '3041300d060960864801650304020205000430',
  'SHA-512': '3051300d060960864801650304020305000440',
}
/** For a key of 16,384 bits. */
const MAX_OUTPUT_LENGTH = 2048
/** How a token turns down a mechanism, its parameters, or a derived secret that could be read. */
const MECHANISM_REFUSED =
  /^CKR_(MECHANISM_|ARGUMENTS_BAD|FUNCTION_NOT_SUPPORTED|KEY_SIZE_RANGE|TEMPLATE_INCONSISTENT|ATTRIBUTE_VALUE_INVALID)/
const USES = { sign: 'CKA_SIGN', decrypt: 'CKA_DECRYPT', derive: 'CKA_DERIVE' }

export class TokenKey {
  readonly #session: Session
  readonly #key: Handle
  readonly #mechanisms: number[]
  readonly #confirm: (() => void) | undefined

  /** `confirm` gives the PIN again, for a key that wants it at each use. */
  constructor(session: Session, key: Handle, confirm: (() => void) | undefined) {
    this.#session = session
    this.#key = key
    this.#mechanisms = session.module.api.C_GetMechanismList(session.slot)
    this.#confirm = confirm
  }

  /** `r ‖ s`. With the message, a token that insists on hashing will do too. */
  signEcdsa(digest: Uint8Array, hash: string, message?: Uint8Array): Uint8Array {
    return this.#firstWay('sign', [
      this.#signing('CKM_ECDSA', digest),
      ...(message ? [this.#signing(`CKM_ECDSA_${hash.replace('-', '')}`, message)] : []),
    ])
  }

  signRsa(digest: Uint8Array, { hash, padding, saltLength }: SignatureParameters, message?: Uint8Array): Uint8Array {
    const type = this.#session.module.constant('CK_PARAMS_RSA_PSS')
    const pss = padding === 'pss' ? { type, ...this.#hashAndMask(hash), saltLen: saltLength } : undefined
    const name = pss ? 'RSA_PKCS_PSS' : 'RSA_PKCS'
    const input = pss ? digest : Buffer.concat([Buffer.from(DIGEST_INFO[hash], 'hex'), digest])
    return this.#firstWay('sign', [
      this.#signing(`CKM_${name}`, input, pss),
      ...(message ? [this.#signing(`CKM_${hash.replace('-', '')}_${name}`, message, pss)] : []),
    ])
  }

  /** The ciphertext must be as long as the modulus, and below it. */
  decrypt(ciphertext: Uint8Array, parameters: OaepParameters): Uint8Array | null {
    const { constant } = this.#session.module
    const parameter = {
      type: constant('CK_PARAMS_RSA_OAEP'),
      ...this.#hashAndMask(parameters.hash),
      source: constant('CKZ_DATA_SPECIFIED'),
      sourceData: parameters.label.length > 0 ? Buffer.from(parameters.label) : undefined,
    }
    const unpadHere = (mechanism: Mechanism): Uint8Array | null => {
      const digits = this.#decrypting(mechanism, ciphertext)
      // Some modules drop the leading zeros.
      const block = new Uint8Array(ciphertext.length)
      block.set(digits, block.length - digits.length)
      digits.fill(0)
      return decodeOaep(block, parameters)
    }
    const unpadThere = (mechanism: Mechanism): Uint8Array | null => {
      try {
        return this.#decrypting(mechanism, ciphertext)
      } catch (error) {
        if (returnValue(error) === 'CKR_ENCRYPTED_DATA_INVALID') return null
        throw error
      }
    }
    // Raw RSA comes first. Some tokens take an OAEP label and use none, or report bad padding as they do a fault.
    return this.#firstWay('decrypt', [
      { name: 'CKM_RSA_X_509', run: unpadHere },
      { name: 'CKM_RSA_PKCS_OAEP', parameter, run: unpadThere },
    ])
  }

  /** ECDH with an uncompressed point that is on the key's curve. */
  agree(point: Uint8Array): Uint8Array {
    const session = this.#session
    const { api, constant } = session.module
    const parameter = { type: constant('CK_PARAMS_EC_DH'), kdf: constant('CKD_NULL'), publicData: Buffer.from(point) }
    const template = session.template({
      CKA_CLASS: constant('CKO_SECRET_KEY'),
      CKA_KEY_TYPE: constant('CKK_GENERIC_SECRET'),
      CKA_TOKEN: false,
      CKA_SENSITIVE: false,
      CKA_EXTRACTABLE: true,
      CKA_VALUE_LEN: (point.length - 1) / 2,
    })
    const run = (mechanism: Mechanism): Uint8Array => {
      // An agreement is a single call, so the PIN goes before it.
      this.#confirm?.()
      const derived = api.C_DeriveKey(session.handle, mechanism, this.#key, template)
      try {
        const secret = session.read(derived, 'CKA_VALUE')
        if (secret) return secret
        throw new ErafError('mechanism_unsupported', 'The token keeps an ECDH secret to itself.', 'Use an RSA key.')
      } finally {
        api.C_DestroyObject(session.handle, derived)
      }
    }
    return this.#firstWay('derive', [{ name: 'CKM_ECDH1_DERIVE', parameter, run }])
  }

  #hashAndMask(hash: OaepParameters['hash']): { hashAlg: number; mgf: number } {
    const { constant } = this.#session.module
    const name = hash.replace('-', '')
    return { hashAlg: constant(hash === 'SHA-1' ? 'CKM_SHA_1' : `CKM_${name}`), mgf: constant(`CKG_MGF1_${name}`) }
  }

  #signing(name: Constant, input: Uint8Array, parameter?: object): Way<Uint8Array> {
    const { module, handle } = this.#session
    const run = (mechanism: Mechanism): Uint8Array => {
      module.api.C_SignInit(handle, mechanism, this.#key)
      return this.#finish((output) => module.api.C_Sign(handle, asBuffer(input), output))
    }
    return { name, parameter, run }
  }

  #decrypting(mechanism: Mechanism, ciphertext: Uint8Array): Uint8Array {
    const { module, handle } = this.#session
    module.api.C_DecryptInit(handle, mechanism, this.#key)
    return this.#finish((output) => module.api.C_Decrypt(handle, asBuffer(ciphertext), output))
  }

  /** Only `call` ends an operation, so it is made after a refused PIN too. Else the session would stay busy for good. */
  #finish(call: (output: Buffer) => Buffer): Uint8Array {
    const output = Buffer.alloc(MAX_OUTPUT_LENGTH)
    let refusal: unknown
    try {
      this.#confirm?.()
    } catch (error) {
      refusal = error
    }
    try {
      const result = call(output)
      if (refusal) throw refusal
      return new Uint8Array(result)
    } catch (error) {
      throw refusal ?? error
    } finally {
      output.fill(0)
    }
  }

  #firstWay<T>(use: keyof typeof USES, ways: Way<T>[]): T {
    const { module, label } = this.#session
    for (const { name, parameter, run } of ways) {
      const mechanism = module.constant(name)
      try {
        if (this.#mechanisms.includes(mechanism)) return run({ mechanism, parameter })
      } catch (error) {
        if (returnValue(error) === 'CKR_KEY_FUNCTION_NOT_PERMITTED') {
          const hint = `Use a key that was made with ${USES[use]}.`
          throw new ErafError('invalid_key', `The token ${label} does not allow this key to ${use}.`, hint)
        }
        if (!MECHANISM_REFUSED.test(returnValue(error))) throw tokenFailure(error)
      }
    }
    throw new ErafError(
      'mechanism_unsupported',
      `To ${use}, the token ${label} needs the mechanism ${ways.map(({ name }) => name).join(' or ')}, and lacks it or refuses its parameters.`,
      'Enable it for the token and the key, or use a key of another type.',
    )
  }
}

/** A view, so that no copy of a signed container is left behind. */
const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
