// Where a certificate says that its CRL is, and where a CRL says that it stands (RFC 5280 section 4.2.1.13).
import { children, contextTag, type Der, TAG } from '@eraf/keys/internal/der'
import { type GeneralName, readGeneralName } from './general-name.js'
import { taggedFields } from './tagged-fields.js'

export interface DistributionPoint {
  names: GeneralName[]
  /** Whether the issuer's own list at that place covers every reason for revoking. */
  isComplete: boolean
}

export function readDistributionPoint(point: Der): DistributionPoint {
  const [name, reasons, otherIssuer] = taggedFields(children(point, TAG.SEQUENCE), 2)
  return { names: (name && readPointNames(name)) ?? [], isComplete: !reasons && !otherIssuer }
}

/** `undefined` for a name relative to the issuer's, which we do not evaluate. */
export function readPointNames(name: Der): GeneralName[] | undefined {
  const [choice] = children(name)
  return contextTag(choice) === 0 ? children(choice).map(readGeneralName) : undefined
}
