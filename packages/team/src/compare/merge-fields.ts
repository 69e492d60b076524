import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { randomBytes } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, sign, signatureInfo, verify } from '@eraf/keys'
import { isSameValue, namesIn } from './revision.js'
import { type Three, winner } from './three-way.js'

/** How the merged container is signed. */
export interface SigningOptions {
  /** Signs the result. If any revision is signed, this key or one of `signedBy` must have signed both sides. */
  signer?: PrivateKey
  /** Other keys whose signature on a side is good enough for `signer` to sign the result. */
  signedBy?: readonly PublicKey[]
  signatureContext?: BytesOrText
}

/** One side's certificate with the other's key would be no credential at all. */
const PAIR = ['certificate', 'privateKey']

const agreeOn = (names: string[]) => (a: Container, b: Container) =>
  names.every((name) => isSameValue(a.getAny(name), b.getAny(name)))

/**
 * Merges name by name, all but the signature. What both sides changed is listed in `clashes` and keeps our value. For
 * an ancestor it gets a random one, so that neither side can pass for unchanged against it.
 */
export function mergeFields(given: Three<Container>, asAncestor: boolean): { merged: Container; clashes: string[] } {
  const sides = { ...given, base: given.base ?? new Container() }
  const others = namesIn(Object.values(sides)).filter((name) => name !== 'signature' && !PAIR.includes(name))
  const merged = new Container()
  const clashes: string[] = []
  for (const names of [['version'], PAIR, ...others.map((name) => [name])]) {
    const side = winner(sides, agreeOn(names))
    if (!side) clashes.push(names.join(' or '))
    for (const name of names) {
      const unlike = (): BytesOrText => (name === 'version' ? randomBytes(3).join('.') : randomBytes(16))
      const value = !side && asAncestor ? unlike() : sides[side ?? 'ours'].getAny(name)
      if (value) merged.setAny(name, value)
    }
  }
  return { merged, clashes }
}

const isSigned = (container: Container | undefined): boolean => Boolean(container && signatureInfo(container))

/** Gives `merged` a signature that holds, or leaves it without one and says why. */
export async function mergeSignature(
  merged: Container,
  sides: Three<Container>,
  { signer, signedBy = [], signatureContext: context }: SigningOptions,
): Promise<ErafError | undefined> {
  const side = winner({ ...sides, base: sides.base ?? new Container() }, agreeOn(['signature']))
  if (side) merged.set('signature', sides[side].get('signature'))
  const isAnySigned = Object.values(sides).some(isSigned)
  if (signer) {
    for (const role of isAnySigned ? (['ours', 'theirs'] as const) : []) {
      if (await isSignedBy(sides[role], [signer.publicKey, ...signedBy], context)) continue
      merged.delete('signature')
      return new ErafError(
        'bad_signature',
        `${role.toUpperCase()} has no signature that could be verified, so the result is not signed.`,
        "If a colleague signed it, add --signed-by KEY. Or else look at its changes, and vouch for them with 'eraf sign'.",
      )
    }
    // ECDSA and RSA-PSS never give the same bytes twice, so signing again would rewrite a file that has not changed.
    if (!(await isSignedBy(merged, [signer.publicKey], context))) {
      merged.set('signature', (await sign(merged, signer, { context })).get('signature'))
    }
    return undefined
  }
  // A signature holds only for the content that it came with.
  if (side && (!isSigned(merged) || merged.equals(sides.ours) || merged.equals(sides.theirs))) return undefined
  if (!isSigned(sides.ours) && !isSigned(sides.theirs)) {
    merged.set('signature', sides.ours.get('signature'))
    return new ErafError('merge_conflict', 'Both sides changed signature.', "Choose its value with 'eraf set'.")
  }
  merged.delete('signature')
  return new ErafError(
    'signed',
    "The container is signed, and neither side's signature can stand for the merged fields.",
    'Sign the result, with --signer KEY.',
  )
}

async function isSignedBy(container: Container, keys: PublicKey[], context: BytesOrText | undefined): Promise<boolean> {
  const outcomes = await Promise.allSettled(keys.map((key) => verify(container, key, { context })))
  return outcomes.some(({ status }) => status === 'fulfilled')
}
