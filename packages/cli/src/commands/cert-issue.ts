import { certificate, issue } from '@eraf/x509'
import { subjectOptions } from '../certificates/subject-options.js'
import { Opener } from '../credentials/opening.js'
import { writeNewContainer } from '../credentials/sealing.js'
import type { Arguments } from '../interface/arguments.js'
import { readKept } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { warn } from '../io/terminal.js'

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
