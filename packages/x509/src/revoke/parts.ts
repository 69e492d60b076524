import type { BytesOrText } from '@eraf/core'
import { readBlocks } from '../read/blocks.js'

export interface Part {
  kind: string
  bytes: Uint8Array
}

export function readParts(file: BytesOrText): Part[] {
  return readBlocks(file).map(({ kind, label, der }) => ({
    kind: label === 'X509 CRL' || (kind === 'other' && !label) ? 'crl' : kind,
    bytes: der,
  }))
}

export function wipeParts(parts: Part[]): void {
  for (const { bytes } of parts) bytes.fill(0)
}
