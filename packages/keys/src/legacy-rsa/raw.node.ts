// The function of raw.ts, on node:crypto. Node 20 refuses to remove PKCS#1 v1.5 padding, but does the bare operation.
import { constants, createPrivateKey, privateDecrypt } from 'node:crypto'
import type { PrivateKey } from '../model/private-key.js'

export function rawDecrypt(ciphertext: Uint8Array, key: PrivateKey): Uint8Array {
  // Imported for each call, so that no copy outlives the key's `wipe`.
  const der = key.toRaw()
  try {
    const native = createPrivateKey({ key: der as Buffer, format: 'der', type: 'pkcs1' })
    return privateDecrypt({ key: native, padding: constants.RSA_NO_PADDING }, ciphertext)
  } finally {
    der.fill(0)
  }
}
