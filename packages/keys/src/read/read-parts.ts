// Takes a file or a text apart, whatever its format and however it was wrapped.
import { type BytesOrText, parseSecretKey } from '@eraf/core'
import { stripTextNoise, unlessRefused } from '@eraf/core/internal'
import { decodeText, equalBytes, fromHex, printable, toHex } from '@eraf/core/utils'
import { zeroingNow } from '../buffers.js'
import { fromBase64Url } from '../encoding/jwk.js'
import { openSshParts } from '../openssh/private-key.js'
import { withoutSsh2Blocks } from '../openssh/rfc4716.js'
import { damagedDer, decryptedPart, derParts, startsLikeDer } from './der-parts.js'
import { foreignBytes, foreignText } from './foreign-files.js'
import { jsonParts } from './jwk.js'
import { keyLineParts, unlistedKeys } from './key-lines.js'
import { MAX_FILE_LENGTH, withinLimit } from './limits.js'
import { isPrivateKey, lineCounter, type Part, type PartKind, part, wipeParts } from './part.js'
import { findBlocks, type PlacedBlock } from './pem-blocks.js'

const START = 'the start'
/** A hyphen, with which none of the binary forms that we read starts. */
const PEM_START = 0x2d
const HEX = /^(?:0x)?([\da-f]+)$/i
const SECRET_KEY = /eraf_key_[\da-f]{64}/gi
const OPENVPN_KEY = /-BEGIN OpenVPN [\w -]{1,40}-/g
const CONTAINER_START = /^(?:000300|455241460[0-8])/
const CONTAINER_HINT = 'Take what you need out of it first, with `eraf get`.'

