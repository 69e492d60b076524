// --record: a folder with each public certificate that was issued, named by its serial number.
import { mkdir, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { Container } from '@eraf/core'
import { save } from '@eraf/node-fs'
import { type Certificate, certificate, parseCertificates } from '@eraf/x509'
import { folderError } from '../../io/folder-error.js'
import { readInput } from '../../io/input.js'
import { report } from '../../io/report.js'

/** Call it before the container is written: a certificate that is out and not recorded could not be revoked by name. */
export type Recorder = (issued: Container) => Promise<void>

export function recorderOf(args: { record?: string }): Recorder {
  const folder = args.record
  let made: Promise<void> | undefined
  return async (issued) => {
    if (folder === undefined) return
    const leaf = certificate(issued)
    made ??= makeFolder(folder)
    await made
    await save(join(folder, `${leaf.serialNumber}.pem`), leaf.toPem(), { mode: 0o644, overwrite: false })
  }
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw folderError('make', folder, error)
  })
}

/** The recorded certificates that `wanted` picks. A damaged file is reported, and does not hold up the others. */
export async function readRecord(
  folder: string,
  wanted: (certificate: Certificate) => boolean,
): Promise<{ found: Certificate[]; isWhole: boolean }> {
  const names = await readdir(folder).catch((error) => {
    throw folderError('read', folder, error)
  })
  const record = { found: [] as Certificate[], isWhole: true }
  for (const name of names.filter((each) => /^[^.].*\.(pem|crt|cer)$/i.test(each)).sort()) {
    const file = join(folder, name)
    try {
      record.found.push(...parseCertificates(await readInput(file)).filter(wanted))
    } catch (error) {
      report(error, { file })
      record.isWhole = false
    }
  }
  return record
}
