// The varsig v1 header: varints that say how a signature was made, and how its payload was encoded.
import type { Bytes } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { varint } from '../encoding/multibase.js'
import { invalidArgument, unsupported } from '../errors.js'
import type { HashName, KeyParts } from '../model/key-type.js'

/** Options of `varsigHeader`. */
export interface VarsigOptions {
  /**
   * By default the curve's own; for RSA, SHA-256 up to 2,048 bits, SHA-384 up to 3,072, and SHA-512 above. An Ed25519
   * header always says SHA-512.
   */
  hash?: HashName
  /** How the signed bytes were made from the payload. The default is `verbatim`. */
  payloadEncoding?: 'verbatim' | 'dag-cbor' | 'dag-json'
}

const HASH_CODES = new Map<HashName, number>([
  ['SHA-256', 0x12],
  ['SHA-384', 0x20],
  ['SHA-512', 0x13],
])
const PAYLOAD_CODES = new Map<VarsigOptions['payloadEncoding'], number>([
  ['verbatim', 0x5f],
  ['dag-cbor', 0x71],
  ['dag-json', 0x0129],
])
const EDDSA = 0xed
const ECDSA = 0xec
const RSA = 0x1205

export function writeVarsig({ definition: type, operations }: KeyParts, options: VarsigOptions): Bytes {
  const { multicodec, signatureAlgorithms } = type
  // A type with no choice of hash, such as SM2, is not ECDSA.
  const isEcdsa = multicodec && type.derSignatures && type.hashes?.length !== 0
  if (!signatureAlgorithms || !(multicodec === EDDSA || multicodec === RSA || isEcdsa)) {
    throw unsupported(`A ${type.name} key has no varsig header.`, 'Use an Ed25519, ECDSA or RSA key.')
  }
  const length = operations.modulus?.length ?? 0
  const defaultHash = length > 384 ? 'SHA-512' : length > 256 ? 'SHA-384' : signatureAlgorithms[0]?.hash
  const hash = HASH_CODES.get(multicodec === EDDSA ? 'SHA-512' : (options.hash ?? (defaultHash as HashName)))
  const payload = PAYLOAD_CODES.get(options.payloadEncoding ?? 'verbatim')
  if (!hash || !payload) {
    throw invalidArgument(
      'The hash or payload encoding is unknown.',
      'Use SHA-256, SHA-384 or SHA-512, and verbatim, dag-cbor or dag-json.',
    )
  }
  const algorithm = multicodec === RSA ? [RSA, hash, length] : [multicodec === EDDSA ? EDDSA : ECDSA, multicodec, hash]
  return Uint8Array.from([0x34, 1, ...algorithm, payload].flatMap(varint))
}

/** The hash that a header names, if it is one that this key could have written. */
export function varsigHash(key: KeyParts, header: Uint8Array): HashName | undefined {
  const hashes = [...HASH_CODES.keys()].filter((hash) => key.definition.hashes?.includes(hash) ?? true)
  return hashes.find((hash) =>
    [...PAYLOAD_CODES.keys()].some((payloadEncoding) =>
      equalBytes(header, writeVarsig(key, { hash, payloadEncoding })),
    ),
  )
}
