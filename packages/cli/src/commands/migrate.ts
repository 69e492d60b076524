import { decode } from '@eraf/core'
import { fromHex } from '@eraf/core/utils'
import { decryptGoFields, findGoKey } from '@eraf/crypto-aesgcm/go'
import { defineCommand, FILE, type Parser } from '../frame/command.js'
import { secretFileName } from '../frame/values.js'
import { readContainer } from '../io/containers.js'
import { readProtected } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { warn } from '../io/terminal.js'
import { OUTPUT } from './shared/output.js'
import { PLAIN, SEAL, writeNewContainer } from './shared/seal.js'

const nonce: Parser<Uint8Array | undefined> = (hex, flag) => {
  if (/^[\da-f]{24}$/i.test(hex)) return fromHex(hex)
  throw new UsageError(`${flag} takes 24 hex digits.`)
}

export default defineCommand({
  positionals: FILE,
  flags: {
    goKey: { value: 'F', required: true, parse: secretFileName, help: "Go's AES key: raw, typed, hex or base64" },
    goNonce: { value: 'HEX', parse: nonce, help: "its nonce, if that is not in the container's nonce field" },
    ...OUTPUT,
    ...SEAL,
    ...PLAIN,
  },
  examples: ['migrate old.eraf --go-key go.key --to fleet.key -o new.eraf'],
  async run(args) {
    const options = { nonce: args.goNonce }
    await writeNewContainer(args, async () => {
      const { bytes } = await readContainer(args.file)
      const encrypted = await about(args.file, () => decode(bytes))
      return decryptGoFields(encrypted, findGoKey(encrypted, await readProtected(args.goKey), options), options)
    })
    warn(
      'Replace these credentials if anyone else may have seen the old file. The Go SDK reuses one nonce for all ' +
        'fields, so whoever has that file and the certificate can read the private key and token without the AES key.',
    )
  },
})
