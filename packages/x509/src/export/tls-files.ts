import { Container, ErafError } from '@eraf/core'
import { refuseLostRoot } from '../container/fields.js'
import type { ReadOptions } from '../import/bundle.js'
import { setCredentials } from '../import/import.js'

const FILES = { 'tls.crt': 'certificate', 'tls.key': 'privateKey', 'ca.crt': 'rootCertificate' } as const

/**
 * The three files that servers read, under Kubernetes' names, as clean PEM. One that the container has nothing for is
 * `undefined`, so that an old copy can be removed. Refuses a key that is not the certificate's.
 */
export async function tlsFiles(
  container: Container,
  options: Pick<ReadOptions, 'onSkip'> = {},
): Promise<Map<string, { content: Uint8Array; isSecret: boolean } | undefined>> {
  refuseLostRoot(container)
  const fields = Object.values(FILES).filter((field) => container.has(field))
  if (fields.length === 0) {
    throw new ErafError('no_certificate', 'The container has no certificate, key or root.', 'Use another format.')
  }
  const credentials = Object.fromEntries(fields.map((field) => [field, container.get(field)]))
  const clean = await setCredentials(new Container(), credentials, options)
  return new Map(
    Object.entries(FILES).map(([name, field]) => [
      name,
      clean.has(field) ? { content: clean.get(field), isSecret: field === 'privateKey' } : undefined,
    ]),
  )
}
