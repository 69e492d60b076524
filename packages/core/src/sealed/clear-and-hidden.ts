// A sealed container holds two plain ones: the fields left clear, and the hidden rest.
import { type Bytes, EMPTY } from '../bytes.js'
import { Container, encode, viewContainer } from '../container/container.js'
import { FIELDS, type Field, SECRET_FIELDS } from '../container/fields.js'
import { checkPlain } from '../container/plain-layout.js'
import { ErafError, invalidArgument } from '../errors.js'
import { holdsPrivateKey } from '../text/text.js'

/** Encodes both parts. `clear` is empty if no named field is set. */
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
  if (SECRET_FIELDS.includes(field)) throw invalidArgument(`The ${field} is secret and cannot be left clear.`, hint)
  if (holdsPrivateKey(container.get(field))) {
    throw invalidArgument(`The ${field} holds a private key and cannot be left clear.`, hint)
  }
}

/** A copy of the clear part, or `undefined` if there is none. */
export function readClear(bytes: Uint8Array): Container | undefined {
  if (bytes.length === 0) return undefined
  const clear = readPart(new Uint8Array(bytes))
  if (SECRET_FIELDS.some((field) => clear.has(field))) throw malformedParts()
  return clear
}

/** The whole container. It takes over `hidden`. */
export function joinParts(clear: Container | undefined, hidden: Uint8Array): Container {
  const whole = readPart(hidden)
  if (!clear) return whole
  if (clear.version !== whole.version) throw malformedParts()
  for (const field of FIELDS) {
    if (!clear.has(field)) continue
    if (whole.has(field)) throw malformedParts()
    whole.set(field, clear.get(field))
  }
  return whole
}

/** Go never wrote these parts, so there is no allowance for a lost root certificate. */
function readPart(bytes: Uint8Array): Container {
  try {
    if (!checkPlain(bytes)) return viewContainer(bytes, false)
  } catch {
    // Every fault inside a part is `malformed`, also one that would be `truncated` in a file.
  }
  throw malformedParts()
}

function malformedParts(): ErafError {
  return new ErafError('malformed', 'The sealed container has damaged fields.', 'Get it again.')
}
