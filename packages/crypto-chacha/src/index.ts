import type { CipherSuite } from '@eraf/core'
import { defineSuite } from '@eraf/core/internal'
import { decrypt, encrypt } from '#primitives'

function chacha(id: number, name: string, nonceLength: number): CipherSuite {
  return defineSuite({ id, name, keyLength: 32, nonceLength, tagLength: 16, encrypt, decrypt })
}

/** Suite 24: ChaCha20-Poly1305 (RFC 8439). */
export const chacha20Poly1305: CipherSuite = /* @__PURE__ */ chacha(24, 'chacha20-poly1305', 12)
/** Suite 0x0100: XChaCha20-Poly1305. */
export const xchacha20Poly1305: CipherSuite = /* @__PURE__ */ chacha(0x0100, 'xchacha20-poly1305', 24)
