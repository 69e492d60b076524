import { defineCommand } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { counted, print } from '../io/terminal.js'
import { openCa } from './certificates/authority.js'
import { CA } from './certificates/flags.js'
import { OPEN, Opener } from './shared/open.js'

export default defineCommand({
  flags: {
    ...CA,
    olderThan: { value: 'DAYS', parse: wholeNumber, help: 'drop what expired more than this long ago; else 90' },
    dryRun: { help: 'only count' },
    ...OPEN,
  },
  details: 'It keeps every revocation, every banned or replaced key, and the newest certificate of each device.',
  examples: ['cert prune --ca ca.eraf --key fleet.key --older-than 365'],
  async run(args) {
    const authority = await openCa(args, new Opener(args))
    const count = await authority.prune({ olderThanDays: args.olderThan, dryRun: args.dryRun })
    print(`${args.dryRun ? 'Would drop' : 'Dropped'} ${counted(count, 'expired certificate')}.`)
  },
})
