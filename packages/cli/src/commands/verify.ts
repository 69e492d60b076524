import { toHex } from '@eraf/core/utils'
import { type PublicKey, signatureInfo } from '@eraf/keys'
import '@eraf/keys/register'
import { verifySender } from '@eraf/x509'
import { isWrittenOut } from '../credentials/key-arguments.js'
import { type Args, defineCommand, given } from '../frame/command.js'
import { keyName } from '../frame/values.js'
import { nameOf, readInput, readKept } from '../io/input.js'
import { inspectFile } from '../io/inspect-file.js'
import { about, UsageError } from '../io/report.js'
import { print } from '../io/terminal.js'
import { sourcePublicKey } from '../plugins/key-sources.js'
import { readCrls, readTrust, TRUST } from './certificates/trust.js'
import { keyPassphrase, OPEN_EITHER, Opener } from './shared/open.js'
import { SIGNER } from './shared/signer.js'

const positionals = { file: { value: 'FILE' } } as const
const flags = {
  signer: { value: 'KEY', parse: keyName, help: "the signer's public key or certificate" },
  ...TRUST,
  name: { value: 'NAME', help: 'who must have signed: a subject, a common name or an alternative name' },
  signatureContext: { value: 'T', mayBeSecret: true, help: SIGNER.signatureContext.help },
  ...OPEN_EITHER,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `With --signer, that key must have signed. With --trust, the signer's certificate must chain to ROOTS:
the container's own, or the one after --signer. Its subject, not the identifier field, is who signed.`,
  examples: ['verify signed.eraf --signer ops.key.pub', 'verify signed.eraf --trust root.pem --name gateway-7'],
  run,
})

async function run(args: Given): Promise<void> {
  if (given(args, 'signer', 'trust').length === 0) {
    throw new UsageError('Say whom to trust.', 'Give --signer PUBLIC-KEY or --trust ROOTS.')
  }
  for (const option of given(args, 'name', 'crl')) {
    if (args.trust.length === 0) throw new UsageError(`--${option} goes with --trust.`)
  }
  const opener = new Opener(args)
  const options = {
    trust: await readTrust(args, opener),
    crl: await readCrls(args),
    passphrase: keyPassphrase(args)(args.signer ?? ''),
    name: args.name,
    context: args.signatureContext,
  }
  const bytes = await readInput(args.file)
  const info = await about(nameOf(args.file), () => inspectFile(bytes))
  if (opener.context !== undefined) opener.checkExpected(info)
  opener.warnIfPlain(args.file, info)
  const container = await opener.openEither(bytes, info)
  const signer = args.signer === undefined ? undefined : await readSigner(args.signer, signatureInfo(container)?.keyId)
  const { publicKey, certificate } = await verifySender(container, { ...options, signer }).finally(() =>
    container.wipe(),
  )

  const key = `the ${publicKey.type} key ${toHex(publicKey.id)}`
  const holder = certificate && (certificate.subject || certificate.names[0])
  // Without roots, nobody has vouched for the name in the certificate.
  print(`Signed by ${options.trust ? holder : holder ? `${key}, whose certificate says ${holder}` : key}`)
}

/** A key service may hold several versions of a key, so it is told which one signed. */
async function readSigner(key: string, keyId: Uint8Array | undefined): Promise<PublicKey | Uint8Array | string> {
  return isWrittenOut(key) ? key : ((await sourcePublicKey(key, keyId)) ?? readKept(key))
}
