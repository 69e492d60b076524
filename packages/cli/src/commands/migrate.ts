import { decode } from '@eraf/core'
import { decryptGoFields, findGoKey } from '@eraf/crypto-aesgcm/go'
import { requireRecipient, writeNewContainer } from '../credentials/sealing.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readInput, readKept } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { warn } from '../io/terminal.js'

export async function run(args: Arguments): Promise<void> {
  requireRecipient(args)
  const hex = args.text('go-nonce')
  if (hex !== undefined && !/^[\da-f]{24}$/i.test(hex)) throw new UsageError('--go-nonce takes 24 hex digits.')
  const options = { nonce: hex === undefined ? undefined : Buffer.from(hex, 'hex') }

  await writeNewContainer(args, async () => {
    const path = args.positional(0)
    const [bytes, keyFile] = [await readInput(path), await readKept(args.required('go-key'))]
    const encrypted = await about(nameOf(path), () => decode(bytes))
    return decryptGoFields(encrypted, findGoKey(encrypted, keyFile, options), options)
  })
  warn(
    'Replace these credentials if anyone else may have seen the old file. The Go SDK reuses one nonce for all ' +
      'fields, so whoever has that file and the certificate can read the private key and token without the AES key.',
  )
}
