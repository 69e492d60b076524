// A CA that moves to another parent takes along the limits that its old parents set, so that it gains no power.
import { ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'
import type { NameConstraints, Subtree } from '../certificate/extensions.js'
import { formOf, isWithin } from '../validate/name-constraints.js'
import { authorityExtension, constraintsExtension, purposesExtension } from './write-extensions.js'

/** The extensions that hold `ca` to what it and the CAs `above` it, the nearest first, allowed together. */
export function inheritedConstraints(ca: Certificate, above: readonly Certificate[]): Uint8Array[] {
  const path = [ca, ...above].map(detailsOf)
  const pathLength = Math.min(
    ...path.map(({ basicConstraints }, depth) => (basicConstraints?.pathLength ?? Infinity) - depth),
  )
  const constraints = path.flatMap(({ nameConstraints }) => nameConstraints ?? [])
  const usages = path.flatMap(({ extendedKeyUsage }) => (extendedKeyUsage ? [extendedKeyUsage] : []))
  const commonUsages = usages[0]?.filter((id) => usages.every((each) => each.includes(id)))
  if (pathLength < 0 || commonUsages?.length === 0) throw hadNoPower(ca)
  return [
    authorityExtension(pathLength),
    ...constraintsExtension(constraints.length > 0 ? constraints.reduce(allowedByBoth) : undefined),
    ...(commonUsages ? [purposesExtension(commonUsages)] : []),
  ]
}

function allowedByBoth(a: NameConstraints, b: NameConstraints): NameConstraints {
  const inside = (own: Subtree[], others: Subtree[]): Subtree[] =>
    own.filter((subtree) => {
      const limits = others.filter((each) => formOf(each) === formOf(subtree))
      return limits.length === 0 || limits.some((limit) => isSubtreeOf(subtree, limit))
    })
  const permitted = distinct([...inside(a.permitted, b.permitted), ...inside(b.permitted, a.permitted)])
  const excluded = [...a.excluded, ...b.excluded]
  // If the two share no name of some kind, that kind must be excluded: a kind that is not mentioned is allowed.
  for (const subtree of a.permitted.filter((own) => !permitted.some((each) => formOf(each) === formOf(own)))) {
    permitted.push(subtree)
    excluded.push(...a.permitted.filter((each) => formOf(each) === formOf(subtree)))
  }
  return { permitted, excluded: distinct(excluded) }
}

function isSubtreeOf(subtree: Subtree, limit: Subtree): boolean {
  if (equalBytes(subtree.der, limit.der)) return true
  if (subtree.kind === 'IP' && limit.kind === 'IP') {
    const half = subtree.bytes.length / 2
    const isNarrower = limit.bytes
      .subarray(half)
      .every((mask, at) => (mask & ~(subtree.bytes[half + at] as number)) === 0)
    return isNarrower && isWithin({ kind: 'IP', bytes: subtree.bytes.subarray(0, half) }, limit)
  }
  if (!('text' in subtree) || subtree.text.includes('@')) return isWithin(subtree, limit)
  if ('text' in limit && limit.text.includes('@')) return false
  // One made-up name stands for all in the subtree.
  const host = subtree.text.replace(/^\./, 'any--host.')
  const text = { DNS: host, email: `any@${host}`, URI: `any://${host}` }[subtree.kind]
  return isWithin({ kind: subtree.kind, text }, limit)
}

const distinct = (subtrees: Subtree[]): Subtree[] =>
  subtrees.filter(({ der }, index) => subtrees.findIndex((each) => equalBytes(each.der, der)) === index)

function hadNoPower(ca: Certificate): ErafError {
  const reason = `The constraints above the CA ${describe(ca)} allowed it to certify nothing.`
  return new ErafError('cannot_issue', reason, 'Make a new CA with `eraf cert init`.')
}
