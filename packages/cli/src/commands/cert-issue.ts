import type { BytesOrText } from '@eraf/core'
import { createRequest, issue } from '@eraf/x509'
import { withAuthority } from '../certificates/authority.js'
import { onWarning } from '../certificates/batch.js'
import { recorderOf } from '../certificates/record.js'
import { certificateOptions, nameOption } from '../certificates/subject-options.js'
import { widenThreadPool } from '../certificates/workers.js'
import { readPrivateKey } from '../credentials/key-arguments.js'
import { Opener } from '../credentials/opening.js'
import { writeNewContainer } from '../credentials/sealing.js'
import { readFieldChanges } from '../fields/field-options.js'
import { keptText } from '../fields/kept-text.js'
import type { Arguments } from '../interface/arguments.js'
import { readKept } from '../io/input.js'
import { UsageError } from '../io/report.js'

export async function run(args: Arguments): Promise<unknown> {
  const common = {
    ...certificateOptions(args),
    organization: keptText(args, 'organization'),
    usage: args.choice('usage'),
    profile: args.choice('profile'),
  }
  if (args.has('certificate') || args.list('raw').some((pair) => /^(certificate|private-?key)=/i.test(pair))) {
    throw new UsageError('That field is what cert issue makes.', 'To certify a key that you have, give --private-key.')
  }
  if (args.has('from')) {
    widenThreadPool()
    return (await import('../certificates/spreadsheet/issue-rows.js')).issueRows(args, common)
  }

  if (args.has('ignore-column')) throw new UsageError('--ignore-column is for --from.')
  const options = { ...common, name: nameOption(args), san: args.list('san'), onWarning }
  if (args.has('type') && (args.has('request') || args.has('private-key'))) {
    const what = args.has('request') ? 'A signing request' : '--private-key'
    throw new UsageError(`${what} brings its own key, so it takes no --type.`)
  }
  return writeNewContainer(args, async () => {
    const opener = new Opener(args)
    const fields = await readFieldChanges(args)
    const request = await readRequest(args, opener, options)
    const issued = await withAuthority(args, opener, ({ ca, caKey }) => issue(ca, { ...options, request, caKey }))
    await fields.apply(issued)
    await recorderOf(args)(issued)
    return issued
  })
}

/** A key that is given in --private-key is certified in the same way as a request's. */
async function readRequest(
  args: Arguments,
  opener: Opener,
  { name, san }: { name: string; san: string[] },
): Promise<BytesOrText | undefined> {
  if (args.has('request')) return readKept(args.required('request'))
  if (!args.has('private-key')) return undefined
  return createRequest(await readPrivateKey(args, args.required('private-key'), opener), { name, san })
}
