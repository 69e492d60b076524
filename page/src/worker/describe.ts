import { type Container, encode } from '@eraf/core'
import { looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import { signatureInfo, verify } from '@eraf/keys'
import { type Certificate, certificateChain, check, rootCertificates } from '@eraf/x509'
import { unlessRefused } from '../failure.js'
import { toHex } from '../hex.js'
import type { Contents } from '../protocol.js'

export async function describeContents(container: Container, wasSealed: boolean): Promise<Contents> {
  // Any bytes are allowed in these fields.
  const chain = (await unlessRefused(() => certificateChain(container))) ?? []
  const roots = (await unlessRefused(() => rootCertificates(container))) ?? []
  const checked = chain.length > 0 ? await check(container, { ownRoot: true }) : undefined
  const unique = new Map([...(checked?.chain ?? []), ...chain, ...roots].map((each) => [each.sha256, each]))
  const goEncrypted = !wasSealed && looksGoEncrypted(container)
  return {
    bytes: encode(container),
    certificates: [...unique.values()].map((each) => each.toJSON()),
    // Until the user gives a root every chain is shown as unverified, so a missing root is no news.
    problems: (checked?.problems ?? []).filter(({ code }) => code !== 'untrusted').map(({ message }) => message),
    signature: await describeSignature(container, chain[0]),
    notices: [...(wasSealed ? [] : container.notices), ...(goEncrypted ? ['go_encrypted'] : [])],
  }
}

async function describeSignature(container: Container, own: Certificate | undefined): Promise<Contents['signature']> {
  const claim = signatureInfo(container)
  if (!claim) return undefined
  // A key ID is free to write, so a name goes only with a signature that holds.
  const holds = own && (await unlessRefused(async () => verify(container, await own.publicKey())))
  return { algorithm: claim.algorithm, keyId: toHex(claim.keyId), subject: holds ? own.subject : undefined }
}
