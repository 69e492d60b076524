// FDO's two kinds of message, in COSE (RFC 9052).
import { ErafError } from '@eraf/core'
import { equalBytes, randomBytes } from '@eraf/core/utils'
import { cbc, ctr, gcm } from '@noble/ciphers/aes.js'
import { Tagged } from 'cborg'
import { EMPTY, ENCRYPT0, isBytes, MAC0, readCbor, writeCbor } from '../cbor.js'
import { notAuthentic } from '../errors.js'
import { mac } from '../kdf.js'
import type { Cipher } from './cipher.js'

const LABEL = { algorithm: 1, critical: 2, iv: 5 }

type Header = Map<unknown, unknown>

function badMessage(fault: string): ErafError {
  return new ErafError('malformed', `The message ${fault}.`, 'Check that both sides use the same cipher.')
}

/** The cipher decides the tag. If the message did, an attacker could send one without its MAC. */
function untag(message: Uint8Array, tag: number): unknown {
  const item = readCbor(message)
  if (item === undefined) throw badMessage('is not exactly one CBOR item')
  if (!(item instanceof Tagged) || item.tag !== tag) throw badMessage(`lacks the tag ${tag} that its cipher calls for`)
  return item.value
}

/** Two headers, the content and, in a Mac0, the MAC. The protected header is authenticated as the bytes that were sent. */
function readStructure(item: unknown, length: 3 | 4) {
  const [protectedBytes, header, content, tag]: unknown[] = Array.isArray(item) && item.length === length ? item : []
  if (isBytes(protectedBytes) && header instanceof Map && isBytes(content)) {
    const protectedHeader = protectedBytes.length === 0 ? new Map() : readCbor(protectedBytes)
    if (protectedHeader instanceof Map && !protectedHeader.has(LABEL.critical)) {
      return { protectedBytes, protectedHeader, header, content, tag }
    }
  }
  throw badMessage('is not laid out as its cipher requires')
}

function requireAlgorithm(header: Header, algorithm: number): void {
  if (header.get(LABEL.algorithm) !== algorithm) throw badMessage("names another algorithm than the session's")
}

function readIv(header: Header, length: number): Uint8Array {
  const iv = header.get(LABEL.iv)
  if (isBytes(iv) && iv.length === length) return iv
  throw badMessage(`has no IV of ${length} bytes`)
}

/** AES-GCM in a COSE_Encrypt0. The ID is also the COSE algorithm. */
export function aesGcm(id: number, bits: 128 | 192 | 256): Cipher {
  const aead = (sek: Uint8Array, iv: Uint8Array, protectedBytes: Uint8Array) =>
    gcm(sek, iv, writeCbor(['Encrypt0', protectedBytes, EMPTY]))

  return {
    id,
    name: `A${bits}GCM`,
    sekLength: bits / 8,
    svkLength: 0,
    kdfHash: 'SHA-256',

    encrypt({ sek }, plaintext) {
      const iv = randomBytes(12)
      const protectedBytes = writeCbor(new Map([[LABEL.algorithm, id]]))
      const ciphertext = aead(sek, iv, protectedBytes).encrypt(plaintext)
      return writeCbor(new Tagged(ENCRYPT0, [protectedBytes, new Map([[LABEL.iv, iv]]), ciphertext]))
    },

    decrypt({ sek }, message) {
      const { protectedBytes, protectedHeader, header, content } = readStructure(untag(message, ENCRYPT0), 3)
      requireAlgorithm(protectedHeader, id)
      const cipher = aead(sek, readIv(header, 12), protectedBytes)
      try {
        return cipher.decrypt(content)
      } catch {
        throw notAuthentic()
      }
    },
  }
}

/** AES-CBC or AES-CTR in a COSE_Encrypt0, inside a COSE_Mac0. */
export function encryptThenMac(id: number, bits: 128 | 256, mode: 'CBC' | 'CTR', algorithm: number): Cipher {
  const aes = mode === 'CBC' ? cbc : ctr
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
      const iv = randomBytes(16)
      const header = new Map<number, unknown>().set(LABEL.algorithm, algorithm).set(LABEL.iv, iv)
      const inner = writeCbor([EMPTY, header, aes(sek, iv).encrypt(plaintext)])
      const protectedBytes = writeCbor(new Map([[LABEL.algorithm, macAlgorithm]]))
      return writeCbor(new Tagged(MAC0, [protectedBytes, new Map(), inner, macOf(svk, protectedBytes, inner)]))
    },

    decrypt({ sek, svk }, message) {
      const { protectedBytes, protectedHeader, content: inner, tag } = readStructure(untag(message, MAC0), 4)
      requireAlgorithm(protectedHeader, macAlgorithm)
      if (!isBytes(tag) || !equalBytes(tag, macOf(svk, protectedBytes, inner))) throw notAuthentic()
      const { header, content } = readStructure(readCbor(inner), 3)
      requireAlgorithm(header, algorithm)
      const cipher = aes(sek, readIv(header, 16))
      try {
        return cipher.decrypt(content)
      } catch {
        throw badMessage('is authentic, but its padding is wrong')
      }
    },
  }
}
