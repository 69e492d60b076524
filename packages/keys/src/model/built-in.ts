// How each built-in type is named in files. It is kept apart from the types' code, so that a reader can tell which
// entry to import without loading any.
import { fromHex } from '@eraf/core/utils'
import type { KeyType } from './key-type.js'

export type BuiltInName = 'ed25519' | 'x25519' | 'p256' | 'p384' | 'p521' | 'secp256k1' | 'rsa' | 'xwing'

interface TypeIdentifiers extends Pick<KeyType, 'id' | 'kind' | 'algorithm' | 'multicodec' | 'signatureAlgorithms'> {
  /** The JWK's `crv`, else its `alg` or `kty`. WebCrypto uses the same names. */
  jose: string
}

const hex = (text: string): Uint8Array => fromHex(text) as Uint8Array

export const BUILT_IN: Record<BuiltInName, TypeIdentifiers> = {
  // It seals as X25519, so its ID is its multicodec code instead.
  ed25519: {
    id: 0xed,
    kind: 0x20,
    algorithm: hex('300506032b6570'),
    multicodec: 0xed,
    jose: 'Ed25519',
    signatureAlgorithms: [{ id: -19, name: 'Ed25519', hash: 'SHA-512' }],
  },
  x25519: { id: 0x20, algorithm: hex('300506032b656e'), multicodec: 0xec, jose: 'X25519' },
  p256: {
    id: 0x10,
    algorithm: hex('301306072a8648ce3d020106082a8648ce3d030107'),
    multicodec: 0x1200,
    jose: 'P-256',
    signatureAlgorithms: [{ id: -7, name: 'ES256', hash: 'SHA-256' }],
  },
  p384: {
    id: 0x11,
    algorithm: hex('301006072a8648ce3d020106052b81040022'),
    multicodec: 0x1201,
    jose: 'P-384',
    signatureAlgorithms: [{ id: -35, name: 'ES384', hash: 'SHA-384' }],
  },
  p521: {
    id: 0x12,
    algorithm: hex('301006072a8648ce3d020106052b81040023'),
    multicodec: 0x1202,
    jose: 'P-521',
    signatureAlgorithms: [{ id: -36, name: 'ES512', hash: 'SHA-512' }],
  },
  secp256k1: {
    id: 0x16,
    algorithm: hex('301006072a8648ce3d020106052b8104000a'),
    multicodec: 0xe7,
    jose: 'secp256k1',
    signatureAlgorithms: [{ id: -47, name: 'ES256K', hash: 'SHA-256' }],
  },
  rsa: {
    id: 3,
    algorithm: hex('300d06092a864886f70d0101010500'),
    multicodec: 0x1205,
    jose: 'RSA',
    signatureAlgorithms: [
      { id: -37, name: 'PS256', hash: 'SHA-256', padding: 'pss' },
      { id: -257, name: 'RS256', hash: 'SHA-256', padding: 'pkcs1' },
    ],
  },
  xwing: { id: 0x647a, algorithm: hex('300d060b2b0601040183e62d81c87a'), jose: 'xwing' },
}
