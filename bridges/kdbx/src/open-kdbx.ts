import { type BytesOrText, ErafError } from '@eraf/core'
import { checkOptions, toBytes } from '@eraf/core/utils'
import { readContent } from './content/read-content.js'
import { KdbxDatabase } from './entries/database.js'
import { tooLarge } from './errors.js'
import { decryptBody3 } from './file/body-v3.js'
import { decryptBody4 } from './file/body-v4.js'
import { gunzip } from './file/gunzip.js'
import { type Header3, type Header4, parseHeader } from './file/header.js'
import { compositeKey, type Passphrase, readKeyFile, readPassphrase } from './key/composite-key.js'
import { checkCost, deriveKey, type OnProgress } from './key/kdf.js'
import { type KdbxLimits, readLimits } from './limits.js'

/** What opens a database: its password, its key file or both. */
export interface OpenOptions {
  /** A function is called only if the key file alone does not open the database. */
  passphrase?: Passphrase
  /** The key file's content. */
  keyFile?: BytesOrText
  /** Called with a fraction from 0 to 1 during each key derivation. */
  onProgress?: OnProgress
  /** Replaces any of `KDBX_LIMITS`. */
  limits?: Partial<KdbxLimits>
}

/** Opens a KDBX 3.1 or 4.x database. The bytes are not changed. */
export async function openKdbx(file: Uint8Array | ArrayBuffer, options?: OpenOptions): Promise<KdbxDatabase> {
  checkOptions(options, ['passphrase', 'keyFile', 'onProgress', 'limits'])
  const limits = readLimits(options?.limits)
  const bytes = toBytes(file, 'The database')
  if (bytes.length > limits.size) throw tooLarge(`the file has over ${limits.size} bytes`)
  // Copies, since the caller may reuse its bytes and options while the key is derived.
  const header = parseHeader(new Uint8Array(bytes))
  checkCost(header.kdf, limits)
  const decrypted = await unlock(header, { ...options }, limits)
  let content = decrypted
  try {
    if (header.compressed) content = await gunzip(decrypted, limits.size)
    return new KdbxDatabase(await readContent(header, content, limits.size), limits.size)
  } finally {
    decrypted.fill(0)
    content.fill(0)
  }
}

/** The passwords to try, where `undefined` is none at all, which KeePass tells from an empty one. */
async function* passwords({ passphrase, keyFile }: OpenOptions): AsyncGenerator<string | undefined> {
  const mayBeKeyFileAlone = passphrase === undefined || passphrase === '' || typeof passphrase === 'function'
  if (keyFile !== undefined && mayBeKeyFileAlone) yield undefined
  if (passphrase === undefined) return
  const typed = await readPassphrase(passphrase)
  // KeePass hashes the password as typed, and systems differ in how they compose accents.
  yield* new Set([typed, typed.normalize('NFC'), typed.normalize('NFD')])
}

async function unlock(header: Header3 | Header4, options: OpenOptions, limits: KdbxLimits): Promise<Uint8Array> {
  const { passphrase, keyFile, onProgress } = options
  if (passphrase === undefined && keyFile === undefined) {
    throw new ErafError(
      'passphrase_required',
      'The KeePass database is locked.',
      'Give its password (--source-passphrase-file), its key file (--source-key) or both.',
    )
  }
  const fileKey = keyFile === undefined ? undefined : readKeyFile(keyFile, limits.size)
  try {
    for await (const password of passwords(options)) {
      const key = await deriveKey(compositeKey(password, fileKey), header.kdf, onProgress)
      try {
        const content = header.version === 3 ? decryptBody3(header, key) : decryptBody4(header, key)
        if (content) return content
      } finally {
        key.fill(0)
      }
    }
  } finally {
    fileKey?.fill(0)
  }
  throw wrongKey(header.version, options)
}

function wrongKey(version: number, { passphrase, keyFile }: OpenOptions): ErafError {
  const given = [passphrase !== undefined && 'password', keyFile !== undefined && 'key file'].filter(Boolean)
  const missing = keyFile === undefined ? 'a key file (--source-key)' : 'a password (--source-passphrase-file)'
  // Nothing that can be read without the key protects a KDBX 3 header.
  const doubt = version === 3 ? ', or its KDBX 3 header is damaged' : ''
  return new ErafError(
    'wrong_passphrase',
    `The ${given.join(' or the ')} is wrong for this KeePass database${doubt}.`,
    given.length === 2
      ? 'Check both; a database that also needs a hardware key cannot be opened.'
      : `Check it, and whether the database also needs ${missing}.`,
  )
}
