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

/** `open` is called only for a sealed container whose certificate is not in the clear. */
export async function certificateIn(bytes: Uint8Array, open?: OpenContainer): Promise<Certificate | undefined> {
  const { container: clear, format } = inspect(bytes)
  const container = format === 'sealed' && !clear?.has('certificate') ? await open?.(bytes) : clear
  try {
    return container?.has('certificate') ? certificate(container) : undefined
  } finally {
    container?.wipe()
  }
}

/** The certificates of the `.eraf` files in a folder. A file that cannot be read or opened is skipped. */
export async function certificatesInFolder(folder: string, open?: OpenContainer): Promise<Certificate[]> {
  const found: Certificate[] = []
  for (const name of (await readdir(folder)).filter((each) => /^[^.].*\.eraf$/i.test(each))) {
    const reading = readFileBytes(join(folder, name)).then((bytes) =>
      certificateIn(bytes, open).finally(() => bytes.fill(0)),
    )
    const held = await reading.catch(ifRefused(undefined))
    if (held) found.push(held)
  }
  return found
}

export const hasSlotFor = (bytes: Uint8Array, { id }: PublicKey): boolean =>
  inspect(bytes).recipients.some(({ hint }) => hint === toHex(id))

/** Whether the file has a slot without a key ID that could be this key's. */
export const hasHiddenSlot = (bytes: Uint8Array, key: PublicKey | undefined): boolean =>
  inspect(bytes).recipients.some(({ hint, kind }) => !hint && kind === key?.kind)
