import { type Recipient, type RecipientChanges, reseal } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type RekeyOptions, type RekeyResult, rekeyFiles } from '@eraf/node-fs'
import { recipientLabel } from '@eraf/team'
import { withoutRepeats } from '../credentials/key-arguments.js'
import { type Args, defineCommand, given } from '../frame/command.js'
import { keyName } from '../frame/values.js'
import { nameOf, readInput } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { endInterrupted, print, say, warn } from '../io/terminal.js'
import { AccessReport } from '../views/access-report.js'
import { readKeyring } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'
import { writeOutput } from './shared/output.js'
import { checkRemovalsAreKnown, isMeant, readRemovals } from './shared/removals.js'
import { inForm, RESEAL } from './shared/reseal.js'
import { namesRecipient, Sealer } from './shared/seal.js'

const KEPT_CREDENTIALS =
  'Whoever was removed may have kept the credentials, or an old copy of a file. ' +
  "Replace them: 'eraf cert renew --new-key' for keys and certificates, 'eraf set' for tokens and passwords."

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  add: { value: 'KEY', repeats: true, parse: keyName, help: 'let this key, or list of keys, open the files too' },
  remove: { value: 'KEY', repeats: true, parse: keyName, help: 'take out a key, a key ID, or a name in the keyring' },
  dryRun: { help: 'say what would change, and write nothing' },
  ...RESEAL,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `--to replaces the keys that open the files; anyone else is dropped only with --replace.
--add and --remove keep the others, whose public keys are in --keyring.
A folder means its .eraf files. If a run is interrupted, run the same command again.`,
  examples: ['rekey devices --key fleet.key --to next.key', 'rekey devices --key next.key --add fleet.key --dry-run'],
  run,
})

async function run(args: Given): Promise<boolean> {
  checkUsage(args)
  const files = await filesOf(args.files)
  const removals = await readRemovals(args, files)
  await checkRemovalsAreKnown(removals, files)
  const options = await readOptions(
    args,
    removals.flatMap(({ targets }) => targets),
  )
  const dryRun = args.dryRun

  const access = new AccessReport()
  const unused = new Set(removals)
  const record = (file: string, changes: RecipientChanges | undefined): void => {
    access.add(file, changes)
    for (const removal of unused) if (changes?.lost.some((lost) => isMeant(removal, lost))) unused.delete(removal)
    if (dryRun && changes) printChanges(file, changes)
  }
  const tellAccess = (): void => {
    access.print({ gains: dryRun || args.add.length > 0, dryRun })
    for (const { label } of unused) warn(`${label} ${dryRun ? 'would remove' : 'removed'} nobody.`)
    if (args.remove.length > 0 && access.hasLosses && !dryRun) say(KEPT_CREDENTIALS)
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
    if (result.error) tally.fail(result.file, result.error)
    else tally.count(outcomeOf(result, dryRun))
  }
  tellAccess()
  const passed = tally.finish()
  if (interrupted) endInterrupted()
  return passed
}

function checkUsage(args: Given): void {
  const changesList = args.add.length > 0 || args.remove.length > 0
  if (changesList && namesRecipient(args)) {
    throw new UsageError(
      '--to replaces all recipients, so --add and --remove do not go with it.',
      'Use one or the other.',
    )
  }
  const keepsRecipients = given(args, 'keyring', 'newContext', 'suite', 'clear', 'armor').length > 0
  if (changesList || keepsRecipients || namesRecipient(args)) return
  throw new UsageError(
    'There is nobody to seal to.',
    'Add --to KEY or --to-passphrase to replace the recipients, or --add KEY or --remove KEY to change them.',
  )
}

async function readOptions(args: Given, remove: NonNullable<RekeyOptions['remove']>): Promise<RekeyOptions> {
  const opener = new Opener(args)
  const keys = await opener.keysFor()
  const add: Recipient[] = []
  for (const key of args.add) add.push(...(await new Sealer(args).recipients(key)))
  return {
    ...(await new Sealer(args).named()),
    ...(add.length + remove.length > 0 && { add: withoutRepeats(add), remove, skipUnchanged: true }),
    keys,
    keyring: await readKeyring(args),
    context: opener.context,
    newContext: args.newContext,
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
