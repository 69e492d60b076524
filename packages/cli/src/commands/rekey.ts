import { ErafError, type Recipient, type RecipientChanges, type ResealOptions } from '@eraf/core'
import { looksLikeContent } from '@eraf/core/internal'
import { type Removal, rekeyFiles } from '@eraf/node-fs'
import { isInlineKey, readRecipients, withoutRepeats } from '../credentials/keys.js'
import { defineCommand, FILES, given, type Values } from '../frame/command.js'
import { keyName } from '../frame/values.js'
import { containersAmong, filesOf, readContainer } from '../io/containers.js'
import { deferInterrupt } from '../io/ending.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, UsageError } from '../io/report.js'
import { Tally } from '../io/tally.js'
import { say } from '../io/terminal.js'
import { AccessReport, printChanges } from '../views/access-report.js'
import type { Keyrings } from './shared/keyring.js'
import { keyPassphrase, OPEN_SEALED } from './shared/open.js'
import { writeOutput } from './shared/output.js'
import { RESEAL, Resealer } from './shared/reseal.js'
import { TO } from './shared/seal.js'

const KEPT_CREDENTIALS =
  'Whoever was removed may have kept the credentials, or an old copy of a file. ' +
  "Replace them: 'eraf cert renew --new-key' for keys and certificates, 'eraf set' for tokens and passwords."

const KEYS = { value: 'KEY', repeats: true, parse: keyName, conflicts: TO } as const
const flags = {
  add: { ...KEYS, help: 'let this key, or list of keys, open the files too' },
  remove: { ...KEYS, help: 'take out a key, a key ID, or a name in the keyring' },
  dryRun: { help: 'say what would change, and write nothing' },
  ...RESEAL,
  ...OPEN_SEALED,
} as const

export default defineCommand({
  positionals: FILES,
  flags,
  details: `--to replaces the keys that open the files; anyone else is dropped only with --replace.
--add and --remove keep the others, whose public keys are in --keyring.
A folder means its .eraf files. If a run is interrupted, run the same command again.`,
  examples: ['rekey devices --key fleet.key --to next.key', 'rekey devices --key next.key --add fleet.key --dry-run'],
  async run(args) {
    const { dryRun } = args
    const files = await filesOf(args.files)
    const resealer = new Resealer(args)
    const { keyrings } = resealer
    const hasWork = given(args, ...TO, 'add', 'remove', 'keyring', 'newContext', 'suite', 'clear', 'armor')
    if (!hasWork && !(await Promise.all(files.map((file) => keyrings.accessFor(file)))).every(Boolean)) {
      const hint =
        'Add --to KEY or --to-passphrase to change the key, or --add KEY or --remove KEY to change the recipients.'
      throw new UsageError('There is nobody to seal to.', hint)
    }
    await keyrings.refuseUnusedRecord(files)
    const removals = await readRemovals(args, keyrings, files)
    const piped = files.length === 1 && files[0] === '-' ? await readContainer('-') : undefined
    const keys = await resealer.opener.keysForAll(piped ? [piped] : containersAmong(files))
    const options: ResealOptions = { ...(await resealer.options(keys)), replace: args.replace || 'own' }
    const add: Recipient[] = []
    for (const key of args.add) add.push(...(await readRecipients(key, keyPassphrase(args))))
    if (given(args, 'add', 'remove')) Object.assign(options, { add: withoutRepeats(add), skipUnchanged: true })
    options.keyring = await keyrings.keyring()

    const [tally, access] = [new Tally('Rekeying', files.length), new AccessReport()]
    const record = (file: string, changes: RecipientChanges): void => {
      access.add(file, changes)
      keyrings.noteRecipients([...changes.kept, ...changes.gained, ...changes.lost])
      if (dryRun) printChanges(file, changes)
    }
    if (piped) {
      const onRecipients = (changes: RecipientChanges): void => {
        refuseUnmatched(removals, changes)
        record(nameOf('-'), changes)
      }
      const remove = removals.flatMap(({ keys }) => keys)
      const sealed = await resealer.reseal('-', piped.bytes, { ...options, remove, onRecipients })
      if (!dryRun) await writeOutput(args, resealer.withArmor(sealed))
    } else {
      const interrupt = deferInterrupt()
      const results = rekeyFiles(files, {
        ...options,
        remove: removals.length > 0 ? removals : undefined,
        armor: args.armor || undefined,
        dryRun,
        listChanges: true,
        reseal: (bytes, resealing, file) => resealer.reseal(file, bytes, resealing),
      })
      for await (const { file, status, changes, error } of results) {
        if (changes) record(file, changes)
        if (error) tally.fail(file, error)
        else tally.count(status === 'already' ? 'already done' : `${dryRun ? 'would be ' : ''}rekeyed`)
        if (interrupt.aborted) break
      }
    }
    access.print({ gains: dryRun || args.add.length > 0, dryRun })
    if (removals.length > 0 && access.hasLosses && !dryRun) say(KEPT_CREDENTIALS)
    const passed = Boolean(piped) || tally.finish()
    // --remove looks names up in the keyring, whatever the files are sealed to.
    if (passed && removals.length === 0) keyrings.warnIfUnused(files)
    return passed
  },
})

/** Each --remove is a KEY, a key ID, or a name from the keyring or from `inspect`, and may name several keys. */
async function readRemovals(args: Values<typeof flags>, keyrings: Keyrings, files: string[]): Promise<Removal[]> {
  async function keysOf(word: string): Promise<Removal['keys']> {
    if (/^([\da-fA-F]{16}|passphrase|secret-key)$/.test(word)) return [word.toLowerCase()]
    // The slot carries this URI, so neither its plug-in nor its service is needed.
    if (/^(vault|aws-kms):/.test(word)) return [word]
    // A word can be both a file here and a name in the keyring, and then means the keys of both.
    const named = await keyrings.keysNamed(word, files)
    const isFile = word === '-' || statusOf(word)?.isDirectory() === false
    const isKey = isFile || (named.length === 0 && (isInlineKey(word) || /[:/\\]/.test(word)))
    if (isKey) return [...named, ...(await readRecipients(word, keyPassphrase(args)))]
    return named.length > 0 ? named : [word]
  }
  const removals: Removal[] = []
  for (const [index, word] of args.remove.entries()) {
    const mayQuote = !word.includes(':') && !looksLikeContent(word)
    removals.push({ name: `--remove ${mayQuote ? word : `number ${index + 1}`}`, keys: await keysOf(word) })
  }
  return removals
}

/** For a pipe. `rekeyFiles` does the same for files. */
function refuseUnmatched(removals: Removal[], { unmatched }: RecipientChanges): void {
  const removal = removals.find(({ keys }) => keys.every((key) => unmatched.includes(key)))
  if (!removal) return
  const reason = `${removal.name} matches no recipient, and nobody in the keyring.`
  throw new ErafError('not_a_recipient', reason, "Run 'eraf inspect FILE' to see the recipients.")
}
