import { decryptFile } from '@eraf/config-value'
import { defineCommand } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readProtected } from '../io/input.js'
import { OUTPUT, writeOutput } from './shared/output.js'

export default defineCommand({
  positionals: { file: { value: 'FILE', optional: true } },
  flags: { key: { value: 'F', required: true, parse: fileName, help: 'the config-value key' }, ...OUTPUT },
  examples: ['config-value decrypt app.yml --key config.key'],
  async run(args) {
    const key = await readProtected(args.key)
    await writeOutput(args, await decryptFile(await readProtected(args.file ?? '-'), key))
  },
})
