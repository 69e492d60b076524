// From a URI to a key.
import { ErafError } from '@eraf/core'
import { checkOptions, equalBytes } from '@eraf/core/utils'
import {
  type ExternalOperations,
  externalKey,
  type PrivateKey,
  type PublicKey,
  type SignatureParameters,
} from '@eraf/keys'
import type { Handle } from './binding.js'
import { tokenFailure } from './failures.js'
import { loadModule } from './module.js'
import { hashOf } from './oaep.js'
import { TokenKey } from './operations.js'
import type { Pin, Pkcs11Options } from './options.js'
import { confirmer, logIn, readPinSource } from './pin.js'
import { findPublicKey, publicHalfOf } from './public-half.js'
import { openSession, type Session } from './token.js'
import { parseUri, type Uri } from './uri.js'

/** The private key that an RFC 7512 URI names. It never leaves the token. `wipe()` closes its session. */
export function pkcs11Key(uri: string, options?: Pkcs11Options): Promise<PrivateKey> {
  return inSession(uri, options, privateKeyIn)
}

/**
 * The public half of that key, to seal to. The token must first open a trial slot, which takes the PIN: nothing that
 * it shows without one tells whether the key may decrypt.
 */
export async function pkcs11Recipient(uri: string, options?: Pkcs11Options): Promise<PublicKey> {
  const key = await keyThatOpens(uri, options)
  key.wipe()
  return key.publicKey
}

export function keyThatOpens(uri: string, options?: Pkcs11Options): Promise<PrivateKey> {
  return inSession(uri, options, async (session, parsed, pin) => {
    const key = await privateKeyIn(session, parsed, pin).catch(orNoTrial)
    const { secret, params } = await key.publicKey.encapsulate()
    const opened = await key.decapsulate(params)
    if (!opened || !equalBytes(opened, secret)) {
      const reason = `The key in the token ${session.label} does not open what is sealed to its public half.`
      throw new ErafError('invalid_key', reason, 'Check that the public key or certificate with its ID is its own.')
    }
    return key
  })
}

function orNoTrial(error: unknown): never {
  if (!(error instanceof ErafError && error.code === 'pin_required')) throw error
  const reason = `Before anything is sealed to a key, its token must show that it can open it. ${error.reason}`
  throw new ErafError('pin_required', reason, error.hint)
}

/** The public half of that key, to verify with. It needs the PIN only if the token hides it. */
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
  checkOptions(options, ['pin'])
  const pin = options?.pin
  if (!['undefined', 'string', 'function'].includes(typeof pin)) {
    throw new ErafError('invalid_argument', 'The pin is not valid.', 'Pass a string, or a function that gives one.')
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

async function privateKeyIn(session: Session, uri: Uri, given: Pin | undefined): Promise<PrivateKey> {
  const pin = uri.pinSource === undefined ? given : await readPinSource(uri.pinSource)
  await logIn(session, pin)
  const handle = findPrivateKey(session, uri.object)
  const wantsPinEachTime = session.read(handle, 'CKA_ALWAYS_AUTHENTICATE')?.[0]
  const key = new TokenKey(session, handle, wantsPinEachTime ? await confirmer(session, pin) : undefined)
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
