import type { BytesOrText } from '@eraf/core'
import { fileParts } from './parse-certificates.js'

export const readBlocks = (input: BytesOrText): { kind: string; der: Uint8Array }[] =>
  fileParts(input).map(({ kind, bytes }) => ({ kind, der: bytes }))
