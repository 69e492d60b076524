// Checks names against the name constraints of the CAs above them (RFC 5280 section 4.2.1.10), at a bounded cost.
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'
import { COMMON_NAME, EMAIL_ADDRESS, valuesOf } from '../certificate/distinguished-name.js'
import type { NameConstraints } from '../certificate/extensions.js'
import { dottedName, formatGeneralName, type GeneralName, hasKind } from '../certificate/general-name.js'
import { MAX_NAME_COMPARISONS, NAME_UNIT_LENGTH } from '../limits.js'
import { isSelfIssued, type Problem, problem } from './path-rules.js'

/** The name checks of one search. Its paths share a leaf and a budget, and a pair of certificates is compared once. */
export class NameChecker {
  readonly #claimed: GeneralName[]
  readonly #results = new Map<string, Problem | undefined>()
  #comparisonsLeft = MAX_NAME_COMPARISONS

  /** `claimed` counts as one more name of the leaf. */
  constructor(claimed?: GeneralName) {
    this.#claimed = claimed ? [claimed] : []
  }

  /** Whether a path has failed for exceeding the budget. */
  get isSpent(): boolean {
    return this.#comparisonsLeft < 0
  }

  /** What is wrong with the names of a path, which starts at its leaf. */
  problemsOf(path: readonly Certificate[]): Problem[] {
    const problems: Problem[] = []
    for (const [depth, certificate] of path.entries()) {
      if (depth > 0 && isSelfIssued(certificate)) continue
      for (const issuer of path.slice(depth + 1)) {
        const pair = certificate.sha256 + issuer.sha256
        if (!this.#results.has(pair)) this.#results.set(pair, this.#compare(certificate, depth === 0, issuer))
        const found = this.#results.get(pair)
        if (found) problems.push(found)
        if (found && this.isSpent) return problems
      }
    }
    return problems
  }

  #compare(certificate: Certificate, isLeaf: boolean, issuer: Certificate): Problem | undefined {
    const constraints = detailsOf(issuer).nameConstraints
    if (!constraints) return undefined
    const names = [...constrainedNames(certificate, isLeaf), ...(isLeaf ? this.#claimed : [])]
    const above = describe(issuer)
    const unevaluated = (predicate: string): Problem => problem(certificate, 'unevaluated_constraint', predicate)
    this.#comparisonsLeft -= weight(names) * Math.max(1, weight(constraints.permitted) + weight(constraints.excluded))
    if (this.isSpent) return unevaluated(`takes the chain past 65,536 comparisons with name constraints, at ${above}`)

    const verdicts = names.map((name) => allowsName(constraints, name))
    const refused = names[verdicts.indexOf(false)]
    if (refused) {
      const name = formatGeneralName(refused).slice(0, 120)
      return problem(certificate, 'name_constraint', `has a name that ${above} may not certify: ${name}`)
    }
    if (!verdicts.includes(undefined)) return undefined
    return unevaluated(`has names that ERAF cannot check against the constraints of ${above}`)
  }
}

// The cost of a comparison grows with the length of both names.
function weight(names: readonly GeneralName[]): number {
  return names.reduce((sum, name) => sum + Math.max(1, Math.ceil(lengthOf(name) / NAME_UNIT_LENGTH)), 0)
}

function lengthOf(name: GeneralName): number {
  if (name.kind === 'other') return 0
  if (name.kind === 'directory') return name.name.key.length
  return name.kind === 'IP' ? name.bytes.length : name.text.length
}

function constrainedNames(certificate: Certificate, isLeaf: boolean): GeneralName[] {
  const { subject, names } = detailsOf(certificate)
  const all = [...names, ...valuesOf(subject, EMAIL_ADDRESS).map((text): GeneralName => ({ kind: 'email', text }))]
  if (subject.attributes.length > 0) all.push({ kind: 'directory', name: subject })
  // TLS clients take the common name for the host when there is no DNS name, so the constraints apply to it too.
  if (isLeaf && !hasKind(names, 'DNS')) {
    for (const name of valuesOf(subject, COMMON_NAME).map(dottedName)) if (name?.kind === 'DNS') all.push(name)
  }
  return all
}

/** Whether the constraints allow the name, or `undefined` if they apply to it in a way that we cannot evaluate. */
export function allowsName({ permitted, excluded }: NameConstraints, name: GeneralName): boolean | undefined {
  const applies = (base: GeneralName): boolean => formOf(base) === formOf(name) || formOf(base) === restrictedAs(name)
  const inPermitted = permitted.filter(applies).map((base) => isWithin(name, base))
  const inExcluded = excluded.filter(applies).map((base) => isWithin(name, base) || wildcardCovers(name, base))
  if (name.kind === 'other' && inPermitted.length + inExcluded.length > 0) return undefined
  if (inExcluded.length > 0 && !isComparable(name)) return undefined
  return !inExcluded.includes(true) && (inPermitted.length === 0 || inPermitted.includes(true))
}

export const formOf = (name: GeneralName): string => (name.kind === 'other' ? name.form : name.kind)

// RFC 8398: a mailbox beyond ASCII has a form of its own, and falls under the email constraints.
const restrictedAs = (name: GeneralName): string | undefined =>
  formOf(name) === '1.3.6.1.5.5.7.8.9' ? 'email' : undefined

// A name that matches nothing because it is malformed must not slip past an exclusion.
function isComparable(name: GeneralName): boolean {
  if (name.kind === 'URI') return uriHost(name.text) !== undefined
  if (name.kind === 'IP') return name.bytes.length === 4 || name.bytes.length === 16
  if (name.kind === 'email') return /^[!-~]+$/.test(name.text) && name.text.includes('@')
  return name.kind !== 'DNS' || /^[!-~]+$/.test(name.text)
}

/** Whether the name is the base, or below it. */
export function isWithin(name: GeneralName, base: GeneralName): boolean {
  if (name.kind === 'directory' && base.kind === 'directory') return name.name.key.startsWith(base.name.key)
  if (name.kind === 'IP' && base.kind === 'IP') {
    const { length } = name.bytes
    const matches = (byte: number, i: number): boolean =>
      ((byte ^ (base.bytes[i] as number)) & (base.bytes[length + i] as number)) === 0
    return base.bytes.length === 2 * length && name.bytes.every(matches)
  }
  if (!('text' in name && 'text' in base)) return false
  if (name.kind === 'DNS') return base.text === '' || isHost(name.text, base.text) || isHost(name.text, `.${base.text}`)
  if (name.kind === 'URI') return isHost(uriHost(name.text), base.text)
  const at = name.text.lastIndexOf('@') + 1
  const baseAt = base.text.lastIndexOf('@') + 1
  const sameMailbox = baseAt <= 1 || name.text.slice(0, at) === base.text.slice(0, baseAt)
  return at > 0 && sameMailbox && isHost(name.text.slice(at), base.text.slice(baseAt))
}

/** `base` is one host or, with a leading dot, every host below it. */
function isHost(host: string | undefined, base: string): boolean {
  if (host === undefined) return false
  return base.startsWith('.') ? normal(host).endsWith(normal(base)) : normal(host) === normal(base)
}

const normal = (host: string): string => host.toLowerCase().replace(/\.$/, '')

// "*.example.com" is outside "secret.example.com", and would still serve it.
function wildcardCovers(name: GeneralName, base: GeneralName): boolean {
  if (name.kind !== 'DNS' || base.kind !== 'DNS' || !name.text.startsWith('*.')) return false
  return normal(base.text.replace(/^[^.]+/, '*')) === normal(name.text)
}

export function uriHost(uri: string): string | undefined {
  return /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@\\]*@)?([\w.-]+)(?::\d*)?(?:[/?#]|$)/i.exec(uri)?.[1]
}