const KINDS_BY_LABEL: [RegExp, PartKind][] = [
  [/PRIVATE KEY/, 'privateKey'],
  [/PUBLIC KEY/, 'publicKey'],
  [/CERTIFICATE REQUEST/, 'request'],
  [/CERTIFICATE$/, 'certificate'],
  [/CRL$/, 'crl'],
  [/PKCS ?#?12/, 'pkcs12'],
  [/PKCS ?#?7|CMS/, 'pkcs7'],
]

/** Texts that hold no key but come close, so that the error can say what is wrong. */
const NEAR_MISSES: [pattern: RegExp, what: string, hint: string][] = [
  [/^[\s"']*eraf_key_/, 'a damaged ERAF secret key', 'Copy it again from its source.'],
  [/["']kty["']/, 'a JWK that is not valid JSON', 'Check its quotes, commas and braces.'],
  [/^\s*\{/, 'JSON with no `kty` and no PEM', 'Check that it is the right file.'],
  [
    /^[ \t>"']{0,16}(?:#|;|\/\/).{0,256}(?:\sAAAA[BCE]|age1|AGE-SECRET|did:key:)/m,
    'a key that is commented out',
    'Give a key that is in use.',
  ],
]

/** The parts of a file of up to 96 MiB. Those of one kind are in the file's order. None, if nothing in it is known. */
export function readParts(input: BytesOrText): Part[] {
  const source = withinLimit(input, MAX_FILE_LENGTH, 'The file')
  const binary = typeof source === 'string' ? undefined : binaryParts(source)
  if (binary) return binary
  const text = decodeText(source)
  return textParts(text) ?? wrappedParts(text) ?? unlistedKeys(text) ?? nearMiss(text)
}

/** DER in hex or base64, or a text in base64, as in a Kubernetes Secret. Only one such layer is removed. */
function wrappedParts(text: string): Part[] | undefined {
  const decoded = unwrap(text)
  return decoded && zeroingNow(decoded, () => binaryParts(decoded) ?? textParts(decodeText(decoded)))
}

function nearMiss(text: string): Part[] {
  const miss = NEAR_MISSES.find(([pattern]) => pattern.test(text))
  return miss ? [part('other', START, { what: miss[1], hint: miss[2], isGuess: true })] : []
}

/** Whether the input holds a public key or a certificate and no private key, and so is unfit as a passphrase. */
export function holdsPublicKey(input: BytesOrText): boolean {
  const parts = unlessRefused(() => readParts(input)) ?? []
  wipeParts(parts)
  const isPublic = ({ kind, damaged }: Part): boolean =>
    !damaged && ['publicKey', 'certificate', 'request'].includes(kind)
  return parts.some(isPublic) && !parts.some(isPrivateKey)
}

/** The bytes of a text that is all hex or all base64. */
export function unwrap(text: string): Uint8Array | undefined {
  const bare = stripTextNoise(text)
  const hex = HEX.exec(bare.replaceAll(':', ''))?.[1]
  return (hex === undefined ? undefined : fromHex(hex)) ?? fromBase64Url(bare)
}

export function isSecretKey(input: BytesOrText): boolean {
  return unlessRefused(() => parseSecretKey(input).fill(0)) !== undefined
}

function binaryParts(source: Uint8Array): Part[] | undefined {
  const foreign = foreignBytes(source)
  if (foreign) return [part('other', START, { ...foreign, isGuess: true })]
  if (source[0] === PEM_START) return undefined
  // A copy, because the caller may reuse the bytes.
  const bytes = new Uint8Array(source)
  if (CONTAINER_START.test(toHex(bytes.subarray(0, 5)))) {
    return [part('container', START, { bytes, hint: CONTAINER_HINT, isGuess: true })]
  }
  const parts = derParts(bytes) ?? openSshParts(bytes, START)
  if (parts) return parts
  if (startsLikeDer(bytes)) return [{ ...damagedDer(bytes, START), isGuess: true }]
  bytes.fill(0)
  return undefined
}

/** Looks for every format. If it stopped at the first, a key added to a genuine file could replace the file's key. */
function textParts(input: string): Part[] | undefined {
  const foreign = foreignText(input)
  if (foreign) return [part('other', START, foreign)]
  const secretKeys = markedParts(input, SECRET_KEY, 'secretKey', {
    hint: 'Use it as a secret key, or make a pair with `eraf keygen --type`.',
  })
  // `parseSecretKey` takes the rest of such a file for a comment, and the two readers must agree.
  if (secretKeys[0] && isSecretKey(input)) return [secretKeys[0]]

  const { text, keys } = withoutSsh2Blocks(input)
  const blocks = findBlocks(text)
  const parts = [
    ...jsonParts(text),
    ...blocks.flatMap((block, i) => (repeatsBlock(block, blocks[i - 1]) ? [] : blockParts(block))),
    ...markedParts(text, OPENVPN_KEY, 'other', { what: 'an OpenVPN static key (tls-auth or tls-crypt)' }),
  ]
  const all = [...parts, ...keyLineParts(text, keys, parts.length === 0), ...secretKeys]
  return all.length > 0 ? all : undefined
}

/** A part for each of the first few matches. */
function markedParts(text: string, pattern: RegExp, kind: PartKind, more: Partial<Part>): Part[] {
  const lineAt = lineCounter(text)
  const parts: Part[] = []
  for (const { index } of text.matchAll(pattern)) if (parts.push(part(kind, `line ${lineAt(index)}`, more)) > 99) break
  return parts
}

/** The same key or container twice in a row, as in a reply to a mail, counts once. */
function repeatsBlock({ label, der }: PlacedBlock, before: PlacedBlock | undefined): boolean {
  const repeats =
    (label.endsWith('PRIVATE KEY') || label === 'ERAF') && before !== undefined && equalBytes(der, before.der)
  if (repeats) der.fill(0)
  return repeats
}

function blockParts(block: PlacedBlock): Part[] {
  const { label, headers, der: bytes } = block
  const where = `line ${block.line}`
  if (label === 'ERAF') return [part('container', where, { bytes, label, hint: CONTAINER_HINT })]
  if (headers['Proc-Type']?.includes('ENCRYPTED') || headers['DEK-Info']) {
    const decrypt: Part['decrypt'] = async (passphrase) => {
      const { decryptUnder, readDekInfo } = await import('../encrypted/schemes.js')
      return decryptedPart(await decryptUnder(readDekInfo(headers['DEK-Info']), bytes, passphrase))
    }
    return [part('encryptedKey', where, { bytes, label, decrypt })]
  }
  // The parameters of Diffie-Hellman have the shape of an RSA public key.
  const known = label.endsWith('PARAMETERS') ? undefined : (derParts(bytes, where) ?? openSshParts(bytes, where))
  if (known) return known.map((each) => Object.assign(each, { label }))
  const kind = KINDS_BY_LABEL.find(([pattern]) => pattern.test(label))?.[1]
  if (kind) return [part(kind, where, { bytes, label, damaged: true })]
  const what = label.endsWith('PARAMETERS') ? 'a set of parameters' : `a block of ${printable(label.slice(0, 40))}`
  return [part('other', where, { bytes, label, what })]
}
