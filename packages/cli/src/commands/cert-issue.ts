import { issue } from '@eraf/x509'
import { readKept } from '../input.js'
import type { Arguments } from '../interface/arguments.js'
import { Opener } from '../opening.js'
import { writeNewContainer } from '../sealing.js'

export function run(args: Arguments): Promise<void> {
  const options = {
    name: args.required('name'),
    san: args.list('san'),
    organization: args.text('organization'),
    type: args.text('type'),
    days: args.number('days'),
  }
  return writeNewContainer(args, async () => {
    const request = args.has('request') ? await readKept(args.required('request')) : undefined
    const authority = await new Opener(args).openFile(args.required('ca'))
    try {
      return await issue(authority, { ...options, request, usage: args.choice('usage') })
    } finally {
      authority.wipe()
    }
  })
}
