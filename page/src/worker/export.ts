// A container's certificates and key, in the formats of other programs.
import { type Bytes, type Container, decode } from '@eraf/core'
import { describeFailure, Refusal } from '../failure.js'
import type { Exporting } from '../protocol.js'

const OMIT_NAMED = 'Tick “Leave out the named fields”, and try again.'
const SAVE_BY_HAND = 'Save the fields one by one under “Contents”, or ask the sender for a corrected container.'

export async function exportWith(
  { plain, omitNamed }: Exporting,
  write: (container: Container) => Bytes | Promise<Bytes>,
): Promise<Bytes> {
  const container = decode(plain)
  if (omitNamed) container.named.clear()
  try {
    return await write(container)
  } catch (error) {
    const failure = describeFailure(error)
    throw new Refusal({ ...failure, hint: failure.code === 'fields_lost' ? OMIT_NAMED : SAVE_BY_HAND })
  }
}
