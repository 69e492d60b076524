// What a token does with a private key. Tokens differ in their mechanisms, so most operations have two.
import { type Bytes, ErafError } from '@eraf/core'
import { concat, fromHex } from '@eraf/core/utils'
import type { HashName, OaepParameters, SignatureParameters } from '@eraf/keys'
import { type Constant, constant, type Handle, type Mechanism, returnValue } from './binding.js'
import { asCoded } from './errors.js'
import { decodeOaep } from './oaep.js'
import { type Session, template } from './session.js'

export interface TokenKey {
  session: Session
  handle: Handle
  isRsa: boolean
  /** Sends the PIN again, for a key that needs it at each use. */
  reauthenticate: (() => void) | undefined
}

/** The DigestInfo in front of each digest (RFC 8017, section 9.2). */
const DIGEST_INFO: Record<HashName, string> = {
  'SHA-256': '3031300d060960864801650304020105000420',
  'SHA-384': '3041300d060960864801650304020205000430',
  'SHA-512': '3051300d060960864801650304020305000440',
}
/** For a key of 16,384 bits. */
const MAX_OUTPUT_LENGTH = 2048
/** How a token refuses a mechanism, its parameters, or a derived secret that could be read. */
const MECHANISM_REFUSED =
  /^CKR_(MECHANISM_|ARGUMENTS_BAD|FUNCTION_NOT_SUPPORTED|KEY_SIZE_RANGE|TEMPLATE_INCONSISTENT|ATTRIBUTE_VALUE_INVALID)/

/** ECDSA gives `r ‖ s`. `message` is for a token that signs only what it has hashed itself. */
export function sign(
  key: TokenKey,
  digest: Uint8Array,
  options: Pick<SignatureParameters, 'hash'> & Partial<SignatureParameters>,
  message?: Uint8Array,
): Uint8Array {
  const signing = (input: Uint8Array, parameter?: object) => (mechanism: number) =>
    operate(key, 'Sign', { mechanism, parameter }, input)
  const hash = options.hash.replace('-', '')
  if (!key.isRsa) {
    return firstMechanism(key, 'sign', {
      CKM_ECDSA: signing(digest),
      [`CKM_ECDSA_${hash}`]: message && signing(message),
    })
  }
  if (options.padding === 'pss') {
    const pss = { type: constant('CK_PARAMS_RSA_PSS'), ...hashAndMask(options.hash), saltLen: options.saltLength }
    return firstMechanism(key, 'sign', {
      CKM_RSA_PKCS_PSS: signing(digest, pss),
      [`CKM_${hash}_RSA_PKCS_PSS`]: message && signing(message, pss),
    })
  }
  return firstMechanism(key, 'sign', {
    CKM_RSA_PKCS: signing(concat([fromHex(DIGEST_INFO[options.hash]) as Bytes, digest])),
    [`CKM_${hash}_RSA_PKCS`]: message && signing(message),
  })
}

/** RSA-OAEP. The ciphertext must be as long as the modulus, and below it. */
export function decrypt(key: TokenKey, ciphertext: Uint8Array, { hash, label }: OaepParameters): Uint8Array | null {
  // Raw RSA comes first: some tokens ignore an OAEP label, or report bad padding as a general fault.
  return firstMechanism(key, 'decrypt', {
    CKM_RSA_X_509(mechanism) {
      const digits = operate(key, 'Decrypt', { mechanism }, ciphertext)
      // Some modules drop the leading zeros.
      const block = new Uint8Array(ciphertext.length)
      block.set(digits, block.length - digits.length)
      digits.fill(0)
      return decodeOaep(block, { hash, label })
    },
    CKM_RSA_PKCS_OAEP(mechanism) {
      const parameter = {
        type: constant('CK_PARAMS_RSA_OAEP'),
        ...hashAndMask(hash),
        source: constant('CKZ_DATA_SPECIFIED'),
        sourceData: label.length > 0 ? Buffer.from(label) : undefined,
      }
      try {
        return operate(key, 'Decrypt', { mechanism, parameter }, ciphertext)
      } catch (error) {
        if (returnValue(error) === 'CKR_ENCRYPTED_DATA_INVALID') return null
        throw error
      }
    },
  })
}

