// From a URI to a key.
import { ErafError } from '@eraf/core'
import {
  type ExternalOperations,
  externalKey,
  type PrivateKey,
  type PublicKey,
  type SignatureParameters,
} from '@eraf/keys'
import type { Handle } from './binding.js'
import { loadModule, tokenFailure } from './module.js'
import { hashOf } from './oaep.js'
import { TokenKey } from './operations.js'
import type { Pin, Pkcs11Options } from './options.js'
import { logIn, readPinSource } from './pin.js'
import { findPublicKey, publicHalfOf } from './public-half.js'
import { openSession, type Session } from './token.js'
import { parseUri, type Uri } from './uri.js'

/** The private key that an RFC 7512 URI names. It never leaves the token. `wipe()` closes its session. */
export function pkcs11Key(uri: string, options?: Pkcs11Options): Promise<PrivateKey> {
  return inSession(uri, options, privateKeyIn)
}

/** The public half of that key. It needs the PIN only if the token hides it. */
export function pkcs11PublicKey(uri: string, options?: Pkcs11Options): Promise<PublicKey> {
  return inSession(uri, options, async (session, parsed, pin) => {
    const shown = await findPublicKey(session, parsed.object)
    const publicKey = shown ?? (await privateKeyIn(session, parsed, pin).catch(orNotShown)).publicKey
    session.close()
    return publicKey
  })
}

function orNotShown(error: unknown): never {
  if (!(error instanceof ErafError && error.code === 'pin_required')) throw error
  const reason = 'Without its PIN, the token shows no single public key or certificate that matches the URI.'
  throw new ErafError('object_not_found', reason, 'Check object= and id=, or give the PIN with pin-source=FILE.')
}

/** The session is closed after a failure, and is otherwise left to `use`. */
async function inSession<T>(
  text: string,
  options: Pkcs11Options | undefined,
  use: (session: Session, uri: Uri, pin: Pin | undefined) => Promise<T>,
): Promise<T> {
  const uri = parseUri(text)
  const pin = options?.pin
  if (typeof (options ?? {}) !== 'object' || !['undefined', 'string', 'function'].includes(typeof pin)) {
    throw new ErafError('invalid_argument', 'The options are not valid.', 'Pass { pin }, with a string or a function.')
  }
  if (typeof pin === 'string' && uri.pinSource !== undefined) {
    throw new ErafError('invalid_argument', 'There is both a pin and a pin-source.', 'Give one of them.')
  }
  let session: Session | undefined
  try {
    session = openSession(await loadModule(uri.modulePath), uri.token)
    return await use(session, uri, pin)
  } catch (error) {
    session?.close()
    throw tokenFailure(error)
  }
}

async function privateKeyIn(session: Session, uri: Uri, pin: Pin | undefined): Promise<PrivateKey> {
  await logIn(session, uri.pinSource === undefined ? pin : await readPinSource(uri.pinSource))
  const handle = findPrivateKey(session, uri.object)
  const key = new TokenKey(session, handle)
  const publicKey = await publicHalfOf(session, handle, key)
  return externalKey(publicKey, {
    ...(session.read(handle, 'CKA_SIGN')?.[0] !== 0 && signing(key, publicKey)),
    ...opening(key, publicKey),
    wipe: () => session.close(),
  })
}

function findPrivateKey(session: Session, wanted: Uri['object']): Handle {
  const [key, another] = session.find('CKO_PRIVATE_KEY', wanted)
  if (key && !another) return key
  const hint = 'Name one with object=LABEL or id=%01; `pkcs11-tool --login --list-objects` shows them.'
  if (key) throw new ErafError('invalid_key', `More than one key in the token ${session.label} matches the URI.`, hint)
  throw new ErafError('object_not_found', `No private key in the token ${session.label} matches the URI.`, hint)
}

function signing(key: TokenKey, publicKey: PublicKey): ExternalOperations {
  const signDigest = (digest: Uint8Array, parameters: SignatureParameters, message?: Uint8Array): Uint8Array =>
    publicKey.type === 'rsa'
      ? key.signRsa(digest, parameters, message)
      : key.signEcdsa(digest, parameters.hash, message)
  return {
    signDigest,
    sign: (message, parameters) => signDigest(hashOf(parameters.hash, message), parameters, message),
  }
}

function opening(key: TokenKey, publicKey: PublicKey): ExternalOperations {
  if (publicKey.type !== 'rsa') return { agree: (point) => key.agree(point) }
  const modulus = Buffer.from(publicKey.toJwk().n as string, 'base64url')
  return {
    decrypt: (ciphertext, parameters) => (modulus.compare(ciphertext) > 0 ? key.decrypt(ciphertext, parameters) : null),
  }
}
