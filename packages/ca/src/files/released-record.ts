import { statSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, parseCertificates } from '@eraf/x509'

/** A certificate's dates count only whole seconds, so its file's date tells which of two came first. */
export const writtenAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0

/** The certificates that lie directly in a folder, as `--record` kept them before records had a format. Oldest first. */
export async function readReleasedRecord(folder: string): Promise<Certificate[]> {
  const certificates: Certificate[] = []
  const files = (await readdir(folder))
    .filter((name) => /^[^.].*\.(pem|crt|cer)$/i.test(name))
    .map((name) => ({ file: join(folder, name), at: writtenAt(join(folder, name)) }))
  for (const { file } of files.sort((a, b) => a.at - b.at)) {
    const bytes = await readFileBytes(file)
    try {
      certificates.push(...parseCertificates(bytes))
    } catch (error) {
      if (!(error instanceof ErafError)) throw error
      throw new ErafError(error.code, `${printable(file)}: ${error.reason}`, 'Restore the file, or move it away.')
    }
  }
  return certificates
}
