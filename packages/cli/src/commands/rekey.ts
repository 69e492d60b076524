import { type Recipient, type RecipientChanges, reseal } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type RekeyOptions, type RekeyResult, rekeyFiles } from '@eraf/node-fs'
import { AccessReport, recipientLabel } from '../credentials/access.js'
import { readRecipients, withoutRepeats } from '../credentials/key-arguments.js'
import { readKeyring } from '../credentials/keyring.js'
import { namesRecipient, Opener } from '../credentials/opening.js'
import { checkRemovalsAreKnown, isMeant, readRemovals } from '../credentials/removals.js'
import { inForm, readSealing } from '../credentials/sealing.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readInput } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { UsageError } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { endInterrupted, print, say, warn } from '../io/terminal.js'

const KEPT_CREDENTIALS =
  'Whoever was removed may have kept the credentials, or an old copy of a file. ' +
  "Replace them: 'eraf cert renew --new-key' for keys and certificates, 'eraf set' for tokens and passwords."

export async function run(args: Arguments): Promise<boolean> {
  checkUsage(args)
  const files = await filesOf(args)
  const removals = await readRemovals(args)
  await checkRemovalsAreKnown(removals, files)
  const options = await readOptions(
    args,
    removals.flatMap(({ targets }) => targets),
  )
  const dryRun = args.has('dry-run')

  const access = new AccessReport()
  const unused = new Set(removals)
  const record = (file: string, changes: RecipientChanges | undefined): void => {
    access.add(file, changes)
    for (const removal of unused) if (changes?.lost.some((lost) => isMeant(removal, lost))) unused.delete(removal)
    if (dryRun && changes) printChanges(file, changes)
  }
  const tellAccess = (): void => {
    access.print({ gains: dryRun || args.has('add'), dryRun })
    for (const { label } of unused) warn(`${label} ${dryRun ? 'would remove' : 'removed'} nobody.`)
    if (args.has('remove') && access.hasLosses && !dryRun) say(KEPT_CREDENTIALS)
  }

  if (files.length === 1 && files[0] === '-') {
    const onRecipients = (changes: RecipientChanges): void => record(nameOf('-'), changes)
    const sealed = await reseal(await readInput('-'), undefined, { ...options, onRecipients })
    if (!dryRun) await writeOutput(args, inForm(sealed, options.armor))
    tellAccess()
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
  for await (const result of rekeyFiles(untilInterrupted(), { ...options, listChanges: true, dryRun })) {
    record(result.file, result.changes)
    // The one to remove may be in the file that failed.
    if (result.error) unused.clear()
    if (result.error) tally.fail(result.file, result.error, args.command)
    else tally.count(outcomeOf(result, dryRun))
  }
  tellAccess()
  const passed = tally.finish()
  if (interrupted) endInterrupted()
  return passed
}

function checkUsage(args: Arguments): void {
  const changesList = args.has('add') || args.has('remove')
  if (changesList && namesRecipient(args)) {
    throw new UsageError(
      '--to replaces all recipients, so --add and --remove do not go with it.',
      'Use one or the other.',
    )
  }
  const keepsRecipients = (['keyring', 'new-context', 'suite', 'clear', 'armor'] as const).some((name) =>
    args.has(name),
  )
  if (changesList || keepsRecipients || namesRecipient(args)) return
  throw new UsageError(
    'There is nobody to seal to.',
    'Add --to KEY or --to-passphrase to replace the recipients, or --add KEY or --remove KEY to change them.',
  )
}

async function readOptions(args: Arguments, remove: NonNullable<RekeyOptions['remove']>): Promise<RekeyOptions> {
  const opener = new Opener(args)
  const keys = await opener.keysFor()
  const add: Recipient[] = []
  for (const key of args.list('add')) add.push(...(await readRecipients(args, key)))
  return {
    ...(await readSealing(args)),
    ...(add.length + remove.length > 0 && { add: withoutRepeats(add), remove, skipUnchanged: true }),
    keys,
    keyring: await readKeyring(args),
    context: opener.context,
    newContext: args.text('new-context'),
  }
}

function printChanges(file: string, { gained, lost }: RecipientChanges): void {
  for (const recipient of gained) print(printable(`${file}: + ${recipientLabel(recipient)} gains access`))
  for (const recipient of lost) print(printable(`${file}: - ${recipientLabel(recipient)} loses access`))
}

function outcomeOf({ status }: RekeyResult, dryRun: boolean): string {
  if (status === 'already') return 'already done'
  return dryRun ? 'would be rekeyed' : 'rekeyed'
}
