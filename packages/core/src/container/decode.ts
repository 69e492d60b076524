import type { BytesOrText } from '../bytes.js'
import { ErafError, unlessRefused } from '../errors.js'
import { checkFormatNumber } from '../sealed/sealed-layout.js'
import { dearmor, isFormat1, isPlain } from '../text/armor.js'
import { type Container, viewContainer } from './container.js'
import { readNamed } from './named-layout.js'
import { readTwelve, type Twelve } from './plain-layout.js'

/** Reads a plain container, binary or armored. Its twelve fields view binary input without copying it. */
export function decode(input: BytesOrText): Container {
  const bytes = dearmor(input)
  if (isFormat1(bytes)) return viewContainer(readTwelve(bytes), bytes)
  if (isPlain(bytes)) return decodeNamed(bytes)
  checkFormatNumber(bytes)
  throw new ErafError('sealed', 'The container is sealed.', 'Open it with unseal and a key.')
}

function decodeNamed(bytes: Uint8Array): Container {
  const { twelve, named } = readNamed(bytes)
  const container = viewContainer(readInnerTwelve(twelve), bytes)
  for (const [name, value] of named) container.named.set(name, value)
  return container
}

/** Reads a plain container that is a part of a sealed one. `hasNamed` is what the outer format says of it. */
export function decodePart(bytes: Uint8Array, hasNamed: boolean): Container {
  if (!hasNamed) return viewContainer(readInnerTwelve(bytes), bytes)
  const container = isPlain(bytes) && !isFormat1(bytes) && unlessRefused(() => decodeNamed(bytes))
  if (container) return container
  throw malformedPart()
}

/**
 * Format 1 inside another format. The Go SDK never wrote that, so there is no allowance for a lost root certificate.
 */
function readInnerTwelve(bytes: Uint8Array): Twelve {
  const twelve = unlessRefused(() => readTwelve(bytes))
  if (twelve && !twelve.rootLost) return twelve
  throw malformedPart()
}

/** Every fault inside a part is `malformed`, also one that would be `truncated` in a whole file. */
export function malformedPart(): ErafError {
  return new ErafError('malformed', 'The container has damaged fields.', 'Get it again.')
}
