// A CA that moves to another parent keeps the limits that its old parents set, so that it gains no rights.
import { ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'
import type { EncodedExtensions, NameConstraints } from '../certificate/extensions.js'
import type { EncodedName } from '../certificate/general-name.js'
import { authorityExtension, constraintsExtension, purposesExtension } from '../issue/write-extensions.js'
import { formOf, isWithin } from '../validate/name-constraints.js'

/** The extensions that limit `ca` to what it and the CAs `above` it, the nearest first, allowed together. */
export function inheritedConstraints(ca: Certificate, above: readonly Certificate[]): EncodedExtensions {
  const path = [ca, ...above].map(detailsOf)
  const pathLength = Math.min(
    ...path.map(({ basicConstraints }, depth) => (basicConstraints?.pathLength ?? Infinity) - depth),
  )
  const constraints = path.flatMap(({ nameConstraints }) => nameConstraints ?? [])
  const usages = path.flatMap(({ extendedKeyUsage }) => (extendedKeyUsage ? [extendedKeyUsage] : []))
  const commonUsages = usages[0]?.filter((id) => usages.every((each) => each.includes(id)))
  if (pathLength < 0 || commonUsages?.length === 0) {
    const reason = `The constraints above the CA ${describe(ca)} allowed it to certify nothing.`
    throw new ErafError('cannot_issue', reason, 'Make a new CA with `eraf cert init`.')
  }
  return {
    ...authorityExtension(pathLength),
    ...(constraints.length > 0 && constraintsExtension(constraints.reduce(allowedByBoth))),
    ...(commonUsages && purposesExtension(commonUsages)),
  }
}

function allowedByBoth(a: NameConstraints, b: NameConstraints): NameConstraints {
  const ofSameKind = (all: EncodedName[], name: EncodedName): EncodedName[] =>
    all.filter((each) => formOf(each) === formOf(name))
  const inside = (subtrees: EncodedName[], others: EncodedName[]): EncodedName[] =>
    subtrees.filter((subtree) => {
      const limits = ofSameKind(others, subtree)
      return limits.length === 0 || limits.some((limit) => isSubtreeOf(subtree, limit))
    })
  const permitted = distinct([...inside(a.permitted, b.permitted), ...inside(b.permitted, a.permitted)])
  // A kind of name that is not listed is allowed. So if the two share none of a kind, it is listed and also excluded.
  const unshared = a.permitted.filter((subtree) => ofSameKind(permitted, subtree).length === 0)
  return { permitted: [...permitted, ...unshared], excluded: distinct([...a.excluded, ...b.excluded, ...unshared]) }
}

function isSubtreeOf(subtree: EncodedName, limit: EncodedName): boolean {
  if (equalBytes(subtree.der, limit.der)) return true
  if (subtree.kind === 'IP' && limit.kind === 'IP') {
    const half = subtree.bytes.length / 2
    const [address, mask] = [subtree.bytes.subarray(0, half), subtree.bytes.subarray(half)]
    const isNarrower = limit.bytes.subarray(half).every((bits, at) => (bits & ~(mask[at] as number)) === 0)
    return isNarrower && isWithin({ kind: 'IP', bytes: address }, limit)
  }
  if (!('text' in subtree) || subtree.text.includes('@')) return isWithin(subtree, limit)
  if ('text' in limit && limit.text.includes('@')) return false
  // One made-up name stands for all in the subtree.
  const host = subtree.text.replace(/^\./, 'any--host.')
  const text = { DNS: host, email: `any@${host}`, URI: `any://${host}` }[subtree.kind]
  return isWithin({ kind: subtree.kind, text }, limit)
}

const distinct = (subtrees: EncodedName[]): EncodedName[] =>
  subtrees.filter(({ der }, index) => subtrees.findIndex((each) => equalBytes(each.der, der)) === index)
