// Between the keys of @eraf/keys and the bare 32-byte secrets that wallets have.
import { Container, ErafError, type MaybePromise } from '@eraf/core'
import { ifRefused, invalidArgument, zeroing } from '@eraf/core/internal'
import { concat, toBytes } from '@eraf/core/utils'
import { type KeyInput, PrivateKey, PublicKey, parsePrivateKey, parsePublicKey, withPrivateKey } from '@eraf/keys'
import { parseHex } from './arguments.js'

/** What a wallet file holds: a key, and its address as that format's tools show it. */
export interface WalletAccount {
  privateKey: PrivateKey
  address: string
  /** Only a presale wallet has one. */
  email?: string
}

/** Refuses anything but a key of one of these types, and returns its public half. */
export function publicHalf(key: PrivateKey | PublicKey, ...types: string[]): PublicKey {
  const half = key instanceof PrivateKey ? key.publicKey : key
  if (!(half instanceof PublicKey)) {
    throw invalidArgument('This is not a key.', 'Make one with generateKey or parsePrivateKey.')
  }
  if (types.includes(half.type)) return half
  const wanted = types.join(' or ')
  throw new ErafError('invalid_key', `The key is ${half.type}, and this takes ${wanted}.`, `Use a ${wanted} key.`)
}

/** Calls `use` with a copy of the secret of a private key, or of a container's, and zeroes it afterwards. */
export async function withSecret<T>(
  source: PrivateKey | Container,
  [...types]: string[],
  use: (secret: Uint8Array, publicKey: PublicKey) => MaybePromise<T>,
): Promise<T> {
  if (!(source instanceof PrivateKey || source instanceof Container)) {
    throw invalidArgument('This is not a private key.', 'Pass a PrivateKey or a Container.')
  }
  if (source instanceof Container && !source.has('privateKey')) {
    throw new ErafError('invalid_key', 'The container holds no private key.', 'Set its privateKey, or use another.')
  }
  return withPrivateKey(source, (key) => {
    const publicKey = publicHalf(key, ...types)
    return zeroing(key.toRaw(), (secret) => use(secret, publicKey))
  })
}

/** The key with this secret, which is then zeroed, or `undefined` if the curve has no such key. */
export function keyFromSecret(secret: Uint8Array, type: 'secp256k1' | 'p256'): Promise<PrivateKey | undefined> {
  return zeroing(secret, () => parsePrivateKey(secret, { type }).catch(ifRefused(undefined)))
}

/** A secp256k1 public key in any form, among them a bare point and Ethereum's x ‖ y without the 04. */
export async function secp256k1Public(key: KeyInput): Promise<PublicKey> {
  const raw = ArrayBuffer.isView(key) ? toBytes(key, 'The key') : parseHex(key)
  if (raw?.length === 20) {
    const hint = 'Get the key from its owner, or from a signature with recoverPublicKey.'
    throw new ErafError('invalid_key', 'This is an address, from which no public key follows.', hint)
  }
  return parsePublicKey(raw?.length === 64 ? concat([Uint8Array.of(4), raw]) : key, { type: 'secp256k1' })
}

/** Moves the key into a new container, as PKCS#8 PEM. */
export function intoContainer({ privateKey, address, email }: WalletAccount): Container {
  const container = new Container({ identifier: address, privateKey: privateKey.toPem(), email })
  privateKey.wipe()
  return container
}
