import { ErafError } from '@eraf/core'
import type { Certificate } from '@eraf/x509'
import { inspectIfContainer } from '../credentials/key-files.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readKept } from '../io/input.js'
import { about } from '../io/report.js'

/** The roots that --trust names: files of certificates, or an authority's container. */
export async function readTrust(args: Arguments): Promise<Certificate[] | undefined> {
  if (!args.has('trust')) return undefined
  const { parseCertificates } = await import('@eraf/x509')
  const roots: Certificate[] = []
  for (const path of args.list('trust')) {
    const file = await readKept(path)
    roots.push(...(await about(nameOf(path), () => parseCertificates(certificatesIn(file)))))
  }
  return roots
}

/** Never a container's `rootCertificate`: with that, a container given as its own --trust would vouch for itself. */
function certificatesIn(file: Uint8Array): Uint8Array {
  const info = inspectIfContainer(file)
  if (!info) return file
  if (info.container?.has('certificate')) return info.container.get('certificate')
  const reason = 'This container has no certificate that can be read without a key.'
  throw new ErafError(
    'invalid_certificate',
    reason,
    "Take it out with 'eraf get FILE certificate --key KEY -o root.pem'.",
  )
}
