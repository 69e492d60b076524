import type { Container, Inspection } from '@eraf/core'
import { type Args, defineCommand } from '../frame/command.js'
import { readInput } from '../io/input.js'
import { inspectFile } from '../io/inspect-file.js'
import { describeFailure, isErafError, report } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { print, safeJson } from '../io/terminal.js'
import { describe } from '../views/description.js'
import { renderDescription } from '../views/description-text.js'
import { KEYRING, readKeyring } from './shared/keyring.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  json: { help: 'print one line of JSON for each file' },
  reveal: { help: 'show secrets too' },
  ...KEYRING,
  ...OPEN_EITHER,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  examples: ['inspect device.eraf', 'inspect device.eraf --key fleet.key --json'],
  run,
})

async function run(args: Given): Promise<boolean> {
  const opener = new Opener(args)
  await opener.offered()
  await readKeyring(args)
  let passed = true
  for (const [index, file] of (await filesOf(args.files)).entries()) {
    try {
      const bytes = await readInput(file)
      const info = await inspectFile(bytes, { keyring: await readKeyring(args, file) })
      opener.warnIfPlain(file, info)
      const opened = await openIfAsked(args, opener, bytes, info)
      const description = await describe(file, info, opened, args.reveal)
      print(args.json ? safeJson(description) : `${index > 0 ? '\n' : ''}${renderDescription(description)}`)
    } catch (error) {
      const { code, reason } = describeFailure(error)
      if (args.json) print(safeJson({ file, error: { code, message: reason } }))
      report(error, { file })
      passed = false
    }
  }
  return passed
}

async function openIfAsked(
  args: Given,
  opener: Opener,
  bytes: Uint8Array,
  info: Inspection,
): Promise<Container | undefined> {
  if (info.format === 'plain') return undefined
  // Only a key can check a context, or reveal anything.
  if (args.context !== undefined || args.reveal) return opener.openEither(bytes, info)
  try {
    return (await opener.offered()).length > 0 ? await opener.openEither(bytes, info) : undefined
  } catch (error) {
    // No key, or one in the environment that is for other files: there is still the outside to show.
    if (!opener.explicit && (isErafError(error, 'no_matching_key') || isErafError(error, 'sealed'))) return undefined
    throw error
  }
}
