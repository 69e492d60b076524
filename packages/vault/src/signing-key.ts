// An asymmetric transit key as a key pair, whose private half signs inside Vault.
import { createHash } from 'node:crypto'
import { ErafError } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { equalBytes, fromBase64, toBase64 } from '@eraf/core/utils'
import { externalKey, type PrivateKey, type PublicKey, parsePublicKey, type SignatureParameters } from '@eraf/keys'
import '@eraf/keys/ed25519'
import '@eraf/keys/p256'
import '@eraf/keys/p384'
import '@eraf/keys/p521'
import '@eraf/keys/rsa'
import type { VaultOptions } from './sealing-key.js'
import { Transit } from './transit.js'

/** Options of `vaultPrivateKey` and `vaultPublicKey`. */
export interface VaultPairOptions extends VaultOptions {
  /** Picks the version that has this key ID, if the key was rotated. Without it, or without a match, the newest. */
  keyId?: Uint8Array
}

interface Version {
  transit: Transit
  number: number
  publicKey: PublicKey
}

const SIGNING_TYPES = /^(ed25519|ecdsa-p(256|384|521)|rsa-\d+)$/

/** The public half of the asymmetric transit key `vault:MOUNT/NAME`, to verify with. */
export async function vaultPublicKey(uri: string, options?: VaultPairOptions): Promise<PublicKey> {
  return (await findVersion(uri, options)).publicKey
}

/** Its private half, to sign with or to be a CA's key. It stays with one version when the key is rotated. */
export async function vaultPrivateKey(uri: string, options?: VaultPairOptions): Promise<PrivateKey> {
  const { transit, number, publicKey } = await findVersion(uri, options)

  function signInVault(input: Uint8Array, parameters?: object): Promise<Uint8Array> {
    // The JWS form is `r ‖ s` for ECDSA, and in base64url for every type.
    const body = { input: toBase64(input), key_version: number, marshaling_algorithm: 'jws', ...parameters }
    return transit.call('sign', body, ({ signature }) => {
      const digits = /^vault:v\d+:([\w-]+)$/.exec(String(signature))?.[1]
      return digits ? fromBase64(digits.replaceAll('-', '+').replaceAll('_', '/')) : undefined
    })
  }
  // Only Ed25519 needs the message itself, which may hold a container's secrets.
  if (publicKey.type === 'ed25519') return externalKey(publicKey, { sign: (all) => signInVault(all) }, { remote: true })

  function signDigest(digest: Uint8Array, { hash, padding, saltLength }: SignatureParameters): Promise<Uint8Array> {
    const pss = { signature_algorithm: 'pss', salt_length: String(saltLength) }
    const rsa = publicKey.type === 'rsa' && (padding === 'pss' ? pss : { signature_algorithm: 'pkcs1v15' })
    return signInVault(digest, { prehashed: true, hash_algorithm: hash.replace('SHA', 'sha2'), ...rsa })
  }
  const sign = (message: Uint8Array, parameters: SignatureParameters): Promise<Uint8Array> =>
    signDigest(createHash(parameters.hash.replace('-', '')).update(message).digest(), parameters)
  return externalKey(publicKey, { sign, signDigest }, { remote: true })
}

async function findVersion(uri: string, options: VaultPairOptions | undefined): Promise<Version> {
  const { env, keyId } = readOptions(options, ['env', 'keyId'])
  const transit = new Transit(uri, env)
  const { type, keys } = await transit.call('keys', undefined, ({ type, keys }) =>
    typeof type === 'string' && keys ? { type, keys: keys as Record<string, { public_key?: string }> } : undefined,
  )
  const versions: Version[] = []
  for (const [number, { public_key: text }] of SIGNING_TYPES.test(type) ? Object.entries(keys) : []) {
    // A derived key has no public key. An Ed25519 key is bare base64, and the others are PEM.
    if (!text) continue
    const publicKey = await (type === 'ed25519'
      ? parsePublicKey(fromBase64(text) ?? '', { type })
      : parsePublicKey(text))
    versions.push({ transit, number: Number(number), publicKey })
  }
  const version = versions.findLast(({ publicKey }) => keyId && equalBytes(publicKey.id, keyId)) ?? versions.at(-1)
  if (version) return version
  const hint = `Make one with \`vault write ${transit.key.mount}/keys/NAME type=ecdsa-p256\`.`
  throw new ErafError('invalid_key', `${transit.key.uri} is not a key that can sign.`, hint)
}
