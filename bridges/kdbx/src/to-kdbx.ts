import { type Bytes, type BytesOrText, type Container, ErafError, type PassphraseCost } from '@eraf/core'
import { checkContainer, zeroing } from '@eraf/core/internal'
import { checkOptions, randomBytes } from '@eraf/core/utils'
import { writeContent } from './content/write-content.js'
import { tooLarge } from './errors.js'
import { encryptFile4 } from './file/body-v4.js'
import { formatHeader } from './file/header.js'
import { compositeKey, type Passphrase, readKeyFile, readPassphrase } from './key/composite-key.js'
import { checkCost, deriveKey, type OnProgress } from './key/kdf.js'
import type { Argon2Kdf } from './key/kdf-parameters.js'
import { KDBX_LIMITS, MAX_ENTRIES } from './limits.js'

/** What locks a new database: a password, a key file or both. */
export interface ExportOptions {
  /** A function is always called, so leave it out for a database that has only a key file. */
  passphrase?: Passphrase
  /** The key file's content. */
  keyFile?: BytesOrText
  /** For Argon2id: 65,536 KiB, 3 passes and 4 lanes unless set. */
  cost?: Partial<PassphraseCost>
  /** Called with a fraction from 0 to 1 during the key derivation. */
  onProgress?: OnProgress
}

/** Room for the XML around one container's fields. */
const ENTRY_OVERHEAD = 2048

/** A new KDBX 4 database (AES-256, Argon2id) with one entry for each container. Importing it restores them exactly. */
export async function toKdbx(containers: Container | readonly Container[], options: ExportOptions): Promise<Bytes> {
  checkOptions(options, ['passphrase', 'keyFile', 'cost', 'onProgress'])
  const { passphrase, keyFile, cost, onProgress } = options ?? {}
  checkOptions(cost, ['memoryKiB', 'passes', 'lanes'])
  const list = [containers].flat()
  for (const container of list) checkContainer(container)
  const size = list.reduce((sum, container) => sum + container.byteLength + ENTRY_OVERHEAD, 0)
  if (list.length > MAX_ENTRIES || size > KDBX_LIMITS.size) throw tooLarge('it would pass the limits for opening one')
  const { memoryKiB = 65_536, passes = 3, lanes = 4 } = cost ?? {}
  const kdf: Argon2Kdf = { name: 'argon2id', version: 0x13, salt: randomBytes(32), memoryKiB, passes, lanes }
  checkCost(kdf, KDBX_LIMITS)

  const [masterSeed, iv] = [randomBytes(32), randomBytes(16)]
  const header = { bytes: formatHeader(masterSeed, iv, kdf), masterSeed, iv }
  // The content is written before the first wait, since the caller may change its containers meanwhile.
  return zeroing(writeContent(list), async (content) => {
    const derived = await deriveKey(await readKey(passphrase, keyFile), kdf, onProgress)
    return zeroing(derived, () => encryptFile4(header, derived, content))
  })
}

async function readKey(passphrase: Passphrase | undefined, keyFile: BytesOrText | undefined): Promise<Bytes> {
  const fileKey = keyFile === undefined ? undefined : readKeyFile(keyFile, KDBX_LIMITS.size)
  try {
    // An empty password is taken as none, as KeePassXC does.
    const password = (await readPassphrase(passphrase ?? '')) || undefined
    if (password || fileKey) return compositeKey(password, fileKey)
    throw new ErafError('passphrase_required', 'A KeePass database needs a key.', 'Give a password or a key file.')
  } finally {
    fileKey?.fill(0)
  }
}
