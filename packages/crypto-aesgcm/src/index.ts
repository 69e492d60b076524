import type { CipherSuite } from '@eraf/core'
import { defineSuite } from '@eraf/core/internal'
import { decrypt, encrypt } from '#primitives'

function aesGcm(id: number, keyLength: number): CipherSuite {
  return defineSuite({
    id,
    name: `aes-${8 * keyLength}-gcm`,
    keyLength,
    nonceLength: 12,
    tagLength: 16,
    encrypt,
    decrypt,
  })
}

/** Suite 1: AES-128-GCM. */
export const aes128Gcm: CipherSuite = /* @__PURE__ */ aesGcm(1, 16)
/** Suite 2: AES-192-GCM. */
export const aes192Gcm: CipherSuite = /* @__PURE__ */ aesGcm(2, 24)
/** Suite 3, the default: AES-256-GCM. */
export const aes256Gcm: CipherSuite = /* @__PURE__ */ aesGcm(3, 32)
