// AES-GCM in a COSE_Encrypt0.
import { randomBytes } from '@eraf/core/utils'
import { gcm } from '@noble/ciphers/aes.js'
import { Tagged } from 'cborg'
import { EMPTY, ENCRYPT0, writeCbor } from '../cbor.js'
import { forged } from '../errors.js'
import type { Cipher } from './cipher.js'
import { ALGORITHM, IV, readIv, readStructure, requireAlgorithm, untag } from './cose.js'

const IV_LENGTH = 12

const additionalData = (protectedBytes: Uint8Array): Uint8Array => writeCbor(['Encrypt0', protectedBytes, EMPTY])

/** The ID is also the COSE algorithm. */
export function aesGcm(id: number, bits: 128 | 192 | 256): Cipher {
  return {
    id,
    name: `A${bits}GCM`,
    sekLength: bits / 8,
    svkLength: 0,
    kdfHash: 'SHA-256',

    encrypt({ sek }, plaintext) {
      const iv = randomBytes(IV_LENGTH)
      const protectedBytes = writeCbor(new Map([[ALGORITHM, id]]))
      const ciphertext = gcm(sek, iv, additionalData(protectedBytes)).encrypt(plaintext)
      return writeCbor(new Tagged(ENCRYPT0, [protectedBytes, new Map([[IV, iv]]), ciphertext]))
    },

    decrypt({ sek }, message) {
      const { protectedBytes, protectedHeader, header, content } = readStructure(untag(message, ENCRYPT0), 3)
      requireAlgorithm(protectedHeader, id)
      const iv = readIv(header, IV_LENGTH)
      try {
        return gcm(sek, iv, additionalData(protectedBytes)).decrypt(content)
      } catch {
        throw forged()
      }
    },
  }
}
