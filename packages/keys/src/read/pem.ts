// PEM (RFC 7468), read however it arrives and written in one way.
import type { BytesOrText } from '@eraf/core'
import { invalidArgument, MAX_INPUT_LENGTH, stripTextNoise } from '@eraf/core/internal'
import { decodeText, fromBase64, toBase64, toBytes } from '@eraf/core/utils'
import { zeroingNow } from '../buffers.js'
import { withinLimit } from './limits.js'
import { findBlocks, type PemBlock } from './pem-blocks.js'

export type { PemBlock }

/** Every block in a text, in order; none if it holds no PEM. PEM that is itself in base64 is unwrapped. */
export function readPem(input: BytesOrText): PemBlock[] {
  const text = decodeText(withinLimit(input, MAX_INPUT_LENGTH, 'The input'))
  // PEM has hyphens, so a text that is all base64 can only be a wrapper.
  const wrapped = fromBase64(stripTextNoise(text))
  const pem = wrapped ? zeroingNow(wrapped, decodeText) : text
  return findBlocks(pem).map(({ line, ...block }) => block)
}

/** One block in lines of 64, each ending in LF. */
export function writePem(label: string, der: Uint8Array): string {
  if (!/^[A-Z\d]+(?: [A-Z\d]+)*$/.test(label)) {
    throw invalidArgument('This is not a PEM label.', 'Use capitals, digits and single spaces.')
  }
  const lines = toBase64(toBytes(der, 'The DER')).replace(/.{1,64}/g, '$&\n')
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`
}
