import { type Bytes, type Container, ErafError, type Field } from '@eraf/core'
import { checkContainer, readOptions } from '@eraf/core/internal'
import { CREDENTIAL_FIELDS } from '../fields/names.js'
import { fileNameOf, nameTaken } from './file-names.js'

const LOGIN: Field[] = ['email', 'username', 'token', 'password']

/** Files by name, as `saveFileSet` of `@eraf/node-fs` takes them. `undefined` removes a file that an earlier set had. */
export type Files = Map<string, { content: Uint8Array; isSecret: boolean } | undefined>

/**
 * The files of a mounted Secret: `tls.crt`, `tls.key` and `ca.crt` as clean PEM, and a file for the email, user name,
 * token, password and each named field. `onSkip` is called for anything else that is among the PEM.
 */
export async function toFiles(container: Container, options?: { onSkip?(what: string): void }): Promise<Files> {
  checkContainer(container)
  const given = readOptions(options, ['onSkip'])
  const copy = container.clone()
  try {
    const hasTls = CREDENTIAL_FIELDS.some((field) => copy.has(field))
    const files: Files = hasTls ? await (await import('@eraf/x509/internal')).tlsFiles(copy, given) : new Map()
    const login = LOGIN.filter((field) => copy.has(field)).map((field): [string, Bytes] => [field, copy.get(field)])
    for (const [name, value] of [...login, ...copy.named]) {
      if (files.get(name)) throw nameTaken(name)
      files.set(fileNameOf(name), { content: new Uint8Array(value), isSecret: true })
    }
    if (files.size > 0) return files
    throw new ErafError('no_certificate', 'The container has no certificate, key or secret.', 'Use another format.')
  } finally {
    copy.wipe()
  }
}
