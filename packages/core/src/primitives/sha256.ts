// The portable path. On Node, an import condition swaps in sha256.node.ts.
// noble's `sha256()` is this class and a second entry for short messages, which would add 650 gzipped bytes to a page.
// noble calls the class internal, so package.json allows only patch releases of it.
import { _SHA256 } from '@noble/hashes/sha2.js'
import type { Bytes } from '../bytes.js'

// Making an instance costs as much as hashing two blocks, so one is reset for each message. `digest` zeroes it.
const blank = /* @__PURE__ */ new _SHA256()
const running = /* @__PURE__ */ new _SHA256()

export function digest(message: Uint8Array): Bytes {
  return blank._cloneInto(running).update(message).digest()
}
