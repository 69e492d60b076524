import { defineCommand } from '../frame/command.js'
import { refuseLostRoot } from '../io/containers.js'
import { FIELD_NAMES, fieldName, missingField } from './shared/fields.js'
import { OPEN, Opener } from './shared/open.js'
import { checkOutput, OUTPUT, writeOutput } from './shared/output.js'

export default defineCommand({
  positionals: {
    file: { value: 'FILE' },
    name: { value: 'NAME', parse: fieldName, mayBeSecret: true, offers: [...FIELD_NAMES, 'version'] },
  },
  flags: { ...OUTPUT, ...OPEN },
  details: `NAME is a named field, or nonce, tag, serial-number, identifier, certificate, private-key, email, username,
token, signature, root-certificate, password or version.`,
  examples: ['get device.eraf token --key fleet.key'],
  async run(args) {
    checkOutput(args)
    const container = await new Opener(args).openFile(args.file)
    if (args.name === 'rootCertificate') refuseLostRoot(container)
    const value = container.getAny(args.name)
    if (!value) throw missingField(container, args.name)
    await writeOutput(args, value)
  },
})
