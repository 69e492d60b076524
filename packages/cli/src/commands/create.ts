import { Container } from '@eraf/core'
import { defineCommand } from '../frame/command.js'
import { FIELDS, readFieldChanges } from './shared/fields.js'
import { OUTPUT } from './shared/output.js'
import { PLAIN, SEAL, writeNewContainer } from './shared/seal.js'

export default defineCommand({
  flags: { ...OUTPUT, ...FIELDS, ...SEAL, ...PLAIN },
  details: `--field drops the line end after a value of one line, and keeps any other file byte for byte.
A container with a secret needs a recipient, or --plain.`,
  examples: [
    'create --identifier gateway-7 --token-file token.txt --to fleet.key -o device.eraf',
    'create --field API_KEY=token.txt --to fleet.key -o service.eraf',
  ],
  run: (args) => writeNewContainer(args, async () => (await readFieldChanges(args)).apply(new Container())),
})
