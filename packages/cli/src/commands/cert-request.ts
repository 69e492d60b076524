import { createRequest } from '@eraf/x509'
import { inspectIfContainer } from '../credentials/key-files.js'
import { type Args, defineCommand } from '../frame/command.js'
import { statusOf } from '../io/file-status.js'
import { readKept } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { NAME, ORGANIZATION, SAN } from './certificates/flags.js'
import { OPEN, Opener } from './shared/open.js'
import { checkOutput, OUTPUT, writeOutput } from './shared/output.js'

const flags = {
  name: { ...NAME, required: true },
  san: SAN,
  organization: ORGANIZATION,
  ...OUTPUT,
  ...OPEN,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `The first --key signs the request: a private key, a container or a key in a token. A second opens
that container. Give the request to 'cert issue --request', and its answer to 'set --certificate'.`,
  examples: ['cert request --name gateway-7 --key ops.key -o gateway-7.csr'],
  run,
})

async function run(args: Given): Promise<void> {
  const [signing, ...opening] = args.key
  if (signing === undefined) throw new UsageError('--key is missing.')
  checkOutput(args)
  const key = await new Opener({ ...args, key: opening }).privateKey(signing)
  if (opening.length > 0 && (!statusOf(signing) || inspectIfContainer(await readKept(signing))?.format !== 'sealed')) {
    throw new UsageError('The first --key is not a sealed container, so a second has nothing to open.')
  }
  const subject = { name: args.name, organization: args.organization, san: args.san }
  await writeOutput(args, await createRequest(key, subject))
}
