import { type VrfKey, verify } from '@eraf/vrf'
import { inspectIfContainer } from '../credentials/key-files.js'
import { type Args, defineCommand } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readInput } from '../io/input.js'
import { print } from '../io/terminal.js'

const isHexPublicKey = (value: string): boolean => /^(0x[\da-f]+|[\da-f]{64,130})$/i.test(value)

const positionals = { proof: { value: 'PROOF' } } as const
const flags = {
  publicKey: {
    value: 'KEY',
    required: true,
    parse: (key: string, flag: string) => (isHexPublicKey(key) ? key : fileName(key, flag)),
    help: "the prover's key: a file, or the public key or key hash in hex",
  },
  seed: { value: 'N', required: true, help: 'the seed, in decimal or in hex after 0x' },
  blockHash: { value: 'HEX', help: "a coordinator request's block hash; --seed is then its pre-seed" },
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  examples: ['vrf verify proof.json --public-key oracle.key.pub --seed 42'],
  run,
})

async function run(args: Given): Promise<void> {
  const named = args.publicKey
  const key = isHexPublicKey(named) ? named : await readKeyOrContainer(named)
  const options = { key, seed: args.seed, blockHash: args.blockHash }
  print((await verify(await readInput(args.proof), options)).output)
}

async function readKeyOrContainer(path: string): Promise<VrfKey> {
  const file = await readInput(path)
  return inspectIfContainer(file)?.container ?? file
}
