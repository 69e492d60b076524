// The outer header: everything that can be read, and refused, without a key.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { concat, equalBytes, sha256, toBytes, toHex } from '@eraf/core/utils'
import { damaged, unsupported } from '../errors.js'
import { type Argon2Kdf, formatKdf, type Kdf, parseKdf } from '../key/kdf-parameters.js'
import { idBytes, Reader, record, toNumber, uint } from './binary.js'

const SIGNATURE = '03d9a29a67fb4bb5'
/** KeePass 1, and the pre-releases of KeePass 2. */
const OLD_SIGNATURES = ['03d9a29a65fb4bb5', '03d9a29a66fb4bb5']
const AES_256 = '31c1f2e6bf714350be5805216afc5aff'
const AES_128 = '61ab05a1946441c38d743a563df8dd35'
const CIPHERS: Record<string, Common['cipher']> = {
  [AES_256]: 'aes',
  d6038a2b8b6f4cb5a524339a31dbb59a: 'chacha',
  ad68f29f576f4bb9a36ad47af965346c: 'twofish',
}
const FIELD = {
  end: 0,
  cipher: 2,
  compression: 3,
  masterSeed: 4,
  transformSeed: 5,
  rounds: 6,
  iv: 7,
  streamKey: 8,
  startBytes: 9,
  streamId: 10,
  kdf: 11,
}

/** The stream cipher that hides passwords inside the XML. */
export interface InnerStream {
  id: number
  key: Uint8Array
}

interface Common {
  /** The header as it is in the file, which hashes and MACs cover. */
  bytes: Uint8Array
  cipher: 'aes' | 'chacha' | 'twofish'
  compressed: boolean
  masterSeed: Uint8Array
  iv: Uint8Array
  kdf: Kdf
  body: Uint8Array
}
export type Header3 = Common & { version: 3; startBytes: Uint8Array; stream: InnerStream }
export type Header4 = Common & { version: 4; mac: Uint8Array }

const signatureOf = (bytes: Uint8Array): string => toHex(bytes.subarray(0, 8))

/** Whether these bytes start like a KeePass database, of any version. */
export function isKdbx(input: BytesOrText): boolean {
  return typeof input !== 'string' && [SIGNATURE, ...OLD_SIGNATURES].includes(signatureOf(toBytes(input, 'The file')))
}

function readVersion(file: Uint8Array, reader: Reader): 3 | 4 {
  if (!isKdbx(file)) throw new ErafError('not_kdbx', 'This is not a KeePass database.', 'Give a .kdbx file.')
  if (signatureOf(reader.take(8)) !== SIGNATURE) {
    const hint = 'Import it into KeePassXC, which saves it as a .kdbx file.'
    throw new ErafError('unsupported', 'This is a KeePass 1 database (.kdb), or as old as one.', hint)
  }
  const minor = reader.uint(2)
  const major = reader.uint(2)
  if (major === 3 || major === 4) return major
  throw unsupported(`the format KDBX ${major}.${minor}`, 'KDBX 4')
}

export function parseHeader(file: Uint8Array): Header3 | Header4 {
  const reader = new Reader(file)
  const version = readVersion(file, reader)
  const fields = new Map(reader.records(version === 3 ? 2 : 4))
  const bytes = file.subarray(0, reader.at)
  // Before any field is used, so that damage is not reported as an unknown cipher or a high cost.
  if (version === 4 && !equalBytes(reader.take(32), sha256([bytes]))) throw damaged('its header fails its checksum')

  const field = (name: keyof typeof FIELD, length?: number): Uint8Array => {
    const value = fields.get(FIELD[name])
    if (value && value.length === (length ?? value.length)) return value
    throw damaged(`its header has no valid ${name}`)
  }
  const cipherId = toHex(field('cipher', 16))
  const cipher = CIPHERS[cipherId]
  if (!cipher) {
    const name = cipherId === AES_128 ? 'the AES-128 cipher' : `an unknown cipher (${cipherId})`
    throw unsupported(name, 'AES 256-bit as the algorithm')
  }
  const compression = toNumber(field('compression', 4))
  if (compression > 1) throw damaged('its header names an unknown compression')
  const common = {
    bytes,
    cipher,
    compressed: compression === 1,
    masterSeed: field('masterSeed', 32),
    iv: field('iv', cipher === 'chacha' ? 12 : 16),
  } as const
  if (version === 4)
    return { ...common, version, kdf: parseKdf(field('kdf')), mac: reader.take(32), body: reader.rest() }
  return {
    ...common,
    version,
    kdf: { name: 'aes', seed: field('transformSeed', 32), rounds: toNumber(field('rounds', 8)) },
    startBytes: field('startBytes', 32),
    stream: { id: toNumber(field('streamId', 4)), key: field('streamKey') },
    body: reader.rest(),
  }
}

/** A KDBX 4.0 header for AES-256, without compression. */
export function formatHeader(masterSeed: Uint8Array, iv: Uint8Array, kdf: Argon2Kdf): Bytes {
  return concat([
    idBytes(SIGNATURE),
    uint(0, 2),
    uint(4, 2),
    record(FIELD.cipher, idBytes(AES_256)),
    record(FIELD.compression, uint(0, 4)),
    record(FIELD.masterSeed, masterSeed),
    record(FIELD.iv, iv),
    record(FIELD.kdf, formatKdf(kdf)),
    record(FIELD.end, Uint8Array.of(13, 10, 13, 10)),
  ])
}
