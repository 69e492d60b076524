import { type Container, type Inspection, inspect } from '@eraf/core'
import { readKeyring } from '../credentials/keyring.js'
import { Opener } from '../credentials/opening.js'
import { describe } from '../fields/description.js'
import { renderDescription } from '../fields/description-text.js'
import type { Arguments } from '../interface/arguments.js'
import { readInput } from '../io/input.js'
import { describeFailure, isErafError, report } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { print, safeJson, warn } from '../io/terminal.js'

export async function run(args: Arguments): Promise<boolean> {
  const opener = new Opener(args)
  await opener.offered()
  const keyring = await readKeyring(args)
  let passed = true
  for (const [index, file] of (await filesOf(args)).entries()) {
    try {
      const bytes = await readInput(file)
      const info = inspect(bytes, { keyring })
      opener.warnIfPlain(file, info)
      const opened = await openIfAsked(args, opener, bytes, info)
      if (info.format === 'sealed' && !opened && args.has('context')) warn('Without a key, --context is not checked.')
      const description = await describe(file, info, opened, args.has('reveal'))
      print(args.has('json') ? safeJson(description) : `${index > 0 ? '\n' : ''}${renderDescription(description)}`)
    } catch (error) {
      const { code, reason } = describeFailure(error)
      if (args.has('json')) print(safeJson({ file, error: { code, message: reason } }))
      report(error, { file })
      passed = false
    }
  }
  return passed
}

async function openIfAsked(
  args: Arguments,
  opener: Opener,
  bytes: Uint8Array,
  info: Inspection,
): Promise<Container | undefined> {
  if (info.format === 'plain') return undefined
  try {
    return args.has('reveal') || (await opener.offered()).length > 0 ? await opener.openEither(bytes, info) : undefined
  } catch (error) {
    // No key, or one in the environment that is for other files: there is still the outside to show.
    if (!opener.explicit && (isErafError(error, 'no_matching_key') || isErafError(error, 'sealed'))) return undefined
    throw error
  }
}
