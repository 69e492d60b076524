import { invite } from '@eraf/ca'
import { defineCommand, pick } from '../frame/command.js'
import { UsageError } from '../io/report.js'
import { openCa } from './certificates/authority.js'
import { CA, FROM, lifetime, PURPOSE, SAN, SIGNING, SUBJECT } from './certificates/flags.js'
import { Opener } from './shared/open.js'
import { OPEN_AND_WRITE, writeNewContainer } from './shared/seal.js'

export default defineCommand({
  flags: {
    ...CA,
    url: { value: 'URL', required: true, help: 'where devices find the server, as in https://ca.example:8443' },
    ...pick(SUBJECT, 'name', 'organization'),
    san: SAN,
    days: { ...SIGNING.days, help: "the certificate's lifetime: days, or as in 12h; else the server's --days, or 90" },
    valid: { value: 'DAYS', parse: lifetime, help: 'for how long the invitation can be used (7)' },
    ...PURPOSE,
    crlUrl: SIGNING.crlUrl,
    ...FROM,
    ...OPEN_AND_WRITE,
  },
  details: `An invitation lets one device enrol once, with 'eraf enroll' or any EST client. It fixes the names and the
lifetime. Give --name, or --from with a folder after -o. The columns are name, and optionally san, days, to,
serialNumber, identifier and email.`,
  examples: [
    'cert invite --ca ca.eraf --key fleet.key --url https://localhost:8443 --name gateway-9 --to fleet.key -o invitation.eraf',
  ],
  async run(args) {
    const { from, name, san } = args
    const issue = pick(args, 'days', 'organization', 'usage', 'profile', 'crlUrl')
    const terms = { url: args.url, validDays: args.valid }
    if (from) return (await import('./certificates/sheet.js')).issueSheet(from, args, { issue, invite: terms })
    if (name === undefined) throw new UsageError('--name is missing.')
    const make = async () => invite(await openCa(args, new Opener(args)), { ...issue, ...terms, name, san })
    return writeNewContainer(args, make, { secret: 'token' })
  },
})
