import { type Container, decode, ErafError, inspect } from '@eraf/core'
import { refuseGoEncrypted } from '../credentials/edit.js'
import { withNotes } from '../credentials/notes.js'
import { requireRecipient, writeNewContainer } from '../credentials/sealing.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readInput } from '../io/input.js'
import { about } from '../io/report.js'

export function run(args: Arguments): Promise<void> {
  requireRecipient(args)
  const path = args.positional(0)
  let bytes: Uint8Array
  const read = async (): Promise<Container> => {
    bytes = await readInput(path)
    if ((await about(nameOf(path), () => inspect(bytes))).format === 'sealed') {
      const hint = "To change its recipients, use 'eraf rekey FILE --key OLD --to NEW'."
      throw new ErafError('sealed', 'The container is already sealed.', hint)
    }
    const container = decode(bytes)
    refuseGoEncrypted(container, args)
    return container
  }
  return writeNewContainer(args, read, (sealed) => withNotes(args, bytes, sealed))
}
