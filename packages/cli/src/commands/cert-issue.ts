import type { BytesOrText, Container } from '@eraf/core'
import { createRequest } from '@eraf/x509'
import { defineCommand, given, pick, type Values } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readProtected } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { openCa } from './certificates/authority.js'
import { CA, CONSTRAINTS, FROM, PURPOSE, SAN, SIGNING, SUBJECT } from './certificates/flags.js'
import { FIELDS, readFieldChanges } from './shared/fields.js'
import { Opener } from './shared/open.js'
import { OPEN_AND_WRITE, writeNewContainer } from './shared/seal.js'

const flags = {
  ...CA,
  ...SUBJECT,
  san: SAN,
  ...SIGNING,
  type: { ...SIGNING.type, conflicts: ['request', 'privateKey'] },
  ...PURPOSE,
  request: { value: 'F', parse: fileName, help: 'certify the key of this signing request, and make no new one' },
  authority: { needs: ['request'], help: "with --request: sign another CA's request, as a CA" },
  pathLength: { ...CONSTRAINTS.pathLength, needs: ['authority'] },
  permit: { ...CONSTRAINTS.permit, needs: ['authority'] },
  ...FROM,
  crl: { value: 'F', repeats: true, parse: fileName, help: 'a list of this CA to add to the record' },
  ...FIELDS,
  ...OPEN_AND_WRITE,
} as const

export default defineCommand({
  flags,
  details: `Give --name, or --from with a folder after -o. The columns are name, and optionally san, days, to,
request, serialNumber, identifier, email and username. If a run is interrupted, run it again.
The certificate is valid for 365 days, and for servers and clients. A revoked key is refused.`,
  examples: [
    'cert issue --ca ca.eraf --key fleet.key --name gateway-8 --san 10.0.0.8 --to fleet.key -o gateway-8.eraf',
  ],
  async run(args) {
    const fields = [...args.raw, ...args.field].map(([name]) => name)
    if (args.certificate || fields.includes('certificate') || fields.includes('privateKey')) {
      const hint = 'To certify a key that you have, give --private-key.'
      throw new UsageError('That field is what cert issue makes.', hint)
    }
    const issue = pick(args, 'type', 'days', 'crlUrl', 'organization', 'usage', 'profile')
    if (args.from) {
      const { issueSheet } = await import('./certificates/sheet.js')
      return issueSheet(args.from, args, { issue, fill: (await readFieldChanges(args)).apply })
    }
    if (!given(args, 'name', 'subject', 'authority')) throw new UsageError('--name is missing.')

    async function make(): Promise<Container> {
      const opener = new Opener(args)
      const { apply } = await readFieldChanges(args)
      const request = await readRequest(args, opener)
      const authority = await openCa(args, opener, { listFiles: args.crl })
      const wanted = pick(args, 'name', 'subject', 'san', 'authority', 'pathLength')
      const permit = args.permit.length > 0 ? args.permit : undefined
      return apply(await authority.issue({ ...issue, ...wanted, permit, request }))
    }
    return writeNewContainer(args, make, { secret: args.request ? undefined : 'privateKey' })
  },
})

/** A key that is given in --private-key is certified in the same way as a request's. */
async function readRequest(args: Values<typeof flags>, opener: Opener): Promise<BytesOrText | undefined> {
  if (args.request) return readProtected(args.request)
  if (!args.privateKey) return undefined
  return createRequest(await opener.privateKey(args.privateKey), pick(args, 'name', 'subject', 'organization', 'san'))
}
