// Checks the names of a path against the name constraints above them, at a bounded cost.
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'
import { COMMON_NAME, EMAIL_ADDRESS, valuesOf } from '../certificate/distinguished-name.js'
import type { NameConstraints } from '../certificate/extensions.js'
import { formatGeneralName, type GeneralName } from '../certificate/general-name.js'
import { MAX_NAME_COMPARISONS, NAME_UNIT_LENGTH } from '../limits.js'
import { allowsName } from './name-constraints.js'
import { dottedName, isSelfIssued, type Problem, problem } from './path-rules.js'

/** One search's name checks. Its paths share a leaf and a budget, and a pair of certificates is compared once. */
export class NameRules {
  readonly #claimed: GeneralName[]
  readonly #names = new Map<Certificate, GeneralName[]>()
  readonly #compared = new Map<string, Problem[]>()
  #comparisonsLeft = MAX_NAME_COMPARISONS

  /** `claimed` counts as one more name of the leaf. */
  constructor(claimed: GeneralName | undefined) {
    this.#claimed = claimed ? [claimed] : []
  }

  /** Whether a path has failed for going past the budget. */
  get isSpent(): boolean {
    return this.#comparisonsLeft < 0
  }

  /** What is wrong with the names of a path, which starts at its leaf. */
  brokenBy(path: readonly Certificate[]): Problem[] {
    const problems: Problem[] = []
    for (const [depth, certificate] of path.entries()) {
      if (depth > 0 && isSelfIssued(certificate)) continue
      for (const issuer of path.slice(depth + 1)) {
        const constraints = detailsOf(issuer).nameConstraints
        if (!constraints) continue
        const pair = certificate.sha256 + issuer.sha256
        const found = this.#compared.get(pair) ?? this.#compare(certificate, depth === 0, issuer, constraints)
        this.#compared.set(pair, found)
        problems.push(...found)
        if (this.isSpent && found.length > 0) return problems
      }
    }
    return problems
  }

  #compare(certificate: Certificate, isLeaf: boolean, issuer: Certificate, constraints: NameConstraints): Problem[] {
    const names =
      this.#names.get(certificate) ?? constrainedNames(certificate, isLeaf).concat(isLeaf ? this.#claimed : [])
    this.#names.set(certificate, names)
    this.#comparisonsLeft -= weight(names) * Math.max(1, weight(constraints.permitted) + weight(constraints.excluded))
    const fault = (code: Problem['code'], predicate: string): Problem[] => [problem(certificate, code, predicate)]
    const above = describe(issuer)
    if (this.isSpent) {
      return fault(
        'unevaluated_constraint',
        `takes the chain past 65,536 comparisons with name constraints, at ${above}`,
      )
    }
    const verdicts = names.map((name) => allowsName(constraints, name))
    const refused = names[verdicts.indexOf(false)]
    if (refused) {
      const name = formatGeneralName(refused).slice(0, 120)
      return fault('name_constraint', `has a name that ${above} may not certify: ${name}`)
    }
    if (!verdicts.includes(undefined)) return []
    return fault('unevaluated_constraint', `has names that ERAF cannot hold against the constraints of ${above}`)
  }
}

// A comparison reads both of its sides, so a long one costs as much as many short ones.
function weight(names: readonly GeneralName[]): number {
  const lengthOf = (name: GeneralName): number =>
    'text' in name ? name.text.length : 'name' in name ? name.name.key.length : 'bytes' in name ? name.bytes.length : 0
  return names.reduce((sum, name) => sum + Math.max(1, Math.ceil(lengthOf(name) / NAME_UNIT_LENGTH)), 0)
}

function constrainedNames(certificate: Certificate, isLeaf: boolean): GeneralName[] {
  const { subject, names } = detailsOf(certificate)
  const all = [...names, ...valuesOf(subject, EMAIL_ADDRESS).map((text): GeneralName => ({ kind: 'email', text }))]
  if (subject.attributes.length > 0) all.push({ kind: 'directory', name: subject })
  // TLS clients take the common name for the host when there is no DNS name, so it must not be a way around.
  if (isLeaf && !names.some((name) => name.kind === 'DNS')) {
    for (const name of valuesOf(subject, COMMON_NAME).map(dottedName)) if (name?.kind === 'DNS') all.push(name)
  }
  return all
}
