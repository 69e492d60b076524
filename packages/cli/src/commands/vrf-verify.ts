import { type VrfKey, verify } from '@eraf/vrf'
import { inspectIfContainer } from '../credentials/key-files.js'
import type { Arguments } from '../interface/arguments.js'
import { isHexPublicKey } from '../interface/file-names.js'
import { readInput } from '../io/input.js'
import { print } from '../io/terminal.js'

export async function run(args: Arguments): Promise<void> {
  const named = args.required('public-key')
  const key = isHexPublicKey(named) ? named : await readKeyOrContainer(named)
  const options = { key, seed: args.required('seed'), blockHash: args.text('block-hash') }
  print((await verify(await readInput(args.positional(0)), options)).output)
}

async function readKeyOrContainer(path: string): Promise<VrfKey> {
  const file = await readInput(path)
  return inspectIfContainer(file)?.container ?? file
}
