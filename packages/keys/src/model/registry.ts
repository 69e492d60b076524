import { ErafError } from '@eraf/core'
import { inRange } from '@eraf/core/internal'
import { equalBytes, printable } from '@eraf/core/utils'
import { invalidArgument, unsupported } from '../errors.js'
import { BUILT_IN, type BuiltInName } from './built-in.js'
import type { KeyType } from './key-type.js'

/** The name of a built-in key type, or of a user's own. */
export type KeyTypeName = BuiltInName | (string & {})

const registered: KeyType[] = []

/** Adds a key type. A taken ID, name or algorithm is `duplicate_id`; the same type twice is harmless. */
export function registerKeyType(type: KeyType): void {
  if (registered.includes(type)) return
  checkShape(type)
  const clashes = (other: KeyType): boolean =>
    other.id === type.id || other.name === type.name || equalBytes(other.algorithm, type.algorithm)
  if (registered.some(clashes)) {
    throw new ErafError(
      'duplicate_id',
      `Another key type has the ID, name or algorithm of ${type.name}.`,
      'Choose a free name and algorithm, and an ID from 0x8000 up.',
    )
  }
  registered.push(type)
}

/** All registered key types, in the order of registration. */
export function keyTypes(): KeyType[] {
  return [...registered]
}

type Matcher = (type: Pick<KeyType, 'name' | 'algorithm' | 'multicodec'> & { jose?: string }) => boolean

export function findType(matches: Matcher): KeyType {
  return registered.find(matches) ?? refuseType(matches)
}

/** Throws for a type that is not registered. If a built-in one matches, the hint says which entry to import. */
export function refuseType(matches: Matcher): never {
  const name = Object.entries(BUILT_IN).find(([name, identifiers]) => matches({ name, ...identifiers }))?.[0]
  if (name) {
    throw unsupported(
      `The key type ${name} is not registered.`,
      `Import '@eraf/keys/${name}' or '@eraf/keys/register'.`,
    )
  }
  const known = registered.map((other) => other.name).join(', ') || '(none registered)'
  throw unsupported('The key is of an unknown type or curve.', `Register the type, or use one of: ${known}.`)
}

export function typeByName(wanted: KeyTypeName): KeyType {
  return findType(({ name }) => name === wanted)
}

function checkShape(type: KeyType): void {
  const isName = (name: string): boolean => typeof name === 'string' && name !== '' && printable(name) === name
  const algorithms = type?.signatureAlgorithms ?? []
  const valid =
    inRange(type?.id, 0, 0xffff) &&
    inRange(type.kind ?? type.id, 0, 0xffff) &&
    isName(type.name) &&
    ArrayBuffer.isView(type.algorithm) &&
    type.algorithm[0] === 0x30 &&
    [type.generate, type.importPublic, type.importPrivate].every((method) => typeof method === 'function') &&
    Array.isArray(algorithms) &&
    algorithms.every((algorithm) => inRange(algorithm?.id, -0x8000, 0x7fff) && isName(algorithm.name))
  if (valid) return
  throw invalidArgument(
    'This is not a valid key type.',
    'Give it a 16-bit id, a name, an algorithm in DER, generate, importPublic and importPrivate.',
  )
}
