import { editInPlace, refuseLostRoot } from '../credentials/edit.js'
import { Opener } from '../credentials/opening.js'
import { readSigner } from '../credentials/signer.js'
import type { Arguments } from '../interface/arguments.js'

export async function run(args: Arguments): Promise<void> {
  const opener = new Opener(args)
  const sign = await readSigner(args, opener)
  await editInPlace(args, opener, (container) => {
    refuseLostRoot(container)
    return sign(container)
  })
}
