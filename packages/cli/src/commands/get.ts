import { Opener } from '../credentials/opening.js'
import { type Arguments, fieldNamed } from '../interface/arguments.js'
import { checkOutput, writeOutput } from '../io/output.js'
import { warn } from '../io/terminal.js'
import { warnIfRootLost } from '../io/warnings.js'

export async function run(args: Arguments): Promise<void> {
  const field = args.positional(1) === 'version' ? undefined : fieldNamed(args.positional(1))
  checkOutput(args)
  const container = await new Opener(args).openFile(args.positional(0))
  if (field === 'rootCertificate') warnIfRootLost(container)
  if (field && !container.has(field)) warn(`The container has no ${field}.`)
  await writeOutput(args, field ? container.get(field) : container.version)
  container.wipe()
}
