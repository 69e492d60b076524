// The file that a Chainlink node exports: the public key, and the secret in an Ethereum keystore.
import { type BytesOrText, Container } from '@eraf/core'
import { equalBytes, refuseNamedFields } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import {
  intoContainer,
  KeyFileJson,
  type KeystoreOptions,
  lockKeystore,
  openKeystore,
  type PassphraseOptions,
  passphraseOptions,
} from '@eraf/wallet/internal'
import { compress, formatPublicKey, pointOf } from './public-key.js'

/** Part of the format: it keeps an Ethereum wallet from opening the keystore by mistake. */
const PASSPHRASE_PREFIX = "don't mix VRF and Ethereum keys!"

/** `'vrf-key'` for what looks like a VRF key file, even a damaged one, and otherwise `undefined`. */
export function detect(input: BytesOrText): 'vrf-key' | undefined {
  const names = KeyFileJson.names(input)
  // A service's configuration may have a `vrf_key` too.
  return names.includes('vrf_key') && names.includes('publickey') ? 'vrf-key' : undefined
}

/** Opens a VRF key file. */
export async function fromVrfKey(input: BytesOrText, options?: PassphraseOptions): Promise<PrivateKey> {
  const given = passphraseOptions(options)
  const file = KeyFileJson.parse(input, 'VRF key file')
  const keystore = file.object('vrf_key')
  keystore.choice('version', 3)
  const publicKey = file.bytes('PublicKey', 'hex', 33)
  const key = await openKeystore(keystore, given, PASSPHRASE_PREFIX)
  if (equalBytes(compress(pointOf(key)), publicKey)) return key
  key.wipe()
  throw file.mismatch('PublicKey')
}

/** A VRF key file as a container: the key as PKCS#8 PEM in `privateKey`, and its public key in `identifier`. */
export async function importVrfKey(input: BytesOrText, options?: PassphraseOptions): Promise<Container> {
  const privateKey = await fromVrfKey(input, options)
  return intoContainer({ privateKey, address: await formatPublicKey(privateKey) })
}

/** The JSON of a VRF key file, with no final line end, for a secp256k1 key. */
export async function exportVrfKey(key: PrivateKey | Container, options: KeystoreOptions): Promise<string> {
  if (key instanceof Container) refuseNamedFields(key, 'A VRF key file')
  const [keystore, PublicKey] = await Promise.all([lockKeystore(key, options, PASSPHRASE_PREFIX), formatPublicKey(key)])
  return JSON.stringify({ PublicKey, vrf_key: keystore })
}
