import type { BytesOrText } from '../bytes.js'
import { ErafError, unlessRefused } from '../errors.js'
import { isFormat1, isPlain } from '../format.js'
import { checkFormatNumber } from '../sealed/sealed-layout.js'
import { dearmor } from '../text/dearmor.js'
import { Container } from './container.js'
import { readNamed } from './named-layout.js'
import { readTwelve } from './plain-layout.js'

/** Reads a plain container, binary or armored. Its twelve fields view binary input without copying it. */
export function decode(input: BytesOrText): Container {
  const bytes = dearmor(input)
  if (isFormat1(bytes)) return Container.view(readTwelve(bytes), bytes)
  if (!isPlain(bytes)) {
    checkFormatNumber(bytes)
    throw new ErafError('sealed', 'The container is sealed.', 'Open it with unseal and a key.')
  }
  const { twelve, named } = readNamed(bytes)
  const container = decodeInnerTwelve(twelve, bytes)
  for (const [name, value] of named) container.named.set(name, value)
  return container
}

/** Reads the clear or hidden part of a sealed container, whose format number says whether it `hasNamed` fields. */
export function decodePart(bytes: Uint8Array, hasNamed: boolean): Container {
  if (!hasNamed) return decodeInnerTwelve(bytes, bytes)
  const container = isPlain(bytes) && !isFormat1(bytes) && unlessRefused(() => decode(bytes))
  if (!container) throw malformedPart()
  return container
}

/** Format 1 inside another format. The Go SDK never wrote that, so a missing root certificate is damage here. */
function decodeInnerTwelve(bytes: Uint8Array, source: Uint8Array): Container {
  const twelve = unlessRefused(() => readTwelve(bytes))
  if (!twelve || twelve.rootLost) throw malformedPart()
  return Container.view(twelve, source)
}

/** Every fault inside a part is `malformed`, even one that would be `truncated` in a file. */
export function malformedPart(): ErafError {
  return new ErafError('malformed', 'The container has damaged fields.', 'Get it again.')
}
