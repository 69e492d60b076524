// The names that fields have in a Kubernetes Secret, and so as the files of one that is mounted.
import { ErafError, type Field, reservedName } from '@eraf/core'

export const VERSION_ANNOTATION = 'eraf-version'

const FILE_NAMES: { [F in Field]?: string } = {
  certificate: 'tls.crt',
  privateKey: 'tls.key',
  rootCertificate: 'ca.crt',
  serialNumber: 'serial-number',
}

export const fileNameOf = (field: string): string => (reservedName(field) && FILE_NAMES[field as Field]) || field

export function nameTaken(name: string): ErafError {
  const reason = `Both the named field ${name} and one of the twelve fields would be written as ${name}.`
  return new ErafError('duplicate_name', reason, `Rename it with --env NAME=${name}, or add --omit ${name}.`)
}
