import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { randomBytes } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, sign, signatureInfo, verify } from '@eraf/keys'
import { isSameValue, namesIn, type Revision } from './revision.js'
import { mapThree, mergeConflict, type Three, winner } from './three-way.js'

/** How the merged container is signed. */
export interface SigningOptions {
  /** Signs the result. If any revision is signed, this key or one of `signedBy` must have signed both sides. */
  signer?: PrivateKey
  /** Other keys whose signature on a side is enough for `signer` to sign the result. */
  signedBy?: readonly PublicKey[]
  signatureContext?: BytesOrText
}

export const SIGNING_OPTIONS = ['signer', 'signedBy', 'signatureContext']

/** These merge as one field, since one side's certificate does not work with the other's key. */
const PAIR = ['certificate', 'privateKey']

/** The side whose values of these fields win. A missing ancestor counts as an empty one. */
function winnerOf(names: string[], { base, ours, theirs }: Three<Container>): 'ours' | 'theirs' | undefined {
  const agree = (a: Container, b: Container): boolean =>
    names.every((name) => isSameValue(a.getAny(name), b.getAny(name)))
  return winner({ base: base ?? new Container(), ours, theirs }, agree)
}

/**
 * Merges all fields but the signature. One that both sides changed is listed in `clashes` and keeps our value. In an
 * ancestor it gets a random value, so that both sides count as changed against it.
 */
export function mergeFields(revisions: Three<Revision>, asAncestor: boolean): { merged: Container; clashes: string[] } {
  const sides = mapThree(revisions, ({ container }) => container)
  const others = namesIn(Object.values(sides)).filter((name) => name !== 'signature' && !PAIR.includes(name))
  const merged = new Container()
  const clashes: string[] = []
  for (const names of [['version'], PAIR, ...others.map((name) => [name])]) {
    const side = winnerOf(names, sides)
    if (!side) clashes.push(names.join(' or '))
    for (const name of names) {
      const value = !side && asAncestor ? randomValue(name) : sides[side ?? 'ours'].getAny(name)
      if (value) merged.setAny(name, value)
    }
  }
  return { merged, clashes }
}

const randomValue = (name: string): BytesOrText => (name === 'version' ? randomBytes(3).join('.') : randomBytes(16))
const isSigned = (container: Container | undefined): boolean => Boolean(container && signatureInfo(container))

/** Gives `merged` a valid signature, or leaves it without one and returns the conflict that says why. */
export async function mergeSignature(
  merged: Container,
  sides: Three<Container>,
  { signer, signedBy = [], signatureContext: context }: SigningOptions,
): Promise<ErafError[]> {
  const side = winnerOf(['signature'], sides)
  merged.set('signature', sides[side ?? 'ours'].get('signature'))
  if (signer) {
    for (const role of Object.values(sides).some(isSigned) ? (['ours', 'theirs'] as const) : []) {
      if (await isSignedBy(sides[role], [signer.publicKey, ...signedBy], context)) continue
      merged.delete('signature')
      const reason = `${role.toUpperCase()} has no signature that could be verified, so the result is not signed.`
      const hint = "If a colleague signed it, add --signed-by KEY. Or else review its changes, and run 'eraf sign'."
      return [new ErafError('bad_signature', reason, hint)]
    }
    // ECDSA and RSA-PSS never give the same bytes twice, so signing again would rewrite a file that has not changed.
    if (!(await isSignedBy(merged, [signer.publicKey], context))) {
      merged.set('signature', (await sign(merged, signer, { context })).get('signature'))
    }
    return []
  }
  // A signature is valid only for the content that it came with.
  if (side && (!isSigned(merged) || merged.equals(sides.ours) || merged.equals(sides.theirs))) return []
  if (!isSigned(sides.ours) && !isSigned(sides.theirs)) {
    return [mergeConflict('Both sides changed signature.', "Choose its value with 'eraf set'.")]
  }
  merged.delete('signature')
  const reason = "The container is signed, and neither side's signature is valid for the merged fields."
  return [new ErafError('signed', reason, 'Sign the result, with --signer KEY.')]
}

async function isSignedBy(container: Container, keys: PublicKey[], context: BytesOrText | undefined): Promise<boolean> {
  const results = keys.map((key) => verify(container, key, { context }).then(() => true, ifRefused(false)))
  return (await Promise.all(results)).includes(true)
}
