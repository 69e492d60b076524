import { formatSecretKey, generateSecretKey } from '@eraf/core'
import { loadKeys } from '../credentials/key-files.js'
import { type Arguments, checkChoice } from '../interface/arguments.js'
import { statusOf } from '../io/file-status.js'
import { checkOutput, isStandardOutput, outputPath, writeOutput } from '../io/output.js'
import { UsageError } from '../io/report.js'
import { write } from '../io/terminal.js'

export async function run(args: Arguments): Promise<void> {
  const type = args.text('type') ?? 'secret'
  if (args.has('bits') && type !== 'rsa') throw new UsageError('--bits is for --type rsa.')
  if (type === 'secret') return writeOutput(args, formatSecretKey(generateSecretKey()), { summary: 'a secret key' })

  const { generateKey, keyTypes } = await loadKeys()
  checkChoice('key type', type, ['secret', ...keyTypes().map(({ name }) => name)])
  const path = outputPath(args)
  // A pipe or a device has no folder to put a second file in.
  const isStream = isStandardOutput(path) || statusOf(path)?.isFile() === false
  const bits = args.number('bits')
  if (bits !== undefined && (bits % 256 !== 0 || bits < 2048 || bits > 8192)) {
    throw new UsageError('--bits takes a multiple of 256 from 2048 to 8192.')
  }
  checkOutput(args)
  if (!isStream) checkOutput(args, `${path}.pub`)
  const { privateKey, publicKey } = await generateKey(type, { bits })
  await writeOutput(args, privateKey.toPem(), { summary: 'the private key' })
  if (isStream) write(2, publicKey.toPem())
  else await writeOutput(args, publicKey.toPem(), { path: `${path}.pub`, summary: 'the public key' })
}
