// From a URI to a key.
import { ErafError, type MaybePromise } from '@eraf/core'
import { ifRefused, invalidArgument, readOptions } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { type ExternalOperations, externalKey, type PrivateKey, type PublicKey } from '@eraf/keys'
import { asCoded } from './errors.js'
import { logIn, PIN_HINT, type Pin, readPinSource, reauthenticator } from './login.js'
import { hashOf } from './oaep.js'
import { agree, decrypt, sign, type TokenKey } from './operations.js'
import { findPublicKey, publicHalfOf, typeOfKey } from './public-key.js'
import { openSession, type Session } from './session.js'
import { parseUri, type Uri } from './uri.js'

/** Options of `pkcs11Key`, `pkcs11Recipient` and `pkcs11PublicKey`. */
export interface Pkcs11Options {
  /** The PIN, or a function that gets the token's label and asks for it, if there is no `pin-source` and no login yet. */
  pin?: string | ((token: string) => MaybePromise<string>)
}

/** The private key that an RFC 7512 URI names. It never leaves the token. `wipe()` closes its session. */
export function pkcs11Key(uri: string, options?: Pkcs11Options): Promise<PrivateKey> {
  return inSession(uri, options, privateKeyIn)
}

/**
 * The public half of that key, to seal to. The token must first open a trial slot, which takes the PIN: nothing that
 * it shows without one tells whether the key may decrypt.
 */
export async function pkcs11Recipient(uri: string, options?: Pkcs11Options): Promise<PublicKey> {
  const key = await testedKey(uri, options)
  key.wipe()
  return key.publicKey
}

/** The private key, after it has opened a trial slot that was sealed to its public half. */
export function testedKey(uri: string, options?: Pkcs11Options): Promise<PrivateKey> {
  return inSession(uri, options, async (session, parsed, pin) => {
    if (pin === undefined && parsed.pinSource === undefined && session.hasFlag('CKF_LOGIN_REQUIRED')) {
      const reason = 'Before anything is sealed to a key, its token must show that it can open it. That takes the PIN.'
      throw new ErafError('pin_required', reason, PIN_HINT)
    }
    const key = await privateKeyIn(session, parsed, pin)
    const { secret, params } = await key.publicKey.encapsulate()
    const opened = await key.decapsulate(params)
    if (opened && equalBytes(opened, secret)) return key
    const reason = `The key in the token ${session.label} does not open what is sealed to its public half.`
    throw new ErafError('invalid_key', reason, 'Check that the public key or certificate with its ID belongs to it.')
  })
}

/** The public half of that key, to verify with. It needs the PIN only if the token hides it. */
export function pkcs11PublicKey(uri: string, options?: Pkcs11Options): Promise<PublicKey> {
  return inSession(uri, options, async (session, parsed, pin) => {
    const shown = await findPublicKey(session, parsed.object)
    const key =
      shown ?? (await privateKeyIn(session, parsed, pin).catch(ifRefused(undefined, 'pin_required')))?.publicKey
    if (!key) {
      const reason = 'Without its PIN, the token shows no single public key or certificate that matches the URI.'
      throw new ErafError('object_not_found', reason, 'Check object= and id=, or give the PIN with pin-source=FILE.')
    }
    session.close()
    return key
  })
}

/** The session is closed after a failure. Otherwise that is left to `use`. */
async function inSession<T>(
  text: string,
  options: Pkcs11Options | undefined,
  use: (session: Session, uri: Uri, pin: Pin) => Promise<T>,
): Promise<T> {
  const uri = parseUri(text)
  const { pin } = readOptions(options, ['pin'])
  if (!['undefined', 'string', 'function'].includes(typeof pin)) {
    throw invalidArgument('The pin is not valid.', 'Pass a string, or a function that gives one.')
  }
  if (typeof pin === 'string' && uri.pinSource !== undefined) {
    throw invalidArgument('There is both a pin and a pin-source.', 'Give one of them.')
  }
  let session: Session | undefined
  try {
    session = await openSession(uri)
    return await use(session, uri, pin)
  } catch (error) {
    session?.close()
    throw asCoded(error)
  }
}

async function privateKeyIn(session: Session, uri: Uri, given: Pin): Promise<PrivateKey> {
  const pin = uri.pinSource === undefined ? given : await readPinSource(uri.pinSource)
  await logIn(session, pin)
  const [handle, another] = session.find('CKO_PRIVATE_KEY', uri.object)
  const hint = 'Name one with object=LABEL or id=%01; `pkcs11-tool --login --list-objects` shows them.'
  const matches = `in the token ${session.label} matches the URI.`
  if (!handle) throw new ErafError('object_not_found', `No private key ${matches}`, hint)
  if (another) throw new ErafError('invalid_key', `More than one key ${matches}`, hint)

  const needsPinEachTime = session.read(handle, 'CKA_ALWAYS_AUTHENTICATE')?.[0]
  const reauthenticate = needsPinEachTime ? await reauthenticator(session, pin) : undefined
  const key: TokenKey = { session, handle, isRsa: typeOfKey(session, handle) === 'rsa', reauthenticate }
  const publicKey = await publicHalfOf(key)
  const signing: ExternalOperations = {
    sign: (message, parameters) => sign(key, hashOf(parameters.hash, message), parameters, message),
    signDigest: (digest, parameters) => sign(key, digest, parameters),
  }
  const modulus = Buffer.from(publicKey.toJwk().n ?? '', 'base64url')
  const opening: ExternalOperations = key.isRsa
    ? { decrypt: (bytes, parameters) => (modulus.compare(bytes) > 0 ? decrypt(key, bytes, parameters) : null) }
    : { agree: (point) => agree(key, point) }
  const maySign = session.read(handle, 'CKA_SIGN')?.[0] !== 0
  return externalKey(publicKey, { ...(maySign && signing), ...opening, wipe: () => session.close() })
}
