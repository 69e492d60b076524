import { type VrfKey, verify } from '@eraf/vrf'
import { isHexPublicKey } from '../file-names.js'
import { readInput } from '../input.js'
import type { Arguments } from '../interface/arguments.js'
import { inspectIfContainer } from '../key-files.js'
import { print } from '../terminal.js'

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
