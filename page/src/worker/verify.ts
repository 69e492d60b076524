// Checks a container against the files that the user trusts, with the calls that the command makes.
import { type Container, inspect } from '@eraf/core'
import { toHex } from '@eraf/core/utils'
import { parsePublicKey } from '@eraf/keys'
import { check, parseTrust, type Trust, type VerifySenderOptions, verifySender } from '@eraf/x509'
import { readTrust } from '@eraf/x509/internal'
import { about, describeFailure, Refusal, unlessRefused } from '../failure.js'
import type { ChosenFile, JobRequest, Verdict, Verification } from '../protocol.js'

const ABOUT_TRUST = { control: 'trust', hint: 'Choose a root certificate, or the public key of the sender.' }

/** For a verdict that another file could change. */
const NEXT_STEPS: Record<string, string> = {
  no_certificate: 'Ask the sender for their certificate, choose it under “Sender’s certificate”, and verify again.',
  no_crl: 'Choose the current revocation list of the sender’s authority too, and verify again.',
  invalid_crl: 'Choose a current revocation list, and verify again.',
}

type Request = Omit<JobRequest<'verify'>, 'plain'>

export async function verifyAgainst(container: Container, request: Request): Promise<Verification> {
  const { trust: files, sender, context } = request
  for (const file of files) await refuseItself(container, file)
  const [first, second] = files
  if (first && !second && !sender && (await standsForOneKey(first))) {
    return { signature: await signatureVerdict(container, { signer: first.bytes, context }) }
  }

  const warnings: string[] = []
  const trust = await about(ABOUT_TRUST, () => readTrust(files, { onWarning: ({ message }) => warnings.push(message) }))
  const hasChain = container.has('certificate')
  const asksWhoSigned = container.has('signature') || !hasChain
  return {
    signature: asksWhoSigned ? await signatureVerdict(container, { trust, signer: sender?.bytes, context }) : undefined,
    chain: hasChain ? await chainVerdict(container, trust) : undefined,
    warnings,
  }
}

async function refuseItself(container: Container, { name, bytes }: ChosenFile): Promise<void> {
  if (!(await unlessRefused(() => inspect(bytes).container?.equals(container)))) return
  throw new Refusal({ code: 'untrusted', reason: 'A container cannot vouch for itself.', file: name, ...ABOUT_TRUST })
}

/** An end certificate stands for its own key alone, even if its issuers come in the same file. */
async function standsForOneKey({ bytes }: ChosenFile): Promise<boolean> {
  const trust = await unlessRefused(() => parseTrust(bytes))
  if (trust) return trust.roots.some(({ isAuthority, subject, issuer }) => !isAuthority && subject !== issuer)
  if (await unlessRefused(() => inspect(bytes))) return false
  return (await unlessRefused(() => parsePublicKey(bytes))) !== undefined
}

async function signatureVerdict(container: Container, options: VerifySenderOptions): Promise<Verdict> {
  try {
    const { publicKey, certificate } = await verifySender(container, options)
    const key = `the ${publicKey.type} key ${toHex(publicKey.id)}`
    const holder = certificate && (certificate.subject || certificate.names[0])
    // Without roots, nobody has vouched for the name in the certificate.
    const who = options.trust ? holder : holder ? `${key}, whose certificate says ${holder}` : key
    return { ok: true, text: `Signed by ${who}.` }
  } catch (error) {
    const { code, reason } = describeFailure(error)
    return { ok: false, text: reason, nextStep: NEXT_STEPS[code] }
  }
}

async function chainVerdict(container: Container, trust: Trust): Promise<Verification['chain']> {
  const { ok, problems, chain, trusted } = await check(container, { trust })
  if (!ok || !trusted) return { ok: false, text: problems.map(({ message }) => message).join(' '), vouchedFor: [] }
  const text = `The certificate is valid, and leads to your root: ${trusted.root.commonName ?? trusted.root.subject}.`
  return { ok, text, vouchedFor: chain.map(({ sha256 }) => sha256) }
}
