import type { BytesOrText } from '../bytes.js'
import { ErafError } from '../errors.js'
import { checkFormatNumber } from '../sealed/sealed-layout.js'
import { dearmor, isPlain } from '../text/armor.js'
import { type Container, viewContainer } from './container.js'
import { checkPlain } from './plain-layout.js'

/** Reads a plain container, binary or armored. The result views binary input without copying it. */
export function decode(input: BytesOrText): Container {
  const bytes = input instanceof Uint8Array && isPlain(input) ? input : dearmor(input)
  if (isPlain(bytes)) return viewContainer(bytes, checkPlain(bytes))
  checkFormatNumber(bytes)
  throw new ErafError('sealed', 'The container is sealed.', 'Open it with unseal and a key.')
}