/** ECDH with an uncompressed point that is on the key's curve. */
export function agree(key: TokenKey, point: Uint8Array): Uint8Array {
  const { session } = key
  const parameter = { type: constant('CK_PARAMS_EC_DH'), kdf: constant('CKD_NULL'), publicData: Buffer.from(point) }
  const readableSecret = template({
    CKA_CLASS: constant('CKO_SECRET_KEY'),
    CKA_KEY_TYPE: constant('CKK_GENERIC_SECRET'),
    CKA_TOKEN: false,
    CKA_SENSITIVE: false,
    CKA_EXTRACTABLE: true,
    CKA_VALUE_LEN: (point.length - 1) / 2,
  })
  return firstMechanism(key, 'derive', {
    CKM_ECDH1_DERIVE(mechanism) {
      // Key derivation has no Init call, after which the PIN would be due, so it is sent first.
      key.reauthenticate?.()
      const derived = session.api.C_DeriveKey(session.handle, { mechanism, parameter }, key.handle, readableSecret)
      try {
        const secret = session.read(derived, 'CKA_VALUE')
        if (secret) return secret
        throw new ErafError('mechanism_unsupported', 'The token does not reveal an ECDH secret.', 'Use an RSA key.')
      } finally {
        session.api.C_DestroyObject(session.handle, derived)
      }
    },
  })
}

function hashAndMask(hash: OaepParameters['hash']): { hashAlg: number; mgf: number } {
  const name = hash.replace('-', '')
  return { hashAlg: constant(hash === 'SHA-1' ? 'CKM_SHA_1' : `CKM_${name}`), mgf: constant(`CKG_MGF1_${name}`) }
}

function operate(key: TokenKey, operation: 'Sign' | 'Decrypt', mechanism: Mechanism, input: Uint8Array): Uint8Array {
  const { api, handle } = key.session
  const output = Buffer.alloc(MAX_OUTPUT_LENGTH)
  let pinError: unknown
  api[`C_${operation}Init`](handle, mechanism, key.handle)
  try {
    key.reauthenticate?.()
  } catch (error) {
    pinError = error
  }
  try {
    // Only this call ends the operation, so it is made after a refused PIN too. The input is a view, not a copy.
    const result = api[`C_${operation}`](handle, Buffer.from(input.buffer, input.byteOffset, input.length), output)
    if (pinError) throw pinError
    return new Uint8Array(result)
  } catch (error) {
    throw pinError ?? error
  } finally {
    output.fill(0)
  }
}

/** Runs the first of the mechanisms that the token has and accepts. */
function firstMechanism<T>(
  { session }: TokenKey,
  use: 'sign' | 'decrypt' | 'derive',
  mechanisms: Record<Constant, ((mechanism: number) => T) | undefined>,
): T {
  const names = (Object.keys(mechanisms) as Constant[]).filter((name) => mechanisms[name])
  for (const name of names) {
    const run = mechanisms[name]
    try {
      if (run && session.mechanisms.includes(constant(name))) return run(constant(name))
    } catch (error) {
      if (returnValue(error) === 'CKR_KEY_FUNCTION_NOT_PERMITTED') {
        const hint = `Use a key that was made with CKA_${use.toUpperCase()}.`
        throw new ErafError('invalid_key', `The token ${session.label} does not allow this key to ${use}.`, hint)
      }
      if (!MECHANISM_REFUSED.test(returnValue(error))) throw asCoded(error)
    }
  }
  const reason = `To ${use}, the token ${session.label} needs the mechanism ${names.join(' or ')}, and lacks or refuses it.`
  throw new ErafError('mechanism_unsupported', reason, 'Enable it for the token and the key, or use another key type.')
}
