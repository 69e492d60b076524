import { printable } from '@eraf/core/utils'
import { type AccessChange, type SyncResult, syncAccess } from '@eraf/team'
import { defineCommand, pick } from '../frame/command.js'
import { report } from '../io/report.js'
import { print, say } from '../io/terminal.js'
import { AccessReport, printChanges } from '../views/access-report.js'
import { DEVICE_RECORD, KEYRING, Keyrings } from './shared/keyring.js'
import { AS_IS, OPEN_SEALED, Opener } from './shared/open.js'
import { PATHS, pathsOf, shortPath, warnOfUncovered } from './team/access.js'

export default defineCommand({
  positionals: PATHS,
  flags: {
    dryRun: { help: 'say who would gain and lose what, and write nothing' },
    replace: { help: 'also drop secret keys and passphrases, which no access file can list' },
    record: DEVICE_RECORD,
    keyring: KEYRING,
    asIs: AS_IS,
    ...OPEN_SEALED,
  },
  details: `Files that match are left alone, so an interrupted run can be repeated. For each file that someone loses, it
lists the secrets to replace. PATH is a file or folder, by default the current one.`,
  examples: ['access sync secrets --key ops.key --dry-run'],
  async run(args) {
    const keyrings = new Keyrings(args)
    const options = {
      ...pick(args, 'context', 'dryRun', 'replace', 'asIs'),
      accessFiles: keyrings.accessFiles,
      keys: await new Opener(args).givenKeys(),
      keyring: await keyrings.keyring(),
      onChange: printChange,
    }
    const access = new AccessReport()
    const results: SyncResult[] = []
    let exposed = 0
    for await (const result of syncAccess(pathsOf(args), options)) {
      results.push(result)
      if (result.status === 'failed') report(result.error, shortPath(result.file))
      if (result.status !== 'synced') continue
      access.add(shortPath(result.file), result.change)
      exposed += secretsToReplace(result.change).length
    }
    access.print({ gains: true, dryRun: args.dryRun })
    const why = 'whoever loses access may have kept them, and can open old copies'
    if (exposed > 0) say(`Replace the secrets named above, ${exposed} in all: ${why}.`)
    warnOfUncovered(results)
    const count = (status: string): number => results.filter((result) => result.status === status).length
    const failed = count('failed') > 0 ? `, ${count('failed')} failed` : ''
    say(`${count('synced')} ${args.dryRun ? 'would be ' : ''}synced, ${count('matches')} already in order${failed}.`)
    return !failed
  },
})

const secretsToReplace = ({ lost, wasPlain, secrets }: AccessChange): string[] =>
  lost.length > 0 || wasPlain ? secrets : []

function printChange(change: AccessChange): void {
  const file = shortPath(change.file)
  const printLine = (line: string): void => print(printable(`${file}: ${line}`))
  printChanges(file, change)
  if (change.wasPlain) printLine('- anyone who has the plain file loses access')
  if (change.shows) printLine(`its ${change.shows} becomes readable, to show whose own key it is sealed to`)
  if (secretsToReplace(change).length > 0) printLine(`replace ${change.secrets.join(', ')}`)
}
