// What a container's file shows: its certificate, and the keys that it is sealed to.
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { type Container, inspect } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { toHex } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, certificate } from '@eraf/x509'

/** Opens a sealed container. The result is wiped after use. */
export type OpenContainer = (bytes: Uint8Array) => Promise<Container>

/** Wipes `bytes`. `open` is called only for a sealed container whose certificate is not in the clear. */
export async function certificateIn(bytes: Uint8Array, open?: OpenContainer): Promise<Certificate | undefined> {
  const { container: clear, format } = inspect(bytes)
  const container = format === 'sealed' && !clear?.has('certificate') ? await open?.(bytes) : clear
  try {
    return container?.has('certificate') ? certificate(container) : undefined
  } finally {
    container?.wipe()
    bytes.fill(0)
  }
}

/** The certificates of the `.eraf` files in a folder. A file that cannot be read or opened is skipped. */
export async function certificatesInFolder(folder: string, open?: OpenContainer): Promise<Certificate[]> {
  const found: Certificate[] = []
  for (const name of (await readdir(folder)).filter((each) => /^[^.].*\.eraf$/i.test(each))) {
    const reading = readFileBytes(join(folder, name)).then((bytes) => certificateIn(bytes, open))
    const held = await reading.catch(ifRefused(undefined))
    if (held) found.push(held)
  }
  return found
}

/** Whether a file has a slot with a key's ID, or a slot without an ID that could be the key's. */
export function slotsOf(bytes: Uint8Array): Record<'has' | 'mayHide', (key: PublicKey | undefined) => boolean> {
  // A copy, since wiping a container zeroes the bytes that it was read from.
  const { container, recipients } = inspect(new Uint8Array(bytes))
  container?.wipe()
  return {
    has: (key) => recipients.some(({ hint }) => key && hint === toHex(key.id)),
    mayHide: (key) => recipients.some(({ hint, kind }) => !hint && kind === key?.kind),
  }
}
