import { adopt } from '@eraf/ca'
import { printable } from '@eraf/core/utils'
import { defineCommand, pick } from '../frame/command.js'
import { folderOrDatabase, newFileName } from '../frame/values.js'
import { inspectFile } from '../io/containers.js'
import { UsageError } from '../io/report.js'
import { counted, print } from '../io/terminal.js'
import { openRecord } from '../plugins/records.js'
import { openCa, publicationLines } from './certificates/authority.js'
import { CA_WITH_CONTEXT, SIGNING } from './certificates/flags.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

export default defineCommand({
  positionals: { sources: { value: 'SOURCE', repeats: true, optional: true, parse: folderOrDatabase } },
  flags: {
    ...CA_WITH_CONTEXT,
    empty: { help: 'the authority has issued nothing, so there is no SOURCE' },
    neverRevoked: { help: 'the authority has revoked nothing, so there is no list' },
    crl: { value: 'F', parse: newFileName, help: 'where the list is published from now on' },
    days: { ...SIGNING.days, help: 'how long a list is current from now on' },
    ...OPEN_EITHER,
  },
  details: `SOURCE is a certificate, a container, a list or a folder of these; the folder of easy-rsa or openssl ca;
or another record, a folder or postgres://…, which then says that it has moved. It can be repeated.`,
  examples: ['cert adopt signed.eraf --ca ca.eraf --key fleet.key'],
  async run(args) {
    if (args.empty === args.sources.length > 0) {
      throw new UsageError('Say what the CA has issued, in one way.', 'Give its files or its old record, or --empty.')
    }
    if ([args.crl, ...args.sources].includes('-')) {
      throw new UsageError('Standard input cannot be adopted.', 'Name a file.')
    }
    const sources = []
    for (const source of args.sources) sources.push(await openRecord(source))
    const opener = new Opener(args)
    const authority = await openCa(args, opener, { begin: true })
    const { certificates, revocations, records, publication } = await adopt(authority, sources, {
      ...pick(args, 'empty', 'neverRevoked', 'days'),
      file: args.crl,
      open: async (bytes) => opener.openEither(await inspectFile(bytes)),
    })
    for (const record of records) print(`Adopted the record ${printable(record)}.`)
    if (args.empty) print('Began the record.')
    else if (records.length === 0 || certificates + revocations > 0) {
      print(`Adopted ${counted(certificates, 'new certificate')} and ${counted(revocations, 'new revocation')}.`)
    }
    publicationLines(publication).forEach(print)
  },
})
