// What `cert revoke` says.
import type { Publication, RevokeResult } from '@eraf/ca'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'

const MAX_SERIALS = 10

export function revokedLines({ revoked }: RevokeResult): string[] {
  return revoked.map(({ serialNumber, certificate, wasRevoked }) => {
    const whose = certificate ? `, ${certificate.subject}` : ''
    return `${wasRevoked ? 'Already revoked:' : 'Revoked'} ${serialNumber}${whose}`
  })
}

export function publicationLines({ list, files }: Publication): string[] {
  const until = list.nextUpdate?.toISOString().replace('.000', '')
  const state = `number ${list.number}, ${list.size} revoked, current until ${until}`
  return files.map(({ path, isNew }) => printable(`${isNew ? 'Created' : 'Updated'} ${path}: ${state}.`))
}

/** One error for each certificate that only another CA can put on a list. */
export function leftToOthers({ elsewhere }: RevokeResult): ErafError[] {
  return elsewhere.map(({ certificate: { serialNumber, subject, issuer }, caFile, reason: why }) => {
    const reason = `The certificate ${serialNumber}, ${subject}, was not issued by this CA, and peers still accept it.`
    const flags = `--serial ${serialNumber}${why === 'unspecified' ? '' : ` --reason ${why}`}`
    const command = printable(`eraf cert revoke ${flags} --ca ${caFile ?? 'CA'}`)
    const hint = caFile ? `Run '${command}', and hand out that list too.` : `Run '${command}' with the CA "${issuer}".`
    return new ErafError('not_issued', reason, hint)
  })
}

/** After --new-key. It names serial numbers, since the files now hold the certificates that must not be revoked. */
export function oldKeysLine(serials: string[]): string {
  const flags =
    serials.length > MAX_SERIALS ? '--serial OLD_SERIAL' : serials.map((each) => `--serial ${each}`).join(' ')
  return `Peers accept an old key until its certificate ends. To end that sooner, run 'eraf cert revoke --reason superseded ${flags} --ca CA' once the device has its new file.`
}
