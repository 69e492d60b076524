// A sealed container holds two plain ones: the fields left clear, and the hidden rest.
import { type Bytes, EMPTY } from '../bytes.js'
import { Container, encode } from '../container/container.js'
import { decodePart, malformedPart } from '../container/decode.js'
import { FIELDS, type Field, SECRET_FIELDS } from '../container/fields.js'
import { invalidArgument } from '../errors.js'
import { holdsPrivateKey } from '../text/text.js'

/** Encodes both parts. `clear` is empty if none of `names` is set. Named fields are always hidden. */
export function splitParts(container: Container, names: readonly Field[]): { clear: Bytes; hidden: Bytes } {
  if (!Array.isArray(names)) throw invalidArgument('`clear` is not a list.', "Pass field names, as in ['identifier'].")
  for (const field of names) checkMayBeClear(container, field)
  const shown = names.filter((field) => container.has(field))
  if (shown.length === 0) return { clear: EMPTY, hidden: encode(container) }

  const clear = new Container({ version: container.version })
  const hidden = container.clone()
  for (const field of shown) {
    clear.set(field, container.get(field))
    hidden.delete(field)
  }
  const parts = { clear: encode(clear), hidden: encode(hidden) }
  hidden.wipe()
  return parts
}

function checkMayBeClear(container: Container, field: Field): void {
  const hint = 'Take it off the list of clear fields.'
  if (!FIELDS.includes(field)) {
    throw invalidArgument('Only the twelve fields can be left clear; named ones are secret.', hint)
  }
  if (SECRET_FIELDS.includes(field)) throw invalidArgument(`The ${field} is secret and cannot be left clear.`, hint)
  if (holdsPrivateKey(container.get(field))) {
    throw invalidArgument(`The ${field} holds a private key and cannot be left clear.`, hint)
  }
}

/** A copy of the clear part, or `undefined` if there is none. */
export function readClear(bytes: Uint8Array): Container | undefined {
  if (bytes.length === 0) return undefined
  const clear = decodePart(new Uint8Array(bytes), false)
  if (SECRET_FIELDS.some((field) => clear.has(field))) throw malformedPart()
  return clear
}

/** The container with the fields of both parts. Its fields view `hidden`, which its `wipe` zeroes. */
export function joinParts(clear: Container | undefined, hidden: Uint8Array, hasNamed: boolean): Container {
  const joined = decodePart(hidden, hasNamed)
  if (!clear) return joined
  if (clear.version !== joined.version) throw malformedPart()
  for (const field of FIELDS) {
    if (!clear.has(field)) continue
    if (joined.has(field)) throw malformedPart()
    joined.set(field, clear.get(field))
  }
  return joined
}
