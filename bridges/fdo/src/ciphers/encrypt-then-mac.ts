// AES-CBC or AES-CTR in a COSE_Encrypt0, inside a COSE_Mac0.
import { equalBytes, randomBytes } from '@eraf/core/utils'
import { cbc, ctr } from '@noble/ciphers/aes.js'
import { Tagged } from 'cborg'
import { EMPTY, isBytes, MAC0, readCbor, writeCbor } from '../cbor.js'
import { badMessage, forged } from '../errors.js'
import { mac } from '../kdf.js'
import type { Cipher } from './cipher.js'
import { ALGORITHM, IV, readIv, readStructure, requireAlgorithm, untag } from './cose.js'

const IV_LENGTH = 16
const MODES = { CBC: cbc, CTR: ctr }

export function encryptThenMac(id: number, bits: 128 | 256, mode: keyof typeof MODES, algorithm: number): Cipher {
  const [hash, macAlgorithm] = bits === 128 ? (['SHA-256', 5] as const) : (['SHA-384', 6] as const)
  const macOf = (svk: Uint8Array, protectedBytes: Uint8Array, inner: Uint8Array): Uint8Array =>
    mac(hash, svk, writeCbor(['MAC0', protectedBytes, EMPTY, inner]))

  return {
    id,
    name: `COSEAES${bits}${mode}`,
    sekLength: bits / 8,
    svkLength: bits / 8,
    kdfHash: hash,

    encrypt({ sek, svk }, plaintext) {
      const iv = randomBytes(IV_LENGTH)
      const header = new Map<number, unknown>().set(ALGORITHM, algorithm).set(IV, iv)
      const inner = writeCbor([EMPTY, header, MODES[mode](sek, iv).encrypt(plaintext)])
      const protectedBytes = writeCbor(new Map([[ALGORITHM, macAlgorithm]]))
      return writeCbor(new Tagged(MAC0, [protectedBytes, new Map(), inner, macOf(svk, protectedBytes, inner)]))
    },

    decrypt({ sek, svk }, message) {
      const outer = readStructure(untag(message, MAC0), 4)
      requireAlgorithm(outer.protectedHeader, macAlgorithm)
      if (!isBytes(outer.mac) || !equalBytes(outer.mac, macOf(svk, outer.protectedBytes, outer.content))) throw forged()
      const { header, content } = readStructure(readCbor(outer.content), 3)
      requireAlgorithm(header, algorithm)
      const iv = readIv(header, IV_LENGTH)
      try {
        return MODES[mode](sek, iv).decrypt(content)
      } catch {
        throw badMessage('is authentic, and its padding is wrong')
      }
    },
  }
}
