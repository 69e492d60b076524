import { inspect } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readCrls, readTrust } from '../certificates/trust.js'
import { isWrittenOut } from '../credentials/key-arguments.js'
import { loadKeys, publicKeyFrom, readKeyFile } from '../credentials/key-files.js'
import { keyPassphrase, Opener } from '../credentials/opening.js'
import type { Arguments } from '../interface/arguments.js'
import { readInput } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { print } from '../io/terminal.js'
import { sourcePublicKey } from '../plugins/key-sources.js'

export async function run(args: Arguments): Promise<void> {
  if (args.has('signer') === args.has('trust')) {
    throw new UsageError('Say whom to trust, in one way.', 'Give either --signer PUBLIC-KEY or --trust ROOTS.')
  }
  for (const option of ['name', 'crl'] as const) {
    if (args.has(option) && !args.has('trust')) throw new UsageError(`--${option} goes with --trust.`)
  }
  const trust = await readTrust(args)
  const crl = await readCrls(args)
  const bytes = await readInput(args.positional(0))
  const opener = new Opener(args)
  const info = inspect(bytes)
  opener.checkContextApplies(info)
  opener.warnIfPlain(args.positional(0), info)
  const container = await opener.openEither(bytes, info)
  const context = args.text('signature-context')

  if (trust) {
    const { verifySigner } = await import('@eraf/x509')
    const { subject } = await verifySigner(container, { trust, crl, context, name: args.text('name') })
    return print(`Signed by ${printable(subject)}`)
  }
  const key = await readSigner(args, args.required('signer'))
  await (await loadKeys()).verify(container, key, { context })
  print(`Signed by the ${key.type} key ${Buffer.from(key.id).toString('hex')}`)
}

async function readSigner(args: Arguments, key: string): Promise<PublicKey> {
  const passphrase = keyPassphrase(args, key)
  if (isWrittenOut(key)) return about('The key that is written out', () => publicKeyFrom(key, passphrase))
  return (await sourcePublicKey(key)) ?? readKeyFile(key, publicKeyFrom, passphrase)
}
