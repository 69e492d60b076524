import { type Container, ErafError, inspect } from '@eraf/core'
import { check, type RevocationList } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { type Entry, entryOf, soonestFirst } from '../inventory/entry.js'
import { csvLines, jsonLines, tableLines } from '../inventory/layouts.js'
import { readInput } from '../io/input.js'
import { describeFailure, report, UsageError } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { print, safeJson, warn } from '../io/terminal.js'
import { readCrls, TRUST } from './certificates/trust.js'
import { OPEN, Opener } from './shared/open.js'

const LINES_IN_ONE_WRITE = 500

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'also fail if a certificate ends this soon' },
  crl: TRUST.crl,
  json: { help: 'print one line of JSON for each file' },
  csv: { help: 'print a table for a spreadsheet' },
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `A folder means its .eraf files. A file sealed with --clear certificate needs no key, and is then
marked as unauthenticated. With --expires-within it exits 1 if one that is not revoked is due.`,
  examples: ['list signed.eraf --expires-within 30'],
  run,
})

async function run(args: Given): Promise<boolean> {
  if (args.json && args.csv) throw new UsageError('Give --json or --csv, not both.')
  const criteria = { now: Date.now(), dueWithinDays: args.expiresWithin, lists: await readCrls(args) }
  const files = await filesOf(args.files)
  const opener = new Opener(args)
  const hasKeys = (await opener.offered()).length > 0
  if (!hasKeys && opener.context !== undefined) await opener.keysFor()

  const tally = new Tally('Listing', files.length)
  const entries: Entry[] = []
  const unreadable: string[] = []
  const soundLists = new Map<string, boolean>()
  for (const file of files) {
    try {
      const bytes = await readInput(file)
      const info = inspect(bytes)
      opener.warnIfPlain(file, info)
      const clear = !hasKeys && opener.context === undefined && info.container?.has('certificate') && info.container
      const container = clear || (await opener.openEither(bytes, info))
      const entry = entryOf(file, container, !clear && info.format === 'sealed', criteria)
      const issuer = entry.certificate?.issuer
      if (criteria.lists && issuer !== undefined && !soundLists.has(issuer)) {
        soundLists.set(issuer, await judgeLists(container, criteria.lists, issuer))
      }
      container.wipe()
      entries.push(entry)
      tally.count(entry.state)
    } catch (error) {
      const { code, reason } = describeFailure(error)
      if (args.json) unreadable.push(safeJson({ file, authenticated: false, error: { code, message: reason } }))
      tally.fail(file, error)
    }
  }

  const layout = args.json ? jsonLines : args.csv ? csvLines : tableLines
  printAll(layout(entries.sort(soonestFirst), criteria.now))
  printAll(unreadable)
  const isDue = args.expiresWithin !== undefined && entries.some(({ state }) => state === 'due' || state === 'expired')
  return tally.finish() && !isDue && [...soundLists.values()].every(Boolean)
}

/** A revoked certificate is never due, so a forged or stale list must not pass unnoticed. Once for each issuer. */
async function judgeLists(container: Container, crl: RevocationList[], issuer: string): Promise<boolean> {
  if (!crl.some((list) => list.issuer === issuer)) {
    warn(`No list that was given is from ${issuer}, so none of its certificates is shown as revoked.`)
    return true
  }
  const { problems } = await check(container, { crl })
  const fault = problems.find(({ code }) => code === 'invalid_crl')
  if (fault)
    report(
      new ErafError('invalid_crl', fault.message, "Get that CA's current list, or refresh it with 'eraf cert revoke'."),
    )
  else if (problems.some(({ code }) => code === 'untrusted')) {
    warn(
      `The list from ${issuer} is not verified: no root can be read here. 'eraf check --trust ROOTS --crl F' verifies it.`,
    )
  }
  return !fault
}

function printAll(lines: Iterable<string>): void {
  const batch: string[] = []
  for (const line of lines) if (batch.push(line) === LINES_IN_ONE_WRITE) print(batch.splice(0).join('\n'))
  if (batch.length > 0) print(batch.join('\n'))
}
