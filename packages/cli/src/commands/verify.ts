import { inspect } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { isWrittenOut } from '../credentials/key-arguments.js'
import { loadKeys, publicKeyFrom, readKeyFile } from '../credentials/key-files.js'
import { type Args, defineCommand, given } from '../frame/command.js'
import { keyName } from '../frame/values.js'
import { readInput } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { print } from '../io/terminal.js'
import { sourcePublicKey } from '../plugins/key-sources.js'
import { NAME } from './certificates/flags.js'
import { readCrls, readTrust, TRUST } from './certificates/trust.js'
import { keyPassphrase, OPEN, Opener } from './shared/open.js'
import { SIGNER } from './shared/signer.js'

const positionals = { file: { value: 'FILE' } } as const
const flags = {
  signer: { value: 'KEY', parse: keyName, help: "the signer's public key" },
  ...TRUST,
  name: NAME,
  signatureContext: { value: 'T', help: SIGNER.signatureContext.help },
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `Give --signer, or --trust: then the container's certificate must chain to ROOTS and its key
must have signed. Its subject, not the identifier field, is who signed; --name requires one.`,
  examples: ['verify signed.eraf --signer ops.key.pub', 'verify signed.eraf --trust root.pem --name gateway-7'],
  run,
})

async function run(args: Given): Promise<void> {
  if (given(args, 'signer', 'trust').length !== 1) {
    throw new UsageError('Say whom to trust, in one way.', 'Give either --signer PUBLIC-KEY or --trust ROOTS.')
  }
  for (const option of given(args, 'name', 'crl')) {
    if (args.trust.length === 0) throw new UsageError(`--${option} goes with --trust.`)
  }
  const trust = await readTrust(args)
  const crl = await readCrls(args)
  const bytes = await readInput(args.file)
  const opener = new Opener(args)
  const info = inspect(bytes)
  if (opener.context !== undefined) opener.checkExpected(info)
  opener.warnIfPlain(args.file, info)
  const container = await opener.openEither(bytes, info)
  const context = args.signatureContext

  if (trust) {
    const { verifySigner } = await import('@eraf/x509')
    const { subject } = await verifySigner(container, { trust, crl, context, name: args.name })
    return print(`Signed by ${printable(subject)}`)
  }
  const key = await readSigner(args, args.signer as string)
  await (await loadKeys()).verify(container, key, { context })
  print(`Signed by the ${key.type} key ${Buffer.from(key.id).toString('hex')}`)
}

async function readSigner(args: Given, key: string): Promise<PublicKey> {
  const passphrase = keyPassphrase(args)(key)
  if (isWrittenOut(key)) return about('The key that is written out', () => publicKeyFrom(key, passphrase))
  return (await sourcePublicKey(key)) ?? readKeyFile(key, publicKeyFrom, passphrase)
}
