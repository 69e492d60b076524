import { verify } from '@eraf/vrf'
import { defineCommand, type Parser } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { ifContainer } from '../io/containers.js'
import { readInput } from '../io/input.js'
import { print } from '../io/terminal.js'

const HEX_KEY = /^(0x[\da-f]+|[\da-f]{64,130})$/i
const hexOrFile: Parser = (key, flag) => (HEX_KEY.test(key) ? key : fileName(key, flag))

export default defineCommand({
  positionals: { proof: { value: 'PROOF' } },
  flags: {
    publicKey: {
      value: 'KEY',
      required: true,
      parse: hexOrFile,
      help: "a file, or the prover's key or key hash in hex",
    },
    seed: { value: 'N', required: true, help: 'the seed, in decimal or in hex after 0x' },
    blockHash: { value: 'HEX', help: "a coordinator request's block hash; --seed is then its pre-seed" },
  },
  examples: ['vrf verify proof.json --public-key oracle.key.pub --seed 42'],
  async run({ proof, publicKey, seed, blockHash }) {
    const file = HEX_KEY.test(publicKey) ? undefined : await readInput(publicKey)
    const key = file ? (ifContainer(file)?.container ?? file) : publicKey
    print((await verify(await readInput(proof), { key, seed, blockHash })).output)
  },
})
