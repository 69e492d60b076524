import { ErafError } from '@eraf/core'
import { certificateStatus, type Problem } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { readInput } from '../io/input.js'
import { inspectFile } from '../io/inspect-file.js'
import { describeFailure, report, UsageError } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { print, safeJson } from '../io/terminal.js'
import { csvLines, type Entry, entryOf, jsonLines, soonestFirst, tableLines } from '../views/inventory.js'
import { readCrls, readTrust, TRUST } from './certificates/trust.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'also fail if a certificate ends this soon' },
  crl: TRUST.crl,
  trust: { ...TRUST.trust, help: 'the CAs to verify --crl with, where the files do not show them' },
  json: { help: 'print one line of JSON for each file' },
  csv: { conflicts: ['json'], help: 'print a table for a spreadsheet' },
  ...OPEN_EITHER,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `A folder means its .eraf files. A file sealed with --clear certificate needs no key, and is then
marked as unauthenticated. With --expires-within it exits 1 if one that is not revoked is due.
With --crl it exits 1 unless each issuer has a current list that it signed.`,
  examples: ['list signed.eraf --expires-within 30'],
  run,
})

async function run(args: Given): Promise<boolean> {
  const files = await filesOf(args.files)
  const opener = new Opener(args)
  // A bad key file is one error, not one for each container.
  await (opener.context === undefined ? opener.offered() : opener.keysFor())
  const mustOpen = opener.hasKey || opener.context !== undefined
  const [trust, crl, at] = [await readTrust(args, opener), await readCrls(args), new Date()]
  if (trust && !crl && trust.lists.length === 0) {
    const hint = "To check the certificates themselves, run 'eraf check FILE... --trust ROOTS'."
    throw new UsageError('Here --trust only verifies a revocation list, and there is no --crl.', hint)
  }
  const options = { trust, crl, at, expiresWithinDays: args.expiresWithin }

  const tally = new Tally('Listing', files.length)
  const entries: Entry[] = []
  const unreadable: string[] = []
  const listProblems = new Map<string, Problem>()
  for (const file of files) {
    try {
      const bytes = await readInput(file)
      const info = await inspectFile(bytes)
      opener.warnIfPlain(file, info)
      const clear = !mustOpen && info.container?.has('certificate') && info.container
      const container = clear || (await opener.openEither(bytes, info))
      const status = container.has('certificate') ? await certificateStatus(container, options) : undefined
      container.wipe()
      if (status?.problem) listProblems.set(status.certificate.issuer, status.problem)
      entries.push(entryOf(file, status, !clear && info.format === 'sealed'))
      tally.count(status?.state ?? 'no certificate')
    } catch (error) {
      const { code, reason } = describeFailure(error)
      if (args.json) unreadable.push(safeJson({ file, authenticated: false, error: { code, message: reason } }))
      tally.fail(file, error)
    }
  }

  const layout = args.json ? jsonLines : args.csv ? csvLines : tableLines
  for (const line of [...layout(entries.sort(soonestFirst), at), ...unreadable]) print(line)
  for (const { code, message } of listProblems.values()) {
    report(new ErafError(code, message, "Give that CA's current list with --crl, and its certificate with --trust."))
  }
  const isDue = args.expiresWithin !== undefined && entries.some(({ state }) => state === 'due' || state === 'expired')
  return tally.finish() && !isDue && listProblems.size === 0
}
