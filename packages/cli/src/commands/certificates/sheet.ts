// --from: a spreadsheet of devices, for `cert issue` and `cert invite`.
import { dirname } from 'node:path'
import { checkRows, type DeviceRow, issueRows, readDevices, type SheetOptions } from '@eraf/ca'
import { ErafError } from '@eraf/core'
import { readRecipients } from '../../credentials/keys.js'
import type { Values } from '../../frame/command.js'
import { deferInterrupt } from '../../io/ending.js'
import { parseFile } from '../../io/input.js'
import { nameOf, report, UsageError } from '../../io/report.js'
import { Tally } from '../../io/tally.js'
import { showProgress, warn } from '../../io/terminal.js'
import { keyPassphrase, Opener } from '../shared/open.js'
import { outputFolder } from '../shared/output.js'
import { type OPEN_AND_WRITE, Sealer } from '../shared/seal.js'
import { type CaFlags, openCa } from './authority.js'

const MAX_SHEET_BYTES = 32 * 2 ** 20
const MAX_REPORTED_ROWS = 50

type Given = CaFlags & Values<typeof OPEN_AND_WRITE> & { ignoreColumn: string[]; crl?: string[] }
type Work = Pick<SheetOptions, 'issue' | 'invite' | 'fill'>

/** Checks every row, and then writes the files that are not there yet. */
export async function issueSheet(path: string, args: Given, work: Work): Promise<boolean> {
  const [command, secret] = work.invite ? ['cert invite', 'token'] : ['cert issue', 'privateKey']
  if (args.force) {
    const hint = work.invite ? 'Use a new folder.' : "Use 'eraf cert renew', or a new folder."
    throw new UsageError('--from replaces nothing, so it takes no --force.', hint)
  }
  const folder = outputFolder(args, '--from')
  const read = (bytes: Uint8Array) => readDevices(bytes, { ignoreColumns: args.ignoreColumn })
  const { rows, hasTitle, headerLine } = await parseFile(path, read, MAX_SHEET_BYTES)
  if (hasTitle) warn(`${nameOf(path)}: The text above the header in line ${headerLine} is taken for a title.`)
  const sealer = new Sealer(args)
  // A bad key after --to is one error, not one for each row.
  await sealer.sealing()
  const authority = await openCa(args, new Opener(args), { listFiles: args.crl })

  const tally = new Tally('Issuing', rows.length)
  const placeOf = (row: DeviceRow): string => `${nameOf(path)}, line ${row.line}`
  const options: SheetOptions = {
    ...work,
    folder,
    pathsFrom: dirname(path),
    async recipients(key) {
      const recipients = await readRecipients(key, keyPassphrase(args), dirname(path))
      for (const recipient of recipients) recipient.checkNew?.()
      return recipients
    },
    checkFile: (file, { ownKeys, holdsSecret }) =>
      sealer.forNewFile(file, { ownKeys, secret: holdsSecret ? secret : undefined }),
    serialize: (container, file, ownKeys) => sealer.serialize(container, file, ownKeys),
    onWarning: (warning, row) => tally.warn(placeOf(row), warning),
  }

  let [checked, bad] = [0, 0]
  for await (const { row, fault } of checkRows(authority, rows, options)) {
    showProgress(`Checking: ${++checked}/${rows.length}`)
    if (fault && ++bad <= MAX_REPORTED_ROWS) report(fault.error, `${placeOf(row)}, column ${fault.column}`)
  }
  tally.finishWarnings()
  if (bad > 0) {
    const reason = `${bad} of ${rows.length} rows ${bad === 1 ? 'is' : 'are'} bad, so nothing was written.`
    throw new ErafError('invalid_csv', reason, 'Correct the file, and run the same command again.')
  }

  const signal = deferInterrupt()
  for await (const { row, file, outcome, error } of issueRows(authority, rows, { ...options, signal })) {
    if (outcome === 'failed') tally.fail(file, error)
    else if (outcome !== 'differs') tally.count(outcome)
    else if (tally.count('different') <= MAX_REPORTED_ROWS) report(error, placeOf(row))
    if (outcome !== 'revoked') continue
    const next = `To replace the device, run 'eraf ${command} --name' for it.`
    const message = `${row.cells.name} is revoked, so its row is skipped. ${next}`
    tally.warn(placeOf(row), { code: outcome, message })
  }
  return tally.finish(['failed', 'different'])
}
