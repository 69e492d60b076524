import type { BytesOrText } from '@eraf/core'
import { fileParts } from './parse-certificates.js'

export const readBlocks = (input: BytesOrText): { kind: string; der: Uint8Array; label: string }[] =>
  fileParts(input).map(({ kind, bytes, label = '' }) => ({ kind, der: bytes, label }))
