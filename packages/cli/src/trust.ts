import type { Certificate } from '@eraf/x509'
import { nameOf, readKept } from './input.js'
import type { Arguments } from './interface/arguments.js'
import { fieldOrWhole } from './key-files.js'
import { about } from './report.js'

/** The roots that --trust names: files of certificates, or an authority's container. */
export async function readTrust(args: Arguments): Promise<Certificate[] | undefined> {
  if (!args.has('trust')) return undefined
  const { parseCertificates } = await import('@eraf/x509')
  const roots: Certificate[] = []
  for (const path of args.list('trust')) {
    const file = await readKept(path)
    roots.push(
      ...(await about(nameOf(path), () => parseCertificates(fieldOrWhole(file, ['rootCertificate', 'certificate'])))),
    )
  }
  return roots
}
