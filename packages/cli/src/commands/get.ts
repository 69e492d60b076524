import { type Arguments, fieldNamed } from '../interface/arguments.js'
import { Opener } from '../opening.js'
import { checkOutput, writeOutput } from '../output.js'
import { warn } from '../terminal.js'
import { warnIfRootLost } from '../warnings.js'

export async function run(args: Arguments): Promise<void> {
  const field = args.positional(1) === 'version' ? undefined : fieldNamed(args.positional(1))
  checkOutput(args)
  const container = await new Opener(args).openFile(args.positional(0))
  if (field === 'rootCertificate') warnIfRootLost(container)
  if (field && !container.has(field)) warn(`The container has no ${field}.`)
  await writeOutput(args, field ? container.get(field) : container.version)
  container.wipe()
}
