// go-fdo's saved form: one CBOR array of the suite's own items, the cipher's ID, SEK and SVK.
import type { Bytes } from '@eraf/core'
import { EMPTY, isBytes, readCbor, writeCbor } from './cbor.js'
import type { Cipher, SessionKeys } from './ciphers/cipher.js'
import { cipherFor } from './ciphers/registry.js'
import { badState } from './errors.js'
import { copyOf } from './inputs.js'
import type { Offer, StateLayout, Suite } from './suites/suite.js'

/** A saved state, taken apart. It has keys once the exchange is over. */
export interface State {
  items: unknown[]
  offer: Offer
  cipher: Cipher
  keys: SessionKeys | undefined
}

const PLAIN_LAYOUT: StateLayout = {
  waiting: ({ parameter, secret }) => [parameter, secret],
  finished: () => [EMPTY, EMPTY],
  read([parameter, secret, ...rest]) {
    if (!isBytes(parameter) || !isBytes(secret) || rest.length > 0) throw badState()
    return { parameter, secret }
  },
}

export const layoutOf = (suite: Suite): StateLayout => suite.state ?? PLAIN_LAYOUT

export function writeState(items: unknown[], cipher: Cipher, keys?: SessionKeys): Bytes {
  return writeCbor([...items, cipher.id, keys?.sek ?? EMPTY, keys?.svk ?? EMPTY])
}

export function readState(suite: Suite, saved: Uint8Array): State {
  const bytes = copyOf('state', saved)
  const items = readCbor(bytes)
  bytes.fill(0)
  if (!Array.isArray(items)) throw badState()
  const [id, sek, svk]: unknown[] = items.splice(-3)
  if (typeof id !== 'number' || !isBytes(sek) || !isBytes(svk)) throw badState()
  const offer = layoutOf(suite).read(items)
  const cipher = cipherFor(id)
  if (sek.length + svk.length === 0) return { items, offer, cipher, keys: undefined }
  if (sek.length !== cipher.sekLength || svk.length !== cipher.svkLength) throw badState()
  return { items, offer, cipher, keys: { sek, svk } }
}
