import { Container, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { checkContainer } from '../arguments.js'
import type { ReadOptions } from '../read/bundle.js'
import { refuseLostRoot } from './fields.js'
import { setCredentials } from './set-credentials.js'

const FILES = { 'tls.crt': 'certificate', 'tls.key': 'privateKey', 'ca.crt': 'rootCertificate' } as const

/**
 * The three files that servers read, under Kubernetes' names, as clean PEM. One that the container has nothing for is
 * `undefined`, so that an old copy can be removed. Refuses a key that is not the certificate's. Other fields are left to
 * the caller.
 */
export async function tlsFiles(
  container: Container,
  options: Pick<ReadOptions, 'onSkip'> = {},
): Promise<Map<keyof typeof FILES, { content: Uint8Array; isSecret: boolean } | undefined>> {
  checkContainer(container)
  checkOptions(options, ['onSkip'])
  refuseLostRoot(container)
  const fields = Object.values(FILES).filter((field) => container.has(field))
  if (fields.length === 0) {
    throw new ErafError('no_certificate', 'The container has no certificate, key or root.', 'Use another format.')
  }
  const credentials = Object.fromEntries(fields.map((field) => [field, container.get(field)]))
  const clean = await setCredentials(new Container(), credentials, options)
  return new Map(
    Object.entries(FILES).map(([name, field]) => [
      name as keyof typeof FILES,
      clean.has(field) ? { content: clean.get(field), isSecret: field === 'privateKey' } : undefined,
    ]),
  )
}
