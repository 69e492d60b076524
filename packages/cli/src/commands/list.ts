import { ErafError } from '@eraf/core'
import { certificateStatus, type Problem } from '@eraf/x509'
import { defineCommand, FILES } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { filesOf } from '../io/containers.js'
import { errorJson, report, UsageError } from '../io/report.js'
import { Tally } from '../io/tally.js'
import { print, safeJson } from '../io/terminal.js'
import { type Entry, entryOf, printInventory } from '../views/inventory.js'
import { CRL, readCrls, readTrust, TRUST } from './certificates/trust.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

export default defineCommand({
  positionals: FILES,
  flags: {
    expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'also fail if a certificate ends this soon' },
    crl: CRL,
    trust: { ...TRUST, help: 'the CAs to verify --crl with, where the files do not show them' },
    json: { help: 'print one line of JSON for each file' },
    csv: { conflicts: ['json'], help: 'print a table for a spreadsheet' },
    ...OPEN_EITHER,
  },
  details: `A folder means its .eraf files. A file sealed with --clear certificate needs no key, and is then
marked as unauthenticated. With --expires-within it exits 1 if one that is not revoked is due.
With --crl it exits 1 unless each issuer has a current list that it signed.`,
  examples: ['list signed.eraf --expires-within 30'],
  async run(args) {
    const paths = await filesOf(args.files)
    const opener = new Opener(args)
    const mustOpen = opener.hasKey || args.context !== undefined
    await opener.givenKeys()
    const [trust, crl] = [await readTrust(args.trust, opener), await readCrls(args.crl)]
    if (trust && !crl && trust.lists.length === 0) {
      const hint = "To check the certificates themselves, run 'eraf check FILE... --trust ROOTS'."
      throw new UsageError('Here --trust only verifies a revocation list, and there is no --crl.', hint)
    }
    const options = { trust, crl, at: new Date(), expiresWithinDays: args.expiresWithin }

    const tally = new Tally('Listing', paths.length)
    const entries: Entry[] = []
    const unreadable: string[] = []
    const listProblems = new Map<string, Problem>()
    for (const path of paths) {
      try {
        const file = await opener.inspect(path)
        const clear = !mustOpen && file.container?.has('certificate') && file.container
        const container = clear || (await opener.openEither(file))
        const status = container.has('certificate') ? await certificateStatus(container, options) : undefined
        container.wipe()
        if (status?.problem) listProblems.set(status.certificate.issuer, status.problem)
        entries.push(entryOf(path, status, !clear && file.format === 'sealed'))
        tally.count(status?.state ?? 'no certificate')
      } catch (error) {
        if (args.json) unreadable.push(safeJson({ file: path, authenticated: false, error: errorJson(error) }))
        tally.fail(path, error)
      }
    }

    printInventory(entries, args)
    unreadable.forEach(print)
    for (const { code, message } of listProblems.values()) {
      report(new ErafError(code, message, "Give that CA's current list with --crl, and its certificate with --trust."))
    }
    const failures = args.expiresWithin === undefined ? ['failed'] : ['failed', 'due', 'expired']
    return tally.finish(failures) && listProblems.size === 0
  },
})
