// What `cert init` and `cert issue` both take.
import type { AuthorityOptions } from '@eraf/x509'
import { type Arguments, checkChoice } from '../interface/arguments.js'
import { UsageError } from '../io/report.js'

const SIGNING_TYPES = ['p256', 'p384', 'p521', 'ed25519', 'secp256k1', 'rsa']

export function subjectOptions(args: Arguments): Pick<AuthorityOptions, 'name' | 'organization' | 'type' | 'days'> {
  const [type, days] = [args.text('type'), args.number('days')]
  if (type !== undefined) checkChoice('type of key for a certificate', type, SIGNING_TYPES)
  if (days !== undefined && (days < 1 || days > 36_500)) throw new UsageError('--days takes a number from 1 to 36500.')
  return { name: args.required('name'), organization: args.text('organization'), type, days }
}
