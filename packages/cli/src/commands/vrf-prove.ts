import { prove } from '@eraf/vrf'
import { type Args, defineCommand } from '../frame/command.js'
import { safeJson } from '../io/terminal.js'
import { OPEN, Opener } from './shared/open.js'
import { OUTPUT, writeOutput } from './shared/output.js'

const positionals = { file: { value: 'FILE' } } as const
const flags = {
  seed: { value: 'N', required: true, help: 'the seed, in decimal or in hex after 0x' },
  blockHash: { value: 'HEX', help: "a coordinator request's block hash; --seed is then its pre-seed" },
  ...OUTPUT,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  examples: ['vrf prove oracle.eraf --seed 42 -o new-proof.json'],
  run,
})

async function run(args: Given): Promise<void> {
  const container = await new Opener(args).openFile(args.file)
  const result = await prove(container, args.seed, { blockHash: args.blockHash })
  container.wipe()
  await writeOutput(args, `${safeJson(result, 2)}\n`)
}
