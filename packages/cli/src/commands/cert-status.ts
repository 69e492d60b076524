import { readStatus } from '@eraf/ca'
import { defineCommand, pick } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { openRecord } from '../plugins/records.js'
import { printStatus } from '../views/fleet-status.js'
import { caFile } from './certificates/authority.js'
import { CA } from './certificates/flags.js'
import { OPEN, Opener } from './shared/open.js'

export default defineCommand({
  flags: {
    ...pick(CA, 'ca', 'record', 'clockIsRight'),
    expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'exit 1 if the CA, a list or a device ends this soon' },
    json: { conflicts: ['csv'], help: 'a line of JSON for each device' },
    csv: { help: 'a row for each device, for a spreadsheet' },
    ...OPEN,
  },
  details: `It reads the record, and no device's file. It needs no key if the CA's certificate is clear.
What is wrong with the CA or a list goes to standard error.`,
  examples: ['cert status --ca ca.eraf --key fleet.key'],
  async run(args) {
    const opener = new Opener(args)
    const ca = await opener.openFile(args.ca, async (file) =>
      !opener.hasKey && file.container?.has('certificate') ? file.container : opener.open(file),
    )
    const place = { file: caFile(args.ca), record: await openRecord(args.record) }
    const status = await readStatus(ca, { ...place, ...pick(args, 'expiresWithin', 'clockIsRight') })
    printStatus(status, args)
    const isSound = [...status.authorities, ...status.lists].every(({ state }) => state === 'ok')
    const isDue = status.devices.some(({ state }) => state === 'due' || state === 'expired')
    return args.expiresWithin === undefined || (isSound && !isDue)
  },
})
