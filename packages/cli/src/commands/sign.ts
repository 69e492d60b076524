import { defineCommand, FILE } from '../frame/command.js'
import { OPEN } from './shared/open.js'
import { RESEAL, Resealer } from './shared/reseal.js'
import { readSigner, SIGNER } from './shared/signer.js'

export default defineCommand({
  positionals: FILE,
  flags: { ...SIGNER, signer: { ...SIGNER.signer, required: true }, ...RESEAL, ...OPEN },
  examples: ['sign device.eraf --signer ops.key --key fleet.key'],
  async run(args) {
    const resealer = new Resealer(args)
    await resealer.editInPlace(args.file, await readSigner(args, resealer.opener))
  },
})
