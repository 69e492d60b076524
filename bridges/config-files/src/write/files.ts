import { type Bytes, type Container, ErafError, type Field } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { checkContainer } from '../arguments.js'
import { fileNameOf, nameTaken } from './file-names.js'

const TLS: Field[] = ['certificate', 'privateKey', 'rootCertificate']
const LOGIN: Field[] = ['email', 'username', 'token', 'password']

/** Files by name, as `saveFileSet` of `@eraf/node-fs` takes them. `undefined` is one that an older set may have had. */
export type Files = Map<string, { content: Uint8Array; isSecret: boolean } | undefined>

/**
 * The files of a mounted Secret: `tls.crt`, `tls.key` and `ca.crt` as clean PEM, and a file for the email, user name,
 * token, password and each named field. `onSkip` hears of anything else that stands among the PEM.
 */
export async function toFiles(container: Container, options?: { onSkip?(what: string): void }): Promise<Files> {
  checkContainer(container)
  checkOptions(options, ['onSkip'])
  const [copy, own] = [container.clone(), { ...options }]
  try {
    const hasTls = TLS.some((field) => copy.has(field))
    const files: Files = hasTls ? await (await import('@eraf/x509')).tlsFiles(copy, own) : new Map()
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
