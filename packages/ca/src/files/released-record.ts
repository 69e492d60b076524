import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, parseCertificates } from '@eraf/x509'

/** The certificates that lie directly in a folder, as `--record` kept them before records had a format of their own. */
export async function readReleasedRecord(folder: string): Promise<Certificate[]> {
  const certificates: Certificate[] = []
  for (const name of (await readdir(folder)).filter((each) => /^[^.].*\.(pem|crt|cer)$/i.test(each)).sort()) {
    const file = join(folder, name)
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
