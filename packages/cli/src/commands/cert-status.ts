import { readStatus } from '@eraf/ca'
import { type Container, inspect } from '@eraf/core'
import { type Args, defineCommand } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { nameOf } from '../io/input.js'
import { about } from '../io/report.js'
import { print, say, warn } from '../io/terminal.js'
import { countsLine, csvText, jsonLines, needsAttention, tableLines, troubles } from '../views/fleet-status.js'
import { caFile, withRecord } from './certificates/authority.js'
import { CA } from './certificates/flags.js'
import { OPEN, Opener, readOwnCopy } from './shared/open.js'

const flags = {
  ca: CA.ca,
  record: CA.record,
  clockIsRight: CA.clockIsRight,
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'exit 1 if the CA, a list or a device ends this soon' },
  json: { conflicts: ['csv'], help: 'a line of JSON for each device' },
  csv: { help: 'a row for each device, for a spreadsheet' },
  ...OPEN,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `It reads the record, and no device's file. It needs no key if the CA's certificate is clear.
What is wrong with the CA or a list goes to standard error.`,
  examples: ['cert status --ca ca.eraf --key fleet.key'],
  run,
})

async function run(args: Given): Promise<boolean> {
  const { expiresWithin, clockIsRight } = args
  const ca = await openForReading(args)
  const status = await withRecord(args.record, (record) =>
    readStatus(ca, { file: caFile(args.ca), record, expiresWithin, clockIsRight }),
  ).finally(() => ca.wipe())
  const lines = args.json ? jsonLines(status) : args.csv ? [csvText(status)] : tableLines(status)
  if (lines.length > 0) print(lines.join('\n'))
  const found = troubles(status)
  for (const trouble of found) warn(trouble)
  say(countsLine(status))
  return expiresWithin === undefined || (found.length === 0 && !status.devices.some(needsAttention))
}

async function openForReading(args: Given): Promise<Container> {
  const [opener, bytes] = [new Opener(args), await readOwnCopy(args.ca)]
  return about(nameOf(args.ca), () => {
    const info = inspect(bytes)
    return !opener.hasKey && info.container?.has('certificate') ? info.container : opener.open(bytes, info)
  })
}
