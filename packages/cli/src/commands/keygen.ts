import { formatSecretKey, generateSecretKey } from '@eraf/core'
import { type Arguments, checkChoice } from '../interface/arguments.js'
import { loadKeys } from '../key-files.js'
import { checkOutput, outputPath, writeOutput } from '../output.js'
import { UsageError } from '../report.js'
import { write } from '../terminal.js'

export async function run(args: Arguments): Promise<void> {
  const type = args.text('type') ?? 'secret'
  if (args.has('bits') && type !== 'rsa') throw new UsageError('--bits is for --type rsa.')
  if (type === 'secret') return writeOutput(args, formatSecretKey(generateSecretKey()), { summary: 'a secret key' })

  const { generateKey, keyTypes } = await loadKeys()
  checkChoice('key type', type, ['secret', ...keyTypes().map(({ name }) => name)])
  const path = outputPath(args)
  checkOutput(args)
  if (path !== '-') checkOutput(args, `${path}.pub`)
  const { privateKey, publicKey } = await generateKey(type, { bits: args.number('bits') })
  await writeOutput(args, privateKey.toPem(), { summary: 'the private key' })
  if (path === '-') write(2, publicKey.toPem())
  else await writeOutput(args, publicKey.toPem(), { path: `${path}.pub`, summary: 'the public key' })
}
