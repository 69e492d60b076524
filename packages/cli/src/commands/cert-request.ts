import { createRequest } from '@eraf/x509'
import { nameOption } from '../certificates/subject-options.js'
import { readPrivateKey } from '../credentials/key-arguments.js'
import { Opener } from '../credentials/opening.js'
import { keptText } from '../fields/kept-text.js'
import { Arguments } from '../interface/arguments.js'
import { optionsOf } from '../interface/commands.js'
import { checkOutput, writeOutput } from '../io/output.js'
import { UsageError } from '../io/report.js'

export async function run(args: Arguments): Promise<void> {
  const [signing, ...opening] = args.list('key')
  if (signing === undefined) throw new UsageError('--key is missing.')
  checkOutput(args)
  const others = withKeys(args, opening)
  const opener = new Opener(others)
  const key = await readPrivateKey(others, signing, opener)
  if (opening.length > 0 && !opener.openedSigner) {
    throw new UsageError('The first --key is not a sealed container, so a second has nothing to open.')
  }
  const subject = { name: nameOption(args), organization: keptText(args, 'organization'), san: args.list('san') }
  await writeOutput(args, await createRequest(key, subject))
}

function withKeys(args: Arguments, keys: string[]): Arguments {
  const values = optionsOf(args.command).map((name) => [name, name === 'key' ? keys : args.list(name)] as const)
  return new Arguments(args.command, args.positionals, new Map(values.filter(([, list]) => list.length > 0)))
}
