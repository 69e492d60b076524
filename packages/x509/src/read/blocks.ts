// Splits a file into its parts, and tells what each is by its structure: labels and file names are often wrong.
import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, fromBase64, stripTextNoise, toBytes } from '@eraf/core/utils'
import { readPem } from '@eraf/keys/pem'
import { bytesToHex } from '@noble/hashes/utils.js'
import { BitString, OctetString } from 'asn1js'
import { children, contextTag, isInteger, isOid, isSequence, parseFirst, raw, type Value } from '../certificate/asn1.js'
import { checkCertificateCount, checkFileLength } from '../limits.js'

export type BlockKind = 'certificate' | 'pkcs7' | 'pkcs12' | 'request' | 'privateKey' | 'publicKey' | 'other'

export interface Block {
  kind: BlockKind
  /** Bytes of our own, which the reader zeroes if they are secret. */
  der: Uint8Array
  /** Empty if it was not PEM. */
  label: string
}

const KINDS_BY_LABEL: [RegExp, BlockKind][] = [
  [/PRIVATE KEY/, 'privateKey'],
  [/PUBLIC KEY/, 'publicKey'],
  [/CERTIFICATE REQUEST/, 'request'],
  [/CERTIFICATE$/, 'certificate'],
  [/PKCS ?#?7|CMS/, 'pkcs7'],
]

/** The PEM blocks or DER values in a file, also inside base64. None, if it is something else. */
export function readBlocks(input: BytesOrText): Block[] {
  const bytes = toBytes(input, 'The file')
  checkFileLength(bytes.length)
  if (['feedfeed', 'cececece'].includes(bytesToHex(bytes.subarray(0, 4)))) {
    throw new ErafError(
      'unsupported',
      'The file is a Java keystore (JKS).',
      'Convert it with `keytool -importkeystore -deststoretype pkcs12`.',
    )
  }
  if (isBinary(bytes)) return splitDer(new Uint8Array(bytes))
  const blocks = readPem(bytes)
  checkCertificateCount(blocks.length)
  if (blocks.length > 0) return blocks.map(({ label, der }) => ({ kind: kindOf(der, label), der, label }))
  const decoded = fromBase64(stripTextNoise(decodeText(bytes)))
  return decoded && isBinary(decoded) ? splitDer(decoded) : []
}

// Text that starts with "0" has no control character or stray high byte among the next three, and DER has.
function isBinary(bytes: Uint8Array): boolean {
  const [first, length = 0, inner = 0] = bytes
  return (
    first === 0x30 &&
    ((length >= 0x80 && length <= 0x84) || inner === 0x02 || (inner === 0x30 && length + 2 === bytes.length))
  )
}

function splitDer(bytes: Uint8Array): Block[] {
  const blocks: Block[] = []
  // A line end or padding after the last value is no block.
  const end = bytes.findLastIndex((byte) => ![0, 0x0a, 0x0d, 0x20].includes(byte))
  for (let at = 0; at <= end; ) {
    const rest = bytes.subarray(at)
    const value = tryParse(rest)
    const der = value ? raw(value) : rest
    // What does not parse is passed on as what it starts like, whose reader then says that it is damaged.
    const kind = value ? (kindByShape(value) ?? 'other') : kindByStart(der)
    checkCertificateCount(blocks.push({ kind, der, label: '' }))
    at += der.length
  }
  return blocks
}

function kindByStart(bytes: Uint8Array): BlockKind {
  if (startsLikePkcs12(bytes)) return 'pkcs12'
  return bytes[contentStart(bytes)] === 0x02 ? 'privateKey' : 'certificate'
}

function contentStart([, length = 0]: Uint8Array): number {
  return length > 0x80 ? 2 + length - 0x80 : 2
}

/** A sequence, the version 3, and a sequence. */
export function startsLikePkcs12(bytes: Uint8Array): boolean {
  const start = contentStart(bytes)
  return bytes[0] === 0x30 && [0x02, 0x01, 0x03, 0x30].every((byte, i) => bytes[start + i] === byte)
}

function kindOf(der: Uint8Array, label: string): BlockKind {
  if (startsLikePkcs12(der)) return 'pkcs12'
  const value = tryParse(der)
  return (value && kindByShape(value)) ?? KINDS_BY_LABEL.find(([pattern]) => pattern.test(label))?.[1] ?? 'other'
}

function tryParse(bytes: Uint8Array): Value | undefined {
  try {
    return parseFirst(bytes)
  } catch (error) {
    if (error instanceof ErafError) throw error
    return undefined
  }
}

function kindByShape(value: Value): BlockKind | undefined {
  const items = (of: Value | undefined): Value[] => (isSequence(of) && of?.idBlock.isConstructed ? children(of) : [])
  const [first, second, third] = items(value)
  if (startsLikePkcs12(raw(value))) return 'pkcs12'
  if (isOid(first) && contextTag(second) === 0) return 'pkcs7'
  // PKCS#8, SEC 1 and PKCS#1 start with a version of one byte, which sets them apart from parameters.
  if (first && isInteger(first) && raw(first).length === 3 && second) return 'privateKey'
  if (!isSequence(first)) return undefined
  if (second instanceof OctetString) return 'privateKey'
  if (second instanceof BitString) return 'publicKey'
  const fields = items(first)
  if (!(third instanceof BitString)) return undefined
  if (items(fields[2])[1] instanceof BitString) return 'request'
  const start = contextTag(fields[0]) === 0 ? 1 : 0
  return items(fields[start + 5])[1] instanceof BitString ? 'certificate' : undefined
}
