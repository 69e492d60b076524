// One renewal, in three steps. Wherever it is interrupted, repeating it leads to the same certificate.
import type { Container } from '@eraf/core'
import { type Certificate, parseCertificates, tlsOptions } from '@eraf/x509'
import { newKeyFor, replaceField } from '@eraf/x509/internal'
import { type Endpoint, fetchAuthorities, requestCertificate } from './client.js'
import { type DeviceFile, exportAndWipe, leafOf, NEXT_KEY_FIELD } from './device-file.js'
import { isRoot, verifyChain } from './verify-chain.js'

/** Renews `device`, the file's content. Returns nothing if another process has replaced its certificate meanwhile. */
export async function renew(
  file: DeviceFile,
  device: Container,
  { url, signal }: Pick<Endpoint, 'url' | 'signal'>,
  beforeReplacing: () => Promise<void>,
  onWarning: (warning: { message: string }) => void,
): Promise<Certificate | undefined> {
  const old = leafOf(device)
  const { cert, key } = tlsOptions(device)
  const server = { url, signal, roots: parseCertificates(device.get('rootCertificate')), login: { cert, key } }
  const authorities = await fetchAuthorities(server)

  // 1. The new key is on disk before the server hears of it.
  let nextKey = ''
  const isStored = await file.change(old, async (container) => {
    nextKey = container.textAny(NEXT_KEY_FIELD) ?? exportAndWipe(await newKeyFor(old))
    container.named.set(NEXT_KEY_FIELD, nextKey)
  })
  if (!isStored) return undefined

  // 2. The server certifies it, or repeats its earlier answer. An answer from before a change of CA needs the old chain.
  const [leaf, ...sent] = await requestCertificate(server, nextKey, { like: old })
  const others = [...sent, ...authorities, ...parseCertificates(device.get('certificate'))]
  const { certificate, rootCertificate } = await verifyChain(leaf, others, server.roots, authorities.filter(isRoot))

  // 3. The key and the certificate are replaced together.
  await beforeReplacing()
  const isReplaced = await file.change(old, (container) => {
    container.named.delete(NEXT_KEY_FIELD)
    replaceField(container, 'certificate', certificate, onWarning)
    replaceField(container, 'privateKey', nextKey, onWarning)
    replaceField(container, 'rootCertificate', rootCertificate, onWarning)
  })
  return isReplaced ? leaf : undefined
}
