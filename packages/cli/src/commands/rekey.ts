import type { Recipient, RecipientChanges, ResealOptions } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type RekeyResult, rekeyFiles } from '@eraf/node-fs'
import { recipientLabel } from '@eraf/team'
import { readRecipients, withoutRepeats } from '../credentials/key-arguments.js'
import { type Args, defineCommand, given } from '../frame/command.js'
import { keyName } from '../frame/values.js'
import { nameOf, readInput } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { deferInterrupt, endInterrupted, print, say } from '../io/terminal.js'
import { AccessReport } from '../views/access-report.js'
import { accessFor, readKeyring, refuseIdleRecord } from './shared/keyring.js'
import { keyPassphrase, OPEN_SEALED, Opener } from './shared/open.js'
import { writeOutput } from './shared/output.js'
import {
  isUnmatched,
  matchesNobody,
  type Removal,
  type ResealFile,
  readRemovals,
  refuseUnmatched,
} from './shared/removals.js'
import { inForm, RESEAL, Resealer } from './shared/reseal.js'
import { namesRecipient } from './shared/seal.js'

const KEPT_CREDENTIALS =
  'Whoever was removed may have kept the credentials, or an old copy of a file. ' +
  "Replace them: 'eraf cert renew --new-key' for keys and certificates, 'eraf set' for tokens and passwords."

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  add: { value: 'KEY', repeats: true, parse: keyName, help: 'let this key, or list of keys, open the files too' },
  remove: { value: 'KEY', repeats: true, parse: keyName, help: 'take out a key, a key ID, or a name in the keyring' },
  dryRun: { help: 'say what would change, and write nothing' },
  ...RESEAL,
  ...OPEN_SEALED,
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
  const files = await filesOf(args.files)
  await checkUsage(args, files)
  await refuseIdleRecord(args, files)
  const resealer = new Resealer(args, new Opener(args))
  const removals = await readRemovals(args, files)
  const options = await readOptions(args, resealer, removals)
  const { dryRun } = args

  const access = new AccessReport()
  const record = (file: string, changes: RecipientChanges): void => {
    access.add(file, changes)
    if (dryRun) printChanges(file, changes)
  }
  const tellAccess = (): void => {
    access.print({ gains: dryRun || args.add.length > 0, dryRun })
    if (removals.length > 0 && access.hasLosses && !dryRun) say(KEPT_CREDENTIALS)
  }

  if (files.length === 1 && files[0] === '-') {
    const onRecipients = (changes: RecipientChanges): void => {
      const unmatched = removals.find((removal) => isUnmatched(removal, changes))
      if (unmatched) throw matchesNobody(unmatched)
      record(nameOf('-'), changes)
    }
    const sealed = await resealer.reseal('-', await readInput('-'), undefined, { ...options, onRecipients })
    if (!dryRun) await writeOutput(args, inForm(sealed, args.armor))
    tellAccess()
    return true
  }

  const reseal: ResealFile = (bytes, resealing, file) => resealer.reseal(file, bytes, undefined, resealing)
  await refuseUnmatched(removals, files, options, reseal)
  const tally = new Tally('Rekeying', files.length)
  const interrupt = deferInterrupt()
  const results = rekeyFiles(files, { ...options, armor: args.armor || undefined, dryRun, listChanges: true, reseal })
  for await (const result of results) {
    if (result.changes) record(result.file, result.changes)
    if (result.error) tally.fail(result.file, result.error)
    else tally.count(outcomeOf(result, dryRun))
    if (interrupt.aborted) break
  }
  tellAccess()
  const passed = tally.finish()
  if (interrupt.aborted) endInterrupted()
  return passed
}

async function checkUsage(args: Given, files: string[]): Promise<void> {
  const changesList = given(args, 'add', 'remove').length > 0
  if (changesList && namesRecipient(args)) {
    throw new UsageError('--to names all recipients, so --add and --remove do not go with it.', 'Use one or the other.')
  }
  const keepsRecipients = given(args, 'keyring', 'newContext', 'suite', 'clear', 'armor').length > 0
  if (changesList || keepsRecipients || namesRecipient(args)) return
  if ((await Promise.all(files.map(accessFor))).every(Boolean)) return
  throw new UsageError(
    'There is nobody to seal to.',
    'Add --to KEY or --to-passphrase to change the key, or --add KEY or --remove KEY to change the recipients.',
  )
}

async function readOptions(args: Given, resealer: Resealer, removals: Removal[]): Promise<ResealOptions> {
  const options = await resealer.options()
  const add: Recipient[] = []
  for (const key of args.add) add.push(...(await readRecipients(key, keyPassphrase(args))))
  const remove = removals.flatMap(({ targets }) => targets)
  return {
    ...options,
    ...(add.length + remove.length > 0 && { add: withoutRepeats(add), remove, skipUnchanged: true }),
    replace: args.replace || 'own',
    keyring: (await readKeyring(args)) ?? [],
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
