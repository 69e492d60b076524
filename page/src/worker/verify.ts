// Checks a container against one file that the user trusts: roots, or the signer's own key or certificate.
import { type Container, inspect } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { type PublicKey, parsePublicKey, signatureInfo, verify } from '@eraf/keys'
import { type Certificate, check, parseCertificates, verifySigner } from '@eraf/x509'
import { about, describeFailure, Refusal, unlessRefused } from '../failure.js'
import { toHex } from '../hex.js'
import type { ChosenFile, Verdict, Verification } from '../protocol.js'

export async function verifyAgainst(container: Container, file: ChosenFile, context: string): Promise<Verification> {
  const aboutTrust = { file: file.name, hint: 'Choose a root certificate, or the public key of the sender.' }
  // The readers would find the PEM inside it, and a container would then vouch for itself.
  if (await unlessRefused(() => inspect(file.bytes))) {
    throw new Refusal({ code: 'invalid_key', reason: 'This is a container, not a key or certificate.', ...aboutTrust })
  }
  const given = (await unlessRefused(() => parseCertificates(file.bytes))) ?? []
  // An end certificate stands for its own key alone, even if its issuers come in the same file.
  if (given.length === 0 || given.some(({ isAuthority, subject, issuer }) => !isAuthority && subject !== issuer)) {
    const key = await about(aboutTrust, () => parsePublicKey(file.bytes))
    return { signature: await keyVerdict(container, key, `the ${key.type} key ${toHex(key.id)}`, context) }
  }
  if (!container.has('certificate')) return { signature: await rootsVerdict(container, given, context) }
  return {
    signature: container.has('signature') ? await rootsVerdict(container, given, context) : undefined,
    chain: await chainVerdict(container, given),
  }
}

function keyVerdict(container: Container, key: PublicKey, who: string, context: string): Promise<Verdict> {
  return signedBy(async () => {
    await verify(container, key, { context })
    return who
  })
}

/** The signer is the container's certificate, or one of the authorities itself. */
async function rootsVerdict(container: Container, trust: Certificate[], context: string): Promise<Verdict> {
  const claim = signatureInfo(container)
  for (const root of trust) {
    const key = await unlessRefused(() => root.publicKey())
    if (claim && key && equalBytes(key.id, claim.keyId)) return keyVerdict(container, key, root.subject, context)
  }
  return signedBy(async () => (await verifySigner(container, { trust, context })).subject)
}

async function chainVerdict(container: Container, trust: Certificate[]): Promise<Verification['chain']> {
  const { ok, problems, chain, trusted } = await check(container, { trust })
  if (!ok || !trusted) return { ok: false, text: problems.map(({ message }) => message).join(' '), vouchedFor: [] }
  const text = `The certificate is valid, and leads to your root: ${trusted.root.commonName ?? trusted.root.subject}.`
  return { ok, text, vouchedFor: chain.map(({ sha256 }) => sha256) }
}

async function signedBy(findSigner: () => Promise<string>): Promise<Verdict> {
  try {
    return { ok: true, text: `Signed by ${await findSigner()}.` }
  } catch (error) {
    return { ok: false, text: describeFailure(error).reason }
  }
}
