// An asymmetric transit key as a key pair, whose private half signs inside Vault.
import { createHash } from 'node:crypto'
import { ErafError } from '@eraf/core'
import { checkOptions, equalBytes, toBase64 } from '@eraf/core/utils'
import { externalKey, type PrivateKey, type PublicKey, parsePublicKey, type SignatureParameters } from '@eraf/keys'
import '@eraf/keys/ed25519'
import '@eraf/keys/p256'
import '@eraf/keys/p384'
import '@eraf/keys/p521'
import '@eraf/keys/rsa'
import type { VaultPairOptions } from './options.js'
import { Transit } from './transit.js'
import { parseUri } from './uri.js'

/** What Vault says of a key. */
interface Description {
  type: string
  /** By version. */
  keys: Record<string, { public_key?: string }>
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
  const signInVault = (input: Uint8Array, parameters?: object): Promise<Uint8Array> => {
    // The form of JWS is `r ‖ s` for ECDSA, and in base64url for every type.
    const body = { input: toBase64(input), key_version: number, marshaling_algorithm: 'jws', ...parameters }
    return transit.call('sign', body, (data: { signature?: unknown }) => {
      const digits = /^vault:v\d+:([\w-]+)$/.exec(String(data.signature))?.[1]
      return digits ? Buffer.from(digits, 'base64url') : undefined
    })
  }
  const signDigest = (digest: Uint8Array, { hash, padding, saltLength }: SignatureParameters): Promise<Uint8Array> =>
    signInVault(digest, {
      prehashed: true,
      hash_algorithm: hash.replace('SHA', 'sha2'),
      ...(publicKey.type === 'rsa' && rsaParameters(padding, saltLength)),
    })
  // Only Ed25519 needs the message itself, which may hold a container's secrets.
  const isEd25519 = publicKey.type === 'ed25519'

  async function sign(message: Uint8Array, parameters: SignatureParameters): Promise<Uint8Array> {
    const { hash, padding, saltLength } = parameters
    const signature = isEd25519
      ? await signInVault(message)
      : await signDigest(createHash(hash.replace('-', '')).update(message).digest(), parameters)
    const rsa = publicKey.type === 'rsa' && { padding, ...(padding === 'pss' && { saltLength }) }
    if (await publicKey.verifyMessage(message, signature, isEd25519 ? {} : { hash, ...rsa })) return signature
    throw new ErafError(
      'invalid_key',
      `The signature of ${uri} does not fit the public key that Vault showed for it.`,
      'Find out whether the key was replaced, and start again.',
    )
  }
  return externalKey(publicKey, isEd25519 ? { sign } : { sign, signDigest }, { remote: true })
}

function rsaParameters(padding: SignatureParameters['padding'], saltLength: number): object {
  return padding === 'pss'
    ? { signature_algorithm: 'pss', salt_length: String(saltLength) }
    : { signature_algorithm: 'pkcs1v15' }
}

async function findVersion(uri: string, options: VaultPairOptions | undefined): Promise<Version> {
  checkOptions(options, ['env', 'keyId'])
  const key = parseUri(uri)
  const keyId = options?.keyId && new Uint8Array(options.keyId)
  const transit = new Transit(key, options?.env ?? process.env)
  const { type, keys } = await transit.call('keys', undefined, (data: Partial<Description>) =>
    typeof data.type === 'string' && data.keys ? { type: data.type, keys: data.keys } : undefined,
  )
  const versions: Version[] = []
  for (const [number, { public_key: text }] of SIGNING_TYPES.test(type) ? Object.entries(keys) : []) {
    // A derived key has none.
    if (!text) continue
    const x = Buffer.from(text, 'base64').toString('base64url')
    const publicKey = await parsePublicKey(type === 'ed25519' ? { kty: 'OKP', crv: 'Ed25519', x } : text)
    versions.push({ transit, number: Number(number), publicKey })
  }
  const version = versions.findLast(({ publicKey }) => keyId && equalBytes(publicKey.id, keyId)) ?? versions.at(-1)
  if (version) return version
  throw new ErafError(
    'invalid_key',
    `${key.uri} is not a key that can sign.`,
    `Make one with \`vault write ${key.mount}/keys/NAME type=ecdsa-p256\`.`,
  )
}
