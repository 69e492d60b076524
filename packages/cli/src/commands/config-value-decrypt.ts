import { decryptFile } from '@eraf/config-value'
import { type Args, defineCommand } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readKept } from '../io/input.js'
import { OUTPUT, writeOutput } from './shared/output.js'

const positionals = { file: { value: 'FILE', optional: true } } as const
const flags = {
  key: { value: 'F', required: true, parse: fileName, help: 'the config-value key' },
  ...OUTPUT,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  examples: ['config-value decrypt app.yml --key config.key'],
  run,
})

async function run(args: Given): Promise<void> {
  const key = await readKept(args.key)
  await writeOutput(args, await decryptFile(await readKept(args.file ?? '-'), key))
}
