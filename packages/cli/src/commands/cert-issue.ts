import type { IssueOptions } from '@eraf/ca'
import type { BytesOrText } from '@eraf/core'
import { createRequest } from '@eraf/x509'
import { type Args, defineCommand, flagName, given } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readKept } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { withAuthority } from './certificates/authority.js'
import { CA, CONSTRAINTS, PROFILE, SAN, SIGNING, SUBJECT, USAGE } from './certificates/flags.js'
import { FIELDS, readFieldChanges } from './shared/fields.js'
import { OPEN, Opener } from './shared/open.js'
import { isStandardOutput, OUTPUT, outputPath } from './shared/output.js'
import { NEW_CONTEXT, PLAIN, SEAL, Sealer, writeNewContainer } from './shared/seal.js'

const flags = {
  ...CA,
  ...SUBJECT,
  san: SAN,
  ...SIGNING,
  usage: USAGE,
  profile: PROFILE,
  request: { value: 'F', parse: fileName, help: 'certify the key of this signing request, and make no new one' },
  authority: { help: "with --request: sign another CA's request, as a CA" },
  ...CONSTRAINTS,
  from: { value: 'F', parse: fileName, help: 'a CSV file with a row for each device' },
  ignoreColumn: { value: 'NAME', repeats: true, help: 'a column of that file to pass over' },
  crl: { value: 'F', repeats: true, parse: fileName, help: 'a list of this CA to take into the record' },
  ...FIELDS,
  ...OUTPUT,
  ...SEAL,
  ...NEW_CONTEXT,
  ...PLAIN,
  ...OPEN,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `Give --name, or --from with a folder after -o. The columns are name, and optionally san, days, to,
request, serialNumber, identifier, email and username. If a run is interrupted, run it again.
The certificate is valid for 365 days, and for servers and clients. A revoked key is refused.`,
  examples: [
    'cert issue --ca ca.eraf --key fleet.key --name gateway-8 --san 10.0.0.8 --to fleet.key -o gateway-8.eraf',
  ],
  run,
})

function run(args: Given): Promise<unknown> {
  const isMade = ([name]: [string, unknown]): boolean => name === 'certificate' || name === 'privateKey'
  if (args.certificate !== undefined || [...args.raw, ...args.field].some(isMade)) {
    throw new UsageError('That field is what cert issue makes.', 'To certify a key that you have, give --private-key.')
  }
  const { type, days, crlUrl, organization, usage, profile } = args
  const common = { type, days, crlUrl, organization, usage, profile }
  return args.from === undefined ? issueOne(args, common) : issueMany(args, args.from, common)
}

async function issueOne(args: Given, common: IssueOptions): Promise<void> {
  const { name, subject, san, authority, pathLength } = args
  if (args.ignoreColumn.length > 0) throw new UsageError('--ignore-column is for --from.')
  if (name === undefined && subject === undefined && !authority) throw new UsageError('--name is missing.')
  if (authority && args.request === undefined) {
    throw new UsageError("--authority is for another CA's request.", "Add --request F, or use 'eraf cert init --ca'.")
  }
  const [constraint] = authority ? [] : given(args, 'pathLength', 'permit')
  if (constraint) throw new UsageError(`${flagName(constraint)} is for a CA.`, 'Add --authority.')
  const [brought] = given(args, 'request', 'privateKey')
  if (brought && args.type) throw new UsageError(`${flagName(brought)} brings its own key, so it takes no --type.`)

  const options = {
    ...common,
    name,
    subject,
    san,
    authority,
    pathLength,
    permit: args.permit.length > 0 ? args.permit : undefined,
  }
  const make = async () => {
    const opener = new Opener(args)
    const fields = await readFieldChanges(args)
    const request = await readRequest(args, opener)
    const issued = await withAuthority(args, opener, (ca) => ca.issue({ ...options, request }), { listFiles: args.crl })
    await fields.apply(issued)
    return issued
  }
  return writeNewContainer(args, make, { holdsSecret: args.request === undefined })
}

/** A key that is given in --private-key is certified in the same way as a request's. */
async function readRequest(args: Given, opener: Opener): Promise<BytesOrText | undefined> {
  if (args.request !== undefined) return readKept(args.request)
  if (args.privateKey === undefined) return undefined
  const { name, subject, organization, san } = args
  return createRequest(await opener.privateKey(args.privateKey), { name, subject, organization, san })
}

async function issueMany(args: Given, path: string, issue: IssueOptions): Promise<boolean> {
  const [single] = given(args, 'name', 'subject', 'san', 'request', 'privateKey', 'authority', 'pathLength', 'permit')
  if (single) {
    throw new UsageError(`${flagName(single)} is for one device, and --from has many.`, 'Use a column of the file.')
  }
  if (args.force) {
    throw new UsageError('--from replaces nothing, so it takes no --force.', "Use 'eraf cert renew', or a new folder.")
  }
  const folder = outputPath(args)
  if (isStandardOutput(folder)) throw new UsageError('--from writes a file for each row.', 'Name a folder with -o DIR.')

  const { issueSheet, readSheet } = await import('./certificates/sheet.js')
  const rows = await readSheet(path, args.ignoreColumn)
  const fields = await readFieldChanges(args)
  const sheet = { path, rows, folder, issue, sealer: new Sealer(args), fill: fields.apply.bind(fields) }
  // A bad key after --to is one error, not one for each row.
  await sheet.sealer.named()
  return withAuthority(args, new Opener(args), (authority) => issueSheet(authority, sheet), { listFiles: args.crl })
}
