import { defineCommand } from '../frame/command.js'
import { OPEN, Opener } from './shared/open.js'
import { editInPlace, RESEAL } from './shared/reseal.js'
import { readSigner, SIGNER, type Signer } from './shared/signer.js'

export default defineCommand({
  positionals: { file: { value: 'FILE' } },
  flags: { ...SIGNER, signer: { ...SIGNER.signer, required: true }, ...RESEAL, ...OPEN },
  examples: ['sign device.eraf --signer ops.key --key fleet.key'],
  async run(args) {
    const opener = new Opener(args)
    await editInPlace(args, opener, args.file, (await readSigner(args, opener)) as Signer)
  },
})
