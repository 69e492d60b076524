import { invalidArgument } from '../errors.js'
import type { CipherSuite } from './registry.js'

/** Freezes a suite and guards its two functions, so that they see only keys and nonces of the stated lengths. */
export function defineSuite(suite: CipherSuite): CipherSuite {
  const guarded =
    (method: 'encrypt' | 'decrypt'): CipherSuite['encrypt'] =>
    (key, nonce, data, aad) => {
      if (key.length === suite.keyLength && nonce.length === suite.nonceLength) {
        return suite[method](key, nonce, data, aad)
      }
      throw invalidArgument(`The key or nonce does not fit ${suite.name}.`, 'Use its keyLength and nonceLength.')
    }
  return Object.freeze({ ...suite, encrypt: guarded('encrypt'), decrypt: guarded('decrypt') })
}
