// easy-rsa and `openssl ca` write the CA's serial number into what it issues, so that fails once the CA is renewed.
import { dirname, join } from 'node:path'
import { ErafError } from '@eraf/core'
import type { Certificate } from '@eraf/x509'
import type { Context } from '../authority/context.js'
import { nameOf } from '../record/certificates.js'
import { openFolderRecord } from '../record/folder.js'
import { isOwnRecord } from '../record/whole.js'
import { devicesOf } from '../status/devices.js'

const NAMES_SHOWN = 10

/** Throws if a current certificate in the record of `ca`, whose file is `path`, would fail after its renewal. */
export async function refusePinned({ store }: Context, path: string, ca: Certificate): Promise<void> {
  const record = (await isOwnRecord(store, ca)) ? store : await openFolderRecord(join(dirname(path), 'issued'))
  const names: string[] = []
  for await (const { certificate, state } of devicesOf(record, ca)) {
    if (state === 'ok' && certificate.issuerSerialNumber !== undefined) names.push(nameOf(certificate))
  }
  if (names.length === 0) return
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : ''
  throw new ErafError(
    'serial_pinned',
    `These certificates name the CA's serial number, and would fail under its new certificate: ${names.sort().slice(0, NAMES_SHOWN).join(', ')}${more}.`,
    "Renew them first with 'eraf cert renew', or add --force and renew them before you hand out the CA's certificate.",
  )
}
