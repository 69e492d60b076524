import { createAuthority } from '@eraf/x509'
import type { Arguments } from '../interface/arguments.js'
import { writeNewContainer } from '../sealing.js'

export function run(args: Arguments): Promise<void> {
  const options = {
    name: args.required('name'),
    organization: args.text('organization'),
    type: args.text('type'),
    days: args.number('days'),
  }
  return writeNewContainer(args, () => createAuthority(options))
}
