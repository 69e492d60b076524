import { Container } from '@eraf/core'
import { readFieldChanges } from '../field-options.js'
import type { Arguments } from '../interface/arguments.js'
import { writeNewContainer } from '../sealing.js'

export function run(args: Arguments): Promise<void> {
  return writeNewContainer(args, async () => {
    const container = new Container()
    await (await readFieldChanges(args)).apply(container)
    return container
  })
}
