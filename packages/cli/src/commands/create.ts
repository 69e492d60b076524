import { Container } from '@eraf/core'
import { defineCommand } from '../frame/command.js'
import { FIELDS, readFieldChanges } from './shared/fields.js'
import { OUTPUT } from './shared/output.js'
import { PLAIN, SEAL, writeNewContainer } from './shared/seal.js'

export default defineCommand({
  flags: { ...OUTPUT, ...FIELDS, ...SEAL, ...PLAIN },
  examples: [
    'create --identifier gateway-7 --token-file token.txt --to fleet.key -o device.eraf',
    'create --field API_KEY=token.txt --to fleet.key -o service.eraf',
  ],
  async run(args) {
    const changes = await readFieldChanges(args)
    await writeNewContainer(args, async () => {
      const container = new Container()
      await changes.apply(container)
      return container
    })
  },
})
