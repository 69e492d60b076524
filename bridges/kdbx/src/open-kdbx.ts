import { type BytesOrText, ErafError } from '@eraf/core'
import { pickOptions, zeroing } from '@eraf/core/internal'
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
  return zeroing(
    await unlock(header, pickOptions(options, ['passphrase', 'keyFile', 'onProgress']), limits),
    async (decrypted) => {
      const content = header.compressed ? await gunzip(decrypted, limits.size) : decrypted
      return new KdbxDatabase(await zeroing(content, () => readContent(header, content, limits.size)), limits.size)
    },
  )
}

/** The passwords to try, where `undefined` is no password, which KeePass treats differently from an empty one. */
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
    const hint = 'Give its password (--source-passphrase-file), its key file (--source-key) or both.'
    throw new ErafError('passphrase_required', 'The KeePass database is locked.', hint)
  }
  const fileKey = keyFile === undefined ? undefined : readKeyFile(keyFile, limits.size)
  try {
    for await (const password of passwords(options)) {
      const key = await deriveKey(compositeKey(password, fileKey), header.kdf, onProgress)
      const content = await zeroing(key, () =>
        header.version === 3 ? decryptBody3(header, key) : decryptBody4(header, key),
      )
      if (content) return content
    }
  } finally {
    fileKey?.fill(0)
  }
  throw wrongKey(header.version, options)
}

function wrongKey(version: number, { passphrase, keyFile }: OpenOptions): ErafError {
  const given = [passphrase !== undefined && 'password', keyFile !== undefined && 'key file'].filter(Boolean)
  const missing = keyFile === undefined ? 'a key file (--source-key)' : 'a password (--source-passphrase-file)'
  // A KDBX 3 header has no checksum, so damage to it looks like a wrong key.
  const orDamage = version === 3 ? ', or its KDBX 3 header is damaged' : ''
  const reason = `The ${given.join(' or the ')} is wrong for this KeePass database${orDamage}.`
  const hint =
    given.length === 2
      ? 'Check both; a database that also needs a hardware key cannot be opened.'
      : `Check it, and whether the database also needs ${missing}.`
  return new ErafError('wrong_passphrase', reason, hint)
}
