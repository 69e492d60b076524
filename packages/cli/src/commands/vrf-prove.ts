import { prove } from '@eraf/vrf'
import { defineCommand, FILE } from '../frame/command.js'
import { safeJson } from '../io/terminal.js'
import { OPEN, Opener } from './shared/open.js'
import { OUTPUT, writeOutput } from './shared/output.js'

export default defineCommand({
  positionals: FILE,
  flags: {
    seed: { value: 'N', required: true, help: 'the seed, in decimal or in hex after 0x' },
    blockHash: { value: 'HEX', help: "a coordinator request's block hash; --seed is then its pre-seed" },
    ...OUTPUT,
    ...OPEN,
  },
  examples: ['vrf prove oracle.eraf --seed 42 -o new-proof.json'],
  async run(args) {
    const result = await prove(await new Opener(args).openFile(args.file), args.seed, { blockHash: args.blockHash })
    await writeOutput(args, `${safeJson(result, 2)}\n`)
  },
})
