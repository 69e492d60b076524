import { Container, ErafError, FIELDS, type Field } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { isSigned, type Signer } from '../shared/signer.js'
import { conflict, type Three, winner } from './three-way.js'

/** One side's certificate with the other's key would be no credential at all. */
const PAIR: Field[] = ['certificate', 'privateKey']
const UNITS = [
  PAIR,
  ...FIELDS.filter((field) => field !== 'signature' && !PAIR.includes(field)).map((field) => [field]),
]

const agreeOn = (fields: Field[]) => (a: Container, b: Container) =>
  fields.every((field) => equalBytes(a.get(field), b.get(field)))

export async function mergeFields(given: Three<Container>, sign: Signer | undefined): Promise<Container> {
  const sides = { ...given, base: given.base ?? new Container() }
  const merged = new Container()
  const conflicts: string[] = []
  const version = winner(sides, (a, b) => a.version === b.version)
  if (version) merged.version = sides[version].version
  else conflicts.push('the version')
  for (const unit of UNITS) {
    const side = winner(sides, agreeOn(unit))
    if (!side) conflicts.push(`the ${unit.join(' or ')}`)
    else for (const field of unit) merged.set(field, sides[side].get(field))
  }
  if (conflicts.length > 0) throw conflict(`Both sides changed ${conflicts.join(', ')}.`)

  const side = winner(sides, agreeOn(['signature']))
  if (side) merged.set('signature', sides[side].get('signature'))
  if (sign) return sign(merged)
  // A signature holds only for the content that it came with.
  if (side && (!(await isSigned(merged)) || merged.equals(sides.ours) || merged.equals(sides.theirs))) return merged
  if (!(await isSigned(sides.ours)) && !(await isSigned(sides.theirs)))
    throw conflict('Both sides changed the signature.')
  throw new ErafError(
    'signed',
    "The container is signed, and neither side's signature can stand for the merged fields.",
    'OURS is as it was. Add --signer KEY to sign the result.',
  )
}
