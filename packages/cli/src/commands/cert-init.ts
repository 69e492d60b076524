import { beginRecord } from '@eraf/ca'
import type { Container } from '@eraf/core'
import { certificate, createAuthority } from '@eraf/x509'
import { defineCommand, given, pick, type Values } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { UsageError } from '../io/report.js'
import { onWarning } from '../io/terminal.js'
import { openRecord } from '../plugins/records.js'
import { authorityOf, caFile, keyOf } from './certificates/authority.js'
import { CA, CONSTRAINTS, SIGNING, SUBJECT } from './certificates/flags.js'
import { Opener } from './shared/open.js'
import { outputPath } from './shared/output.js'
import { namesRecipient, OPEN_AND_WRITE, Sealer, writeNewContainer } from './shared/seal.js'

const flags = {
  ...SUBJECT,
  ...SIGNING,
  ...CA,
  ca: { value: 'CA', parse: fileName, help: "the parent authority's container" },
  caKey: { ...CA.caKey, repeats: true },
  record: { ...CA.record, help: "its record, or with --ca the parent's, if not 'issued' beside it; or postgres://…" },
  ...CONSTRAINTS,
  ...OPEN_AND_WRITE,
} as const

export default defineCommand({
  flags,
  details: `The key is p256 unless --type says otherwise. It is valid for 3,650 days.
It begins the CA's record, the folder 'issued' beside its file. Keep the two together.
With --ca it is an intermediate. A --ca-key that is not the parent's is the new authority's key.`,
  examples: [
    'cert init --name "Fleet CA" --to fleet.key -o new-ca.eraf',
    'cert init --name "Plant 4" --ca new-ca.eraf --key fleet.key --permit plant4.example --to fleet.key -o plant4.eraf',
  ],
  async run(args) {
    if (!given(args, 'name', 'subject')) throw new UsageError('--name is missing.')
    if (given(args, 'key', 'passphraseFile') && !given(args, 'ca', 'caKey')) {
      throw new UsageError('There is no container to open.', 'Name the parent with --ca, or seal with --to.')
    }
    if (!args.ca && args.context !== undefined && !namesRecipient(args)) {
      throw new UsageError('--context is for sealing, and there is nobody to seal to.', 'Add --to KEY.')
    }
    // A CA's certificates are public, and 'cert status' and 'access check' read them without a key.
    const isSealed = namesRecipient(args) || (await new Sealer(args).forNewFile(outputPath(args))).to
    if (isSealed && args.clear.length === 0) args.clear.push(['certificate', 'rootCertificate'])
    await writeNewContainer(args, () => create(args), { secret: args.caKey.length > 0 ? undefined : 'privateKey' })
  },
})

async function create(args: Values<typeof flags>): Promise<Container> {
  const opener = new Opener(args)
  const parent = args.ca ? await opener.openFile(args.ca) : undefined
  const keys = []
  for (const name of args.caKey) keys.push(await (parent ? keyOf(parent, name, opener) : opener.privateKey(name)))
  // The parent's certificate tells which key is the parent's. Another is the new authority's.
  const caKey = parent && keys.find(({ publicKey }) => publicKey.fingerprint === certificate(parent).keyFingerprint)
  const [key, another] = keys.filter((each) => each !== caKey)
  if (another) throw new UsageError('There are too many of --ca-key.', "Give the parent's, the new one's, or both.")

  const wanted = pick(args, 'name', 'organization', 'subject', 'type', 'days', 'crlUrl', 'pathLength', 'permit')
  const options = { ...wanted, key, onWarning }
  const above = args.ca && parent && (await authorityOf(parent, { ...args, ca: args.ca }, { caKey }))
  const ca = await (above ? above.createIntermediate(options) : createAuthority(options))
  const record = above ? undefined : await openRecord(args.record)
  await beginRecord(ca, { file: caFile(outputPath(args)), record, caKey: key, clockIsRight: args.clockIsRight })
  return ca
}
