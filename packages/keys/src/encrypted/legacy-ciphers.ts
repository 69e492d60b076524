// DES, 3DES and RC2, to read old files only. These modules of node-forge use nothing of Node's.
import type { Bytes } from '@eraf/core'
import 'node-forge/lib/des.js'
import forge from 'node-forge/lib/forge.js'
import 'node-forge/lib/rc2.js'

/** The library keeps bytes in strings. */
function binary(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
}

function start(family: 'des' | 'rc2', key: string, iv: string) {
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
  return Uint8Array.from(decipher.output.getBytes(), (character) => character.charCodeAt(0))
}
