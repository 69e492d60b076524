import { beginRecord, type IntermediateOptions } from '@eraf/ca'
import type { Container } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { certificate, createAuthority } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { UsageError } from '../io/report.js'
import { caFile, keyOf, withOpened, withRecord } from './certificates/authority.js'
import { onWarning } from './certificates/batch.js'
import { CA, CONSTRAINTS, SIGNING, SUBJECT } from './certificates/flags.js'
import { OPEN, Opener } from './shared/open.js'
import { OUTPUT, outputPath } from './shared/output.js'
import { NEW_CONTEXT, namesRecipient, PLAIN, SEAL, Sealer, writeNewContainer } from './shared/seal.js'

const flags = {
  ...SUBJECT,
  ...SIGNING,
  ...CA,
  ca: { value: 'CA', parse: fileName, help: "the parent authority's container" },
  caKey: { ...CA.caKey, repeats: true },
  record: { ...CA.record, help: "its record, or with --ca the parent's, if not 'issued' beside it; or postgres://…" },
  ...CONSTRAINTS,
  ...OUTPUT,
  ...SEAL,
  ...NEW_CONTEXT,
  ...PLAIN,
  ...OPEN,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `The key is p256 unless --type says otherwise. It is valid for 3,650 days.
It begins the CA's record, the folder 'issued' beside its file. Keep the two together.
With --ca it is an intermediate. A --ca-key that is not the parent's is the new authority's key.`,
  examples: [
    'cert init --name "Fleet CA" --to fleet.key -o new-ca.eraf',
    'cert init --name "Plant 4" --ca new-ca.eraf --key fleet.key --permit plant4.example --to fleet.key -o plant4.eraf',
  ],
  run,
})

async function run(args: Given): Promise<void> {
  const opener = new Opener(args)
  if (args.name === undefined && args.subject === undefined) throw new UsageError('--name is missing.')
  if (args.ca === undefined && args.caKey.length === 0 && opener.explicit) {
    throw new UsageError('There is no container to open.', 'Name the parent with --ca, or seal with --to.')
  }
  if (args.ca === undefined && args.context !== undefined && !namesRecipient(args)) {
    throw new UsageError('--context is for sealing, and there is nobody to seal to.', 'Add --to KEY.')
  }
  // A CA's certificates are public, and 'cert status' and 'access check' read them without a key.
  const isSealed = namesRecipient(args) || (await new Sealer(args).forNewFile(outputPath(args))).to
  const clear: Given['clear'] = isSealed && args.clear.length === 0 ? [['certificate', 'rootCertificate']] : args.clear
  return writeNewContainer({ ...args, clear }, () => create(args, opener), { holdsSecret: args.caKey.length === 0 })
}

async function create(args: Given, opener: Opener): Promise<Container> {
  const { name, organization, subject, type, days, crlUrl, pathLength, permit, clockIsRight } = args
  const parent = args.ca === undefined ? undefined : await opener.openFile(args.ca)
  try {
    const keys: PrivateKey[] = []
    for (const each of args.caKey) keys.push(await (parent ? keyOf(parent, each, opener) : opener.privateKey(each)))
    // The parent's certificate tells which key is its own. Another is the new authority's.
    const caKey = parent && keys.find(({ publicKey }) => publicKey.fingerprint === certificate(parent).keyFingerprint)
    const [key, another] = keys.filter((each) => each !== caKey)
    if (another) throw new UsageError('There are too many of --ca-key.', "Give the parent's, the new one's, or both.")
    const options: IntermediateOptions = {
      name,
      organization,
      subject,
      type,
      days,
      crlUrl,
      pathLength,
      permit,
      key,
      onWarning,
    }
    const ca =
      parent && args.ca !== undefined
        ? await withOpened({ ...args, ca: args.ca }, parent, (above) => above.createIntermediate(options), { caKey })
        : await createAuthority(options)
    const file = caFile(outputPath(args))
    await withRecord(parent ? undefined : args.record, (record) =>
      beginRecord(ca, { file, record, caKey: key, clockIsRight }),
    )
    return ca
  } finally {
    parent?.wipe()
  }
}
