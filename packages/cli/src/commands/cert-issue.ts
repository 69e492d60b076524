import { certificate, issue } from '@eraf/x509'
import { readKept } from '../input.js'
import type { Arguments } from '../interface/arguments.js'
import { Opener } from '../opening.js'
import { UsageError } from '../report.js'
import { writeNewContainer } from '../sealing.js'
import { subjectOptions } from '../subject-options.js'
import { warn } from '../terminal.js'

export function run(args: Arguments): Promise<void> {
  const options = { ...subjectOptions(args), san: args.list('san'), usage: args.choice('usage') }
  if (args.has('request') && args.has('type')) {
    throw new UsageError('A signing request brings its own key, so it takes no --type.')
  }
  return writeNewContainer(args, async () => {
    const request = args.has('request') ? await readKept(args.required('request')) : undefined
    const authority = await new Opener(args).openFile(args.required('ca'))
    try {
      const issued = await issue(authority, { ...options, request })
      const end = certificate(issued).notAfter
      if (end >= certificate(authority).notAfter) {
        warn(`The certificate ends with its authority, on ${end.toISOString().slice(0, 10)}.`)
      }
      return issued
    } finally {
      authority.wipe()
    }
  })
}
