import { encryptValue } from '@eraf/config-value'
import { defineCommand } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readProtected, readSecretText } from '../io/input.js'
import { OUTPUT, writeOutput } from './shared/output.js'

export default defineCommand({
  positionals: { file: { value: 'FILE', optional: true } },
  flags: {
    key: { value: 'F', required: true, parse: fileName, help: 'the config-value key' },
    legacy: { help: 'use the old, weaker encryption, for a reader that knows no other' },
    ...OUTPUT,
  },
  examples: ['config-value encrypt token.txt --key config.key'],
  async run(args) {
    const key = await readProtected(args.key)
    const text = await readSecretText(args.file ?? '-', 'Value')
    await writeOutput(args, `${await encryptValue(text, key, { legacy: args.legacy })}\n`)
  },
})
