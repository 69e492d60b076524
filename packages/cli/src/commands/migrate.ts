import { decode } from '@eraf/core'
import { decryptGoFields, findGoKey } from '@eraf/crypto-aesgcm/go'
import { type Args, defineCommand } from '../frame/command.js'
import { secretFileName } from '../frame/values.js'
import { nameOf, readInput, readKept } from '../io/input.js'
import { inspectFile } from '../io/inspect-file.js'
import { about, UsageError } from '../io/report.js'
import { warn } from '../io/terminal.js'
import { OUTPUT } from './shared/output.js'
import { PLAIN, SEAL, writeNewContainer } from './shared/seal.js'

const positionals = { file: { value: 'FILE' } } as const
const flags = {
  goKey: {
    value: 'F',
    required: true,
    parse: secretFileName,
    help: "the Go program's AES key: raw, typed, hex or base64",
  },
  goNonce: { value: 'HEX', help: "its nonce, if that is not in the container's nonce field" },
  ...OUTPUT,
  ...SEAL,
  ...PLAIN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  examples: ['migrate old.eraf --go-key go.key --to fleet.key -o new.eraf'],
  run,
})

async function run(args: Given): Promise<void> {
  const hex = args.goNonce
  if (hex !== undefined && !/^[\da-f]{24}$/i.test(hex)) throw new UsageError('--go-nonce takes 24 hex digits.')
  const options = { nonce: hex === undefined ? undefined : Buffer.from(hex, 'hex') }

  await writeNewContainer(args, async () => {
    const path = args.file
    const [bytes, keyFile] = [await readInput(path), await readKept(args.goKey)]
    await about(nameOf(path), () => inspectFile(bytes))
    const encrypted = await about(nameOf(path), () => decode(bytes))
    return decryptGoFields(encrypted, findGoKey(encrypted, keyFile, options), options)
  })
  warn(
    'Replace these credentials if anyone else may have seen the old file. The Go SDK reuses one nonce for all ' +
      'fields, so whoever has that file and the certificate can read the private key and token without the AES key.',
  )
}
