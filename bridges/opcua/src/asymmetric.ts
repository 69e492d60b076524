import { type Bytes, ErafError } from '@eraf/core'
import { boundedCopy, zeroing } from '@eraf/core/internal'
import { concat } from '@eraf/core/utils'
import { type KeyInput, type PrivateKey, type PublicKey, parsePrivateKey } from '@eraf/keys'
import { publicKey } from './certificate.js'
import { copyOf, securityCheckFailed } from './checks.js'
import { type Algorithms, lookUp, type Policy, type PolicyOptions } from './policies.js'
import { ENCRYPTIONS, SIGNINGS } from './rsa.js'
import { NO_SECURITY, type Sizes } from './sizes.js'

/** Each block of a ciphertext costs a private operation, before anyone is authenticated. */
const MAX_CIPHERTEXT = 96 * 1024
const MAX_PLAINTEXT = 64 * 1024

/** Options of `asymmetric`. One key may be left out, and with it the operations that need it. */
export interface AsymmetricOptions extends PolicyOptions {
  /** Our private key, or a container with it. */
  local?: KeyInput | undefined
  /** The peer's certificate, chain or public key. It is not validated: use `check` of `@eraf/x509`. */
  remote?: KeyInput | undefined
}

/** The operations between our key and a peer's. Logging it shows no key. */
export interface Asymmetric extends Sizes {
  encrypt(plaintext: Uint8Array): Promise<Bytes>
  /** Under Basic128Rsa15 a peer who can tell that this failed can attack the key: prefer `decryptAndVerify`. */
  decrypt(ciphertext: Uint8Array): Promise<Bytes>
  sign(message: Uint8Array): Promise<Bytes>
  /** Throws unless the peer signed the message. */
  verify(message: Uint8Array, signature: Uint8Array): Promise<void>
  /**
   * Opens the body of an OpenSecureChannel chunk, which ends in a signature over `header` and the rest of it, and
   * gives that rest. Bad padding shows only as a bad signature.
   */
  decryptAndVerify(header: Uint8Array, ciphertext: Uint8Array): Promise<Bytes>
  /** Zeroes the private key if it was read from a container or text. A `PrivateKey` stays the caller's to wipe. */
  wipe(): void
}

function withoutSecurity(policy: Policy): Asymmetric {
  const copy = async (bytes: Uint8Array): Promise<Bytes> => copyOf(bytes)
  return {
    policy,
    ...NO_SECURITY,
    encrypt: copy,
    decrypt: copy,
    sign: async () => new Uint8Array(0),
    async verify() {},
    decryptAndVerify: (_header, ciphertext) => copy(ciphertext),
    wipe() {},
  }
}

function blocksOf(bytes: Bytes, size: number): Bytes[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size))
}

function needed<Key>(key: Key | undefined, option: string): Key {
  if (key) return key
  throw new ErafError('invalid_key', `This needs the ${option} key.`, `Pass ${option} to asymmetric.`)
}

/** The RSA operations with which a channel or session is opened. `policy` is a name or URI. */
export async function asymmetric(policy: string | Policy, options?: AsymmetricOptions): Promise<Asymmetric> {
  const { policy: chosen, algorithms } = lookUp(policy, options, 'local', 'remote')
  if (!algorithms) return withoutSecurity(chosen)
  const { local, remote } = options ?? {}
  if (local === undefined) needed(remote, 'local or remote')
  const callers = [local, (local as { privateKey?: unknown } | undefined)?.privateKey]
  const [own, peer] = await Promise.all([
    local === undefined ? local : parsePrivateKey(local),
    remote === undefined ? remote : publicKey(remote),
  ])
  for (const [side, key] of Object.entries({ local: own && (await publicKey(own)), remote: peer })) {
    if ((key?.bits ?? 0) <= algorithms.maxKeyBits) continue
    const reason = `The ${side} key has more than the ${algorithms.maxKeyBits} bits that ${chosen.name} allows.`
    throw new ErafError('invalid_key', reason, 'Use a smaller key, or another policy.')
  }
  return { ...operations(chosen, algorithms, own, peer), wipe: () => (callers.includes(own) ? undefined : own?.wipe()) }
}

function operations(
  policy: Policy,
  algorithms: Algorithms,
  own?: PrivateKey,
  peer?: PublicKey,
): Omit<Asymmetric, 'wipe'> {
  const [encryption, signing] = [ENCRYPTIONS[algorithms.rsaEncryption], SIGNINGS[algorithms.rsaSignature]]
  const ownLength = Math.ceil((own?.publicKey.bits ?? 0) / 8)
  const peerLength = Math.ceil((peer?.bits ?? 0) / 8)
  const plaintextBlockSize = peer ? peerLength - encryption.overhead : 0

  /** Goes through every block, so that the time does not tell which was bad. */
  async function decryptBlocks(ciphertext: Uint8Array): Promise<{ plaintext: Bytes; valid: boolean }> {
    const [key, bytes] = [needed(own, 'local'), boundedCopy(ciphertext, 'The ciphertext', MAX_CIPHERTEXT)]
    if (bytes.length % ownLength !== 0) throw securityCheckFailed()
    const pieces: Bytes[] = []
    let faults = 0
    for (const block of blocksOf(bytes, ownLength)) {
      const { plaintext, valid } = await encryption.decrypt(block, key)
      pieces.push(plaintext)
      faults += Number(!valid)
    }
    const plaintext = concat(pieces)
    for (const piece of pieces) piece.fill(0)
    return { plaintext, valid: faults === 0 }
  }

  async function isValidSignature(message: Uint8Array, signature: Uint8Array): Promise<boolean> {
    const key = needed(peer, 'remote')
    const [signed, bytes] = [copyOf(message), copyOf(signature, 'The signature')]
    return (await signing.verify(signed, bytes, key)) && bytes.length === peerLength
  }

  return {
    policy,
    blockSize: peerLength,
    plaintextBlockSize,
    signatureLength: ownLength,
    remoteSignatureLength: peerLength,
    nonceLength: policy.nonceLength,
    encryptionUri: encryption.uri,
    signatureUri: signing.uri,

    async encrypt(plaintext) {
      const key = needed(peer, 'remote')
      return zeroing(boundedCopy(plaintext, 'The plaintext', MAX_PLAINTEXT), async (bytes) =>
        concat(await Promise.all(blocksOf(bytes, plaintextBlockSize).map((block) => encryption.encrypt(block, key)))),
      )
    },
    async decrypt(ciphertext) {
      const { plaintext, valid } = await decryptBlocks(ciphertext)
      if (!valid) throw securityCheckFailed()
      return plaintext
    },
    sign: async (message) => signing.sign(copyOf(message), needed(own, 'local')),
    async verify(message, signature) {
      if (!(await isValidSignature(message, signature))) throw securityCheckFailed()
    },
    async decryptAndVerify(header, ciphertext) {
      const start = copyOf(header, 'The header')
      const { plaintext, valid } = await decryptBlocks(ciphertext)
      const end = Math.max(plaintext.length - peerLength, 0)
      // Always check a signature of full length, so that the time of a refusal does not show whether the padding was bad.
      const signature = concat([plaintext.subarray(end)], peerLength)
      const isSigned = await isValidSignature(concat([start, plaintext.subarray(0, end)]), signature)
      if (!isSigned || !valid || plaintext.length < peerLength) throw securityCheckFailed()
      const body = plaintext.slice(0, end)
      plaintext.fill(0)
      return body
    },
  }
}
