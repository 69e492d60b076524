import { adopt, type RecordStore } from '@eraf/ca'
import { printable } from '@eraf/core/utils'
import { type Args, defineCommand } from '../frame/command.js'
import { folderOrDatabase, newFileName } from '../frame/values.js'
import { UsageError } from '../io/report.js'
import { print } from '../io/terminal.js'
import { isDatabase } from '../plugins/records.js'
import { publicationLines } from '../views/revocations.js'
import { withAuthority, withRecord } from './certificates/authority.js'
import { CA, CA_CONTEXT, DAYS } from './certificates/flags.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

const positionals = { sources: { value: 'SOURCE', repeats: true, optional: true, parse: folderOrDatabase } } as const
const flags = {
  ...CA,
  ...CA_CONTEXT,
  empty: { help: 'the authority has issued nothing, so there is no SOURCE' },
  neverRevoked: { help: 'the authority has revoked nothing, so there is no list' },
  crl: { value: 'F', parse: newFileName, help: 'where the list is published from now on' },
  days: { ...DAYS, help: 'how long a list is current from now on' },
  ...OPEN_EITHER,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `SOURCE is a certificate, a container, a list or a folder of these; the folder of easy-rsa or openssl ca;
or another record, a folder or postgres://…, which then says that it has moved. It can be repeated.`,
  examples: ['cert adopt signed.eraf --ca ca.eraf --key fleet.key'],
  run,
})

async function run(args: Given): Promise<void> {
  const { empty, neverRevoked, crl: file, days } = args
  if (Boolean(empty) === args.sources.length > 0) {
    throw new UsageError('Say what the CA has issued, in one way.', 'Give its files or its old record, or --empty.')
  }
  if ([file, ...args.sources].includes('-')) throw new UsageError('Standard input cannot be adopted.', 'Name a file.')
  const opener = new Opener(args)
  const options = { empty, neverRevoked, file, days, open: (bytes: Uint8Array) => opener.openEither(bytes) }
  const { certificates, revocations, records, publication } = await withSources(args.sources, (sources) =>
    withAuthority(args, opener, (authority) => adopt(authority, sources, options), { begin: true }),
  )
  for (const record of records) print(`Took in the record ${printable(record)}.`)
  if (empty) print('Began the record.')
  else if (records.length === 0 || certificates + revocations > 0) {
    print(`Adopted ${count(certificates, 'new certificate')} and ${count(revocations, 'new revocation')}.`)
  }
  for (const line of publication ? publicationLines(publication) : []) print(line)
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`

/** Runs `use` with each database among the sources connected. */
function withSources<T>(
  sources: (string | RecordStore)[],
  use: (sources: (string | RecordStore)[]) => Promise<T>,
): Promise<T> {
  const at = sources.findIndex((each) => typeof each === 'string' && isDatabase(each))
  if (at < 0) return use(sources)
  return withRecord(sources[at] as string, (store) => withSources(sources.with(at, store as RecordStore), use))
}
