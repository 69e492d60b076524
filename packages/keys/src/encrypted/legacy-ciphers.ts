// DES, 3DES and RC2, for old files and old programs. These modules of node-forge use nothing of Node's.
import type { Bytes } from '@eraf/core'
import 'node-forge/lib/des.js'
import forge, { type Decipher } from 'node-forge/lib/forge.js'
import 'node-forge/lib/rc2.js'
import { latin1 as binary } from '../der/index.js'

/** The library keeps bytes in strings, one to a character. */
const bytesOf = (text: string): Bytes => Uint8Array.from(text, (character) => character.charCodeAt(0))

function start(family: 'des' | 'rc2', key: string, iv: string): Omit<Decipher<never>, 'start'> {
  if (family === 'rc2') {
    const decipher = forge.rc2.createDecryptionCipher(key, key.length * 8)
    decipher.start(iv)
    return decipher
  }
  // One key three times is single DES, and two keys are used as K1, K2, K1.
  const decipher = forge.cipher.createDecipher('3DES-CBC', key.repeat(3).slice(0, 24))
  decipher.start({ iv })
  return decipher
}

export function decryptLegacy(family: 'des' | 'rc2', key: Uint8Array, iv: Uint8Array, data: Uint8Array): Bytes {
  const decipher = start(family, binary(key), binary(iv))
  decipher.update(forge.util.createBuffer(binary(data)))
  // Without `finish`, the padding stays on, and the caller checks it strictly.
  return bytesOf(decipher.output.getBytes())
}

/** 3DES in CBC mode, with PKCS#7 padding. */
export function encryptTripleDes(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Bytes {
  const cipher = forge.cipher.createCipher('3DES-CBC', binary(key))
  const padding = 8 - (data.length % 8)
  cipher.start({ iv: binary(iv) })
  cipher.update(forge.util.createBuffer(binary(data) + String.fromCharCode(padding).repeat(padding)))
  return bytesOf(cipher.output.getBytes())
}
