import type { BytesOrText } from '@eraf/core'
import { createRequest, issue } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readKept } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { withAuthority } from './certificates/authority.js'
import { onWarning } from './certificates/batch.js'
import { CA, certificateOptions, NAME, ORGANIZATION, PROFILE, SAN, SIGNING, USAGE } from './certificates/flags.js'
import { recorderOf } from './certificates/record.js'
import { FIELDS, readFieldChanges } from './shared/fields.js'
import { OPEN, Opener } from './shared/open.js'
import { OUTPUT } from './shared/output.js'
import { NEW_CONTEXT, PLAIN, SEAL, writeNewContainer } from './shared/seal.js'

const flags = {
  ...CA,
  name: NAME,
  san: SAN,
  organization: ORGANIZATION,
  ...SIGNING,
  usage: USAGE,
  profile: PROFILE,
  request: { value: 'F', parse: fileName, help: 'certify the key of this signing request, and make no new one' },
  from: { value: 'F', parse: fileName, help: 'a CSV file with a row for each device' },
  ignoreColumn: { value: 'NAME', repeats: true, help: 'a column of that file to pass over' },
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
The certificate is valid for 365 days, and for servers and clients.`,
  examples: [
    'cert issue --ca ca.eraf --key fleet.key --name gateway-8 --san 10.0.0.8 --to fleet.key -o gateway-8.eraf',
  ],
  run,
})

async function run(args: Given): Promise<unknown> {
  const common = {
    ...certificateOptions(args),
    organization: args.organization,
    usage: args.usage,
    profile: args.profile,
  }
  if (
    args.certificate !== undefined ||
    [...args.raw, ...args.field].some(([name]) => name === 'certificate' || name === 'privateKey')
  ) {
    throw new UsageError('That field is what cert issue makes.', 'To certify a key that you have, give --private-key.')
  }
  if (args.from !== undefined) {
    return (await import('./certificates/spreadsheet/issue-rows.js')).issueRows({ ...args, from: args.from }, common)
  }

  if (args.ignoreColumn.length > 0) throw new UsageError('--ignore-column is for --from.')
  if (args.name === undefined) throw new UsageError('--name is missing.')
  const options = { ...common, name: args.name, san: args.san, onWarning }
  if (args.type !== undefined && (args.request !== undefined || args.privateKey !== undefined)) {
    const what = args.request !== undefined ? 'A signing request' : '--private-key'
    throw new UsageError(`${what} brings its own key, so it takes no --type.`)
  }
  return writeNewContainer(
    args,
    async () => {
      const opener = new Opener(args)
      const fields = await readFieldChanges(args)
      const request = await readRequest(args, opener, options)
      const issued = await withAuthority(args, opener, ({ ca, caKey }) => issue(ca, { ...options, request, caKey }))
      await fields.apply(issued)
      await recorderOf(args)(issued)
      return issued
    },
    { holdsSecret: args.request === undefined },
  )
}

/** A key that is given in --private-key is certified in the same way as a request's. */
async function readRequest(
  args: Given,
  opener: Opener,
  { name, san }: { name: string; san: string[] },
): Promise<BytesOrText | undefined> {
  if (args.request !== undefined) return readKept(args.request)
  if (args.privateKey === undefined) return undefined
  return createRequest(await opener.privateKey(args.privateKey), { name, san })
}
