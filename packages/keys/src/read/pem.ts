// PEM (RFC 7468), read however it arrives and written in one way.
import { type BytesOrText, ErafError } from '@eraf/core'
import { MAX_INPUT_LENGTH, stripTextNoise } from '@eraf/core/internal'
import { decodeText, fromBase64, toBase64, toBytes } from '@eraf/core/utils'
import { findBlocks, type PemBlock } from './pem-blocks.js'

export type { PemBlock }

/** Every block in a text, in order; none if it holds no PEM. PEM that is itself in base64 is unwrapped. */
export function readPem(input: BytesOrText): PemBlock[] {
  const source = typeof input === 'string' ? input : toBytes(input, 'The input')
  if (source.length > MAX_INPUT_LENGTH) {
    throw new ErafError('too_large', 'The input is too large: over 8 MiB.', 'Check that it is the right file.')
  }
  const text = decodeText(source)
  const blocks = bareBlocks(text)
  if (blocks.length > 0) return blocks
  const unwrapped = fromBase64(stripTextNoise(text))
  if (!unwrapped) return []
  const inner = decodeText(unwrapped)
  unwrapped.fill(0)
  return bareBlocks(inner)
}

const bareBlocks = (text: string): PemBlock[] => findBlocks(text).map(({ line, ...block }) => block)

/** One block in lines of 64, each ending in LF. */
export function writePem(label: string, der: Uint8Array): string {
  if (!/^[A-Z\d]+(?: [A-Z\d]+)*$/.test(label)) {
    throw new ErafError('invalid_argument', 'This is not a PEM label.', 'Use capitals, digits and single spaces.')
  }
  const lines = toBase64(toBytes(der, 'The DER')).replace(/.{1,64}/g, '$&\n')
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`
}
