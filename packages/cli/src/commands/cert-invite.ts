import { checkInviteRows, type InviteOptions, invite, inviteRows } from '@eraf/ca'
import { type Args, defineCommand, flagName, given } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { UsageError } from '../io/report.js'
import { withAuthority } from './certificates/authority.js'
import { CA, DAYS, lifetime, PROFILE, SAN, SIGNING, SUBJECT, USAGE } from './certificates/flags.js'
import { issueSheet, readSheet, type SheetWork } from './certificates/sheet.js'
import { OPEN, Opener } from './shared/open.js'
import { isStandardOutput, OUTPUT, outputPath } from './shared/output.js'
import { NEW_CONTEXT, PLAIN, SEAL, Sealer, writeNewContainer } from './shared/seal.js'

const flags = {
  ...CA,
  url: { value: 'URL', required: true, help: 'where devices find the server, as in https://ca.example:8443' },
  name: SUBJECT.name,
  organization: SUBJECT.organization,
  san: SAN,
  days: { ...DAYS, help: "the certificate's lifetime: days, or as in 12h; else the server's --days, or 90" },
  valid: { value: 'DAYS', parse: lifetime, help: 'for how long the invitation can be used (7)' },
  usage: USAGE,
  profile: PROFILE,
  crlUrl: SIGNING.crlUrl,
  from: { value: 'F', parse: fileName, help: 'a CSV file with a row for each device' },
  ignoreColumn: { value: 'NAME', repeats: true, help: 'a column of that file to pass over' },
  ...OUTPUT,
  ...SEAL,
  ...NEW_CONTEXT,
  ...PLAIN,
  ...OPEN,
} as const
type Given = Args<object, typeof flags>
type Common = Pick<InviteOptions, 'days' | 'organization' | 'usage' | 'profile' | 'crlUrl'>

export default defineCommand({
  flags,
  details: `An invitation lets one device enrol once, with 'eraf enroll' or any EST client. It fixes the names and the
lifetime. Give --name, or --from with a folder after -o. The columns are name, and optionally san, days, to,
serialNumber, identifier and email.`,
  examples: [
    'cert invite --ca ca.eraf --key fleet.key --url https://localhost:8443 --name gateway-9 --to fleet.key -o invitation.eraf',
  ],
  run(args) {
    const { days, organization, usage, profile, crlUrl } = args
    const common = { days, organization, usage, profile, crlUrl }
    return args.from === undefined ? inviteOne(args, common) : inviteMany(args, args.from, common)
  },
})

async function inviteOne(args: Given, common: Common): Promise<void> {
  const { name, san, url, valid: validDays } = args
  if (args.ignoreColumn.length > 0) throw new UsageError('--ignore-column is for --from.')
  if (name === undefined) throw new UsageError('--name is missing.')
  const options = { ...common, name, san, url, validDays }
  const make = () => withAuthority(args, new Opener(args), (authority) => invite(authority, options))
  return writeNewContainer(args, make, { holdsSecret: 'token' })
}

async function inviteMany(args: Given, path: string, issue: Common): Promise<boolean> {
  const [single] = given(args, 'name', 'san')
  if (single) {
    throw new UsageError(`${flagName(single)} is for one device, and --from has many.`, 'Use a column of the file.')
  }
  if (args.force) throw new UsageError('--from replaces nothing, so it takes no --force.', 'Use a new folder.')
  const folder = outputPath(args)
  if (isStandardOutput(folder)) throw new UsageError('--from writes a file for each row.', 'Name a folder with -o DIR.')

  const sheet = { path, rows: await readSheet(path, args.ignoreColumn), folder, issue, sealer: new Sealer(args) }
  // A bad key after --to is one error, not one for each row.
  await sheet.sealer.named()
  const terms = { url: args.url, validDays: args.valid }
  const work: SheetWork = {
    command: 'cert invite',
    secret: 'token',
    check: (authority, rows, options) => checkInviteRows(authority, rows, { ...options, ...terms }),
    write: (authority, rows, options) => inviteRows(authority, rows, { ...options, ...terms }),
  }
  return withAuthority(args, new Opener(args), (authority) => issueSheet(authority, sheet, work))
}
