import { Container } from '@eraf/core'
import { writeNewContainer } from '../credentials/sealing.js'
import { readFieldChanges } from '../fields/field-options.js'
import type { Arguments } from '../interface/arguments.js'

export function run(args: Arguments): Promise<void> {
  return writeNewContainer(args, async () => {
    const container = new Container()
    await (await readFieldChanges(args)).apply(container)
    return container
  })
}
