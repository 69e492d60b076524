import { type Container, encode } from '@eraf/core'
import { toHex } from '@eraf/core/utils'
import { looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import { signatureInfo, verify } from '@eraf/keys'
import { type Certificate, certificateChain, check, type Problem, rootCertificates } from '@eraf/x509'
import { unlessRefused } from '../failure.js'
import type { Contents } from '../protocol.js'

/** What a container says of itself, and what is wrong with that even on its own terms. */
export interface Claims {
  own: Certificate | undefined
  /** From its own certificate up, then any others. */
  certificates: Certificate[]
  problems: Problem[]
  notices: string[]
}

export async function describeClaims(container: Container, wasSealed: boolean): Promise<Claims> {
  // Any bytes are allowed in these fields.
  const chain = (await unlessRefused(() => certificateChain(container))) ?? []
  const roots = (await unlessRefused(() => rootCertificates(container))) ?? []
  const checked = chain.length > 0 ? await check(container, { ownRoot: true }) : undefined
  const unique = new Map([...(checked?.chain ?? []), ...chain, ...roots].map((each) => [each.sha256, each]))
  const goEncrypted = !wasSealed && looksGoEncrypted(container)
  return {
    own: chain[0],
    certificates: [...unique.values()],
    // Until the user gives a root every chain is shown as unverified, so a missing root is no news. A wrong one is.
    problems: (checked?.problems ?? []).filter(({ code }) => code !== 'untrusted' || roots.length > 0),
    notices: [...(wasSealed ? [] : container.notices), ...(goEncrypted ? ['go_encrypted'] : [])],
  }
}

export async function describeContents(container: Container, wasSealed: boolean): Promise<Contents> {
  const { own, certificates, problems, notices } = await describeClaims(container, wasSealed)
  return {
    bytes: encode(container),
    certificates: certificates.map((each) => each.toJSON()),
    problems: problems.map(({ message }) => message),
    signature: await describeSignature(container, own),
    notices,
  }
}

async function describeSignature(container: Container, own: Certificate | undefined): Promise<Contents['signature']> {
  const claim = signatureInfo(container)
  if (!claim) return undefined
  // A key ID is free to write, so a name goes only with a signature that holds.
  const holds = own && (await unlessRefused(async () => verify(container, await own.publicKey())))
  return { algorithm: claim.algorithm, keyId: toHex(claim.keyId), subject: holds ? own.subject : undefined }
}
