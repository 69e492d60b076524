// What wallet files share: a 32-byte secret on a named curve, and the passphrase that guards it.
import { Container, ErafError, type MaybePromise } from '@eraf/core'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { zeroing } from '../buffers.js'
import { askPassphrase, type OnProgress, type Passphrase } from '../encrypted/passphrase.js'
import { invalidArgument, invalidKey } from '../errors.js'
import { PrivateKey } from '../model/private-key.js'
import { PublicKey } from '../model/public-key.js'
import { typeByName } from '../model/registry.js'
import { parsePrivateKey } from '../read/parse.js'

/** What opens or locks a key file. */
export interface PassphraseOptions {
  /** A function is called at most once, and only when everything else has been checked. */
  passphrase?: Passphrase
  /** Called with a fraction from 0 to 1 while the passphrase is stretched. */
  onProgress?: OnProgress
}

/** The passphrase as text. A file may be opened with an empty one, but is never locked with it. */
export async function passphraseTo(purpose: 'open' | 'lock', options: PassphraseOptions | undefined): Promise<string> {
  const given = options?.passphrase
  if (purpose === 'open') return askPassphrase(given)
  const text = given === undefined ? '' : await askPassphrase(given)
  if (text !== '') return text
  throw new ErafError('passphrase_required', 'This format encrypts the key.', 'Give a passphrase that is not empty.')
}

/** Refuses anything but a key of one of these types, and returns its public half. */
export function publicHalf(key: PrivateKey | PublicKey, ...types: string[]): PublicKey {
  const half = key instanceof PrivateKey ? key.publicKey : key
  if (!(half instanceof PublicKey)) {
    throw invalidArgument('This is not a key.', 'Make one with generateKey or parsePrivateKey.')
  }
  if (types.includes(half.type)) return half
  const wanted = types.join(' or ')
  throw invalidKey(`The key is ${half.type}, and this takes ${wanted}.`, `Use a ${wanted} key.`)
}

/** Lends `use` the secret of a private key, or of a container's, and zeroes that copy afterwards. */
export async function withSecret<T>(
  source: PrivateKey | Container,
  types: string[],
  use: (secret: Uint8Array, publicKey: PublicKey) => MaybePromise<T>,
): Promise<T> {
  if (source instanceof Container && !source.has('privateKey')) {
    throw invalidKey('The container holds no private key.', 'Set its privateKey, or use another.')
  }
  const allowed = [...types]
  const key = source instanceof Container ? await parsePrivateKey(source.get('privateKey')) : source
  let secret: Uint8Array | undefined
  try {
    if (!(key instanceof PrivateKey)) {
      throw invalidArgument('This is not a private key.', 'Pass a PrivateKey or a Container.')
    }
    const publicKey = publicHalf(key, ...allowed)
    secret = key.toRaw()
    return await use(secret, publicKey)
  } finally {
    secret?.fill(0)
    if (key !== source) key.wipe()
  }
}

/** The key with this secret, which is then zeroed, or `undefined` if the curve has no such key. */
export function keyFromSecret(secret: Uint8Array, curve: 'secp256k1' | 'p256'): Promise<PrivateKey | undefined> {
  // Not through parsePrivateKey, which would first try the bytes as every file format.
  return zeroing(secret, () => PrivateKey.fromRaw({ type: typeByName(curve), secret }).catch(() => undefined))
}

/** Moves a key into a new container, as PKCS#8 PEM. */
export function intoContainer(key: PrivateKey, identifier: string): Container {
  const container = new Container({ identifier, privateKey: key.toPem() })
  key.wipe()
  return container
}

/** The 20 bytes of a secp256k1 key's Ethereum address. */
export function ethereumAddressBytes(key: PrivateKey | PublicKey): Uint8Array {
  return keccak_256(publicHalf(key, 'secp256k1').toRaw({ compressed: false }).subarray(1)).subarray(12)
}
