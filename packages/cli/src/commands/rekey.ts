import { armor, type ResealOptions, reseal } from '@eraf/core'
import { rekeyFiles } from '@eraf/node-fs'
import { Opener } from '../credentials/opening.js'
import { readSealing, requireRecipient } from '../credentials/sealing.js'
import type { Arguments } from '../interface/arguments.js'
import { readInput } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { filesOf, Tally } from '../io/tally.js'
import { endInterrupted } from '../io/terminal.js'

export async function run(args: Arguments): Promise<boolean> {
  const keepsRecipients = (['new-context', 'suite', 'clear', 'armor'] as const).some((name) => args.has(name))
  if (!keepsRecipients) requireRecipient(args)
  const files = await filesOf(args)
  const opener = new Opener(args)
  const keys = await opener.keysFor()
  const sealing = await readSealing(args)
  const options: ResealOptions = { ...sealing, keys, context: opener.context, newContext: args.text('new-context') }

  if (files.length === 1 && files[0] === '-') {
    const sealed = await reseal(await readInput('-'), undefined, options)
    await writeOutput(args, sealing.armor ? armor(sealed) : sealed)
    return true
  }

  // Ctrl-C lets the writes under way finish, so that no temporary file stays behind.
  let interrupted = false
  const interrupt = (): void => {
    interrupted = true
  }
  process.once('SIGINT', interrupt)
  function* untilInterrupted(): Generator<string> {
    for (const file of files) if (!interrupted) yield file
  }

  const tally = new Tally('Rekeying', files.length)
  for await (const { file, status, error } of rekeyFiles(untilInterrupted(), options)) {
    if (error) tally.fail(file, error, args.command)
    else tally.count(status === 'already' ? 'already done' : status)
  }
  const passed = tally.finish()
  if (interrupted) endInterrupted()
  return passed
}
