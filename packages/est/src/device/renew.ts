// One renewal, in three steps. Whichever is cut short, doing all again leads to the same certificate.
import { createPublicKey } from 'node:crypto'
import type { Container } from '@eraf/core'
import { generateKey, withPrivateKey } from '@eraf/keys'
import { type Certificate, createRequest, parseCertificates, tlsOptions } from '@eraf/x509'
import { Client } from './client.js'
import { type DeviceFile, leafOf } from './device-file.js'
import { NEXT_KEY_FIELD } from './fields.js'
import { isRoot, takeAnswer } from './take-answer.js'

interface Renewal {
  url: string
  signal: AbortSignal | undefined
  beforeReplacing: () => Promise<void>
}

/** Renews `device`, the file's content. Returns nothing if another process has replaced its certificate meanwhile. */
export async function renew(
  file: DeviceFile,
  device: Container,
  { url, signal, beforeReplacing }: Renewal,
): Promise<Certificate | undefined> {
  const old = leafOf(device)
  const isCurrent = (container: Container): boolean => leafOf(container).sha256 === old.sha256
  const roots = parseCertificates(device.get('rootCertificate'))
  const { cert, key } = tlsOptions(device)
  const client = new Client(url, roots, { cert, key }, signal)
  try {
    const authorities = await client.authorities()

    // 1. The new key is on disk before the server hears of it.
    let nextKey: string | undefined
    await file.change(async (container) => {
      if (!isCurrent(container)) return
      nextKey = container.textAny(NEXT_KEY_FIELD) ?? (await keyLike(old))
      container.named.set(NEXT_KEY_FIELD, nextKey)
    })
    const privateKey = nextKey
    if (!privateKey) return undefined

    // 2. The server certifies it, or repeats its earlier answer.
    const { leaf, certificate, rootCertificate } = await withPrivateKey(privateKey, async (next) => {
      const sent = await client.certify(await createRequest(next, { like: old }))
      // An answer that was lost before a change of CA needs the old chain.
      const pool = [...sent, ...authorities, ...parseCertificates(device.get('certificate')).slice(1)]
      return takeAnswer(next.publicKey, pool, roots, authorities.filter(isRoot))
    })

    // 3. Key and certificate take the old ones' place together.
    await beforeReplacing()
    let isTaken = false
    await file.change(async (container) => {
      isTaken = isCurrent(container)
      if (!isTaken) return
      container.set('certificate', certificate).set('privateKey', privateKey).set('rootCertificate', rootCertificate)
      container.named.delete(NEXT_KEY_FIELD)
    })
    return isTaken ? leaf : undefined
  } finally {
    client.close()
  }
}

async function keyLike(old: Certificate): Promise<string> {
  const { modulusLength } = createPublicKey(old.toPem()).asymmetricKeyDetails ?? {}
  const { privateKey } = await generateKey(old.keyType, { bits: modulusLength })
  try {
    return privateKey.toPem()
  } finally {
    privateKey.wipe()
  }
}
