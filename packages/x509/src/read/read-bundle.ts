import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, equalBytes, printable } from '@eraf/core/utils'
import { parsePrivateKey } from '@eraf/keys'
import { invalidArgument } from '../arguments.js'
import { readPkcs12 } from '../pkcs12/read.js'
import { type Block, readBlocks } from './blocks.js'
import { type Bundle, type ReadOptions, skip } from './bundle.js'
import { certificatesIn, notCertificates } from './parse-certificates.js'

/** What the caller came for. It decides whose refusal the wrong kind of file gets. */
export type Wanted = 'certificate' | 'privateKey' | 'either'

/** Adds the certificates and the key of any file to `bundle`. */
export async function readBundle(
  bundle: Bundle,
  input: BytesOrText,
  wanted: Wanted,
  options: ReadOptions,
): Promise<void> {
  const blocks = readBlocks(input)
  if (wanted === 'either' && blocks.length === 0 && decodeText(input).trim() === '')
    throw notCertificates([], 'The file is empty: it')
  try {
    const [first] = blocks
    if (first?.kind === 'pkcs12') {
      if (blocks.length > 1) skip('data after its PKCS#12 content', options)
      await readPkcs12(bundle, first.der, options)
    } else await readLoose(bundle, input, blocks, wanted, options)
  } finally {
    for (const { der } of blocks) der.fill(0)
  }
  if (wanted === 'certificate' && bundle.certificates.length === 0) throw notCertificates([], 'The file')
  if (wanted === 'privateKey' && bundle.keys.length === 0) {
    throw new ErafError('invalid_key', 'The file holds no private key.', 'Export it again with its key.')
  }
}

async function readLoose(
  bundle: Bundle,
  input: BytesOrText,
  blocks: Block[],
  wanted: Wanted,
  options: ReadOptions,
): Promise<void> {
  const { passphrase, onProgress, entry } = options
  if (entry !== undefined) throw invalidArgument('Only a PKCS#12 file has entries.', 'Name no entry for this file.')
  const [key, ...moreKeys] = blocks.filter(({ kind }) => kind === 'privateKey')
  if (key && moreKeys.some(({ der }) => !equalBytes(der, key.der))) throw severalKeys()
  // Without a key block, the key reader either knows the form (JWK, say) or says best what the file is.
  const readsAsKey = key || wanted === 'privateKey' || (wanted === 'either' && blocks.length === 0)
  if (key || wanted !== 'privateKey') bundle.certificates.push(...certificatesIn(blocks))
  if (bundle.certificates.length === 0 && (wanted === 'certificate' || !readsAsKey)) {
    throw notCertificates(blocks, 'The file')
  }
  if (readsAsKey) {
    const source = key && !key.label.includes('PRIVATE KEY') ? key.der : input
    bundle.keys.push(await parsePrivateKey(source, { passphrase, onProgress }))
  }
  for (const { kind, label } of blocks) {
    // EC parameters only repeat the key's curve.
    if (['certificate', 'pkcs7', 'privateKey'].includes(kind) || label === 'EC PARAMETERS') continue
    skip(label ? `a block of ${printable(label.slice(0, 40))}` : 'data of another kind', options)
  }
}

export function severalKeys(): ErafError {
  return new ErafError(
    'invalid_key',
    'There is more than one private key, and a container holds one.',
    'Give only the key that belongs to the certificate.',
  )
}
