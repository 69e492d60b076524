import { editInPlace, refuseLostRoot } from '../edit.js'
import type { Arguments } from '../interface/arguments.js'
import { Opener } from '../opening.js'
import { readSigner } from '../signer.js'

export async function run(args: Arguments): Promise<void> {
  const opener = new Opener(args)
  const sign = await readSigner(args, opener)
  await editInPlace(args, opener, (container) => {
    refuseLostRoot(container)
    return sign(container)
  })
}
