import { type Certificate, parseCertificates } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { nameOf, readKept } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { say } from '../io/terminal.js'
import { AccessReport } from '../views/access-report.js'
import { checkAuthority, withAuthority } from './certificates/authority.js'
import { runBatch, Warnings } from './certificates/batch.js'
import { CA, CA_CONTEXT, certificateOptions, PROFILE, SIGNING } from './certificates/flags.js'
import { recorderOf } from './certificates/record.js'
import { type Renewal, renewFile } from './certificates/renew-file.js'
import { readCrls, readTrust, TRUST } from './certificates/trust.js'
import { FIELDS } from './shared/fields.js'
import { OPEN, Opener } from './shared/open.js'
import { RESEAL, Resealer } from './shared/reseal.js'
import { SIGNER } from './shared/signer.js'

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  ...CA,
  ...CA_CONTEXT,
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'renew only what ends this soon' },
  newKey: { help: 'replace the private key too' },
  ...SIGNING,
  ...TRUST,
  rootCertificate: FIELDS.rootCertificate,
  profile: PROFILE,
  ...SIGNER,
  ...RESEAL,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `A folder means its .eraf files. All else in a file is kept.
Only what this CA issued is renewed, or what chains to --trust, and nothing that --crl revokes.`,
  examples: ['cert renew gateway-8.eraf --ca ca.eraf --key fleet.key --expires-within 30'],
  run,
})

async function run(args: Given): Promise<boolean> {
  checkUsage(args)
  const [signing, dueDays] = [certificateOptions(args), args.expiresWithin]
  const files = await filesOf(args.files)
  const opener = new Opener(args)
  const options = {
    ...signing,
    newKey: args.newKey,
    profile: args.profile,
    trust: await readTrust(args),
    crl: await readCrls(args),
    roots: args.rootCertificate !== undefined ? await readRoots(args.rootCertificate) : undefined,
    signer: args.signer !== undefined ? await opener.privateKey(args.signer) : undefined,
    signatureContext: args.signatureContext,
  }
  // A bad key file is one error, not one for each container.
  await opener.offered()

  return withAuthority(args, opener, async ({ ca, caKey }) => {
    await checkAuthority({ ca, caKey })
    const [warnings, access] = [new Warnings(), new AccessReport()]
    const renewal: Renewal = {
      args,
      opener,
      ca,
      options: { ...options, caKey },
      dueDays,
      resealer: new Resealer(args, opener),
      record: recorderOf(args),
      warnings,
      access,
    }
    let renewed = 0
    const work = async (file: string): Promise<string> => {
      if (!(await renewFile(file, renewal))) return 'not due'
      renewed++
      return 'renewed'
    }
    const passed = await runBatch(files, {
      activity: 'Renewing',
      warnings,
      fileOf: (file) => file,
      work,
      summarize: () => access.print(),
    })
    if (options.newKey && renewed > 0) {
      say("An old key works until its certificate ends, unless 'eraf cert revoke' revokes that.")
    }
    return passed
  })
}

async function readRoots(path: string): Promise<Certificate[]> {
  const file = await readKept(path)
  return about(nameOf(path), () => parseCertificates(file))
}

function checkUsage(args: Given): void {
  if (args.files.includes('-')) throw new UsageError("'eraf cert renew' works in place.", 'Name a file or folder.')
  if (args.type !== undefined && !args.newKey) throw new UsageError('--type is for a new key.', 'Add --new-key.')
  if (args.signatureContext !== undefined && args.signer === undefined) {
    throw new UsageError('--signature-context is for signing.', 'Add --signer KEY.')
  }
}
