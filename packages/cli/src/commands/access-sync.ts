import { printable } from '@eraf/core/utils'
import { type AccessChange, syncAccess } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { report } from '../io/report.js'
import { print, say } from '../io/terminal.js'
import { changeLines } from '../views/access-problems.js'
import { AccessReport } from '../views/access-report.js'
import { accessFiles, DEVICE_RECORD, KEYRING, readKeyring } from './shared/keyring.js'
import { AS_IS, OPEN_SEALED, Opener } from './shared/open.js'
import { PATHS, pathsOf, shortPath, warnOfUncovered } from './team/access.js'

export default defineCommand({
  positionals: PATHS,
  flags: {
    dryRun: { help: 'say who would gain and lose what, and write nothing' },
    replace: { help: 'also drop secret keys and passphrases, which no access file can list' },
    ...DEVICE_RECORD,
    ...KEYRING,
    ...AS_IS,
    ...OPEN_SEALED,
  },
  details: `Files that match are left alone, so an interrupted run can be repeated. For each file that someone loses, it
lists the secrets to replace. PATH is a file or folder, by default the current one.`,
  examples: ['access sync secrets --key ops.key --dry-run'],
  async run(args) {
    const { dryRun, replace, asIs, context } = args
    const onChange = (change: AccessChange): void => {
      for (const line of changeLines(change)) print(printable(`${shortPath(change.file)}: ${line}`))
    }
    const [keys, keyring] = [await new Opener(args).offered(), await readKeyring(args)]
    const options = { accessFiles, keys, keyring, context, dryRun, replace, asIs, onChange }

    const access = new AccessReport()
    const files = { synced: [] as string[], matches: [] as string[], uncovered: [] as string[], failed: [] as string[] }
    let exposed = 0
    for await (const result of syncAccess(pathsOf(args), options)) {
      files[result.status].push(result.file)
      if (result.status === 'failed') report(result.error, { file: shortPath(result.file) })
      if (result.status !== 'synced') continue
      const { lost, wasPlain, secrets } = result.change
      access.add(shortPath(result.file), result.change)
      if (lost.length > 0 || wasPlain) exposed += secrets.length
    }
    access.print({ gains: true, dryRun })
    if (exposed > 0) {
      say(
        `Replace the secrets named above, ${exposed} in all: whoever loses access may have kept them, and can open old copies.`,
      )
    }
    warnOfUncovered(files.uncovered)
    const failed = files.failed.length > 0 ? `, ${files.failed.length} failed` : ''
    say(
      `${files.synced.length} ${dryRun ? 'would be synced' : 'synced'}, ${files.matches.length} already in order${failed}.`,
    )
    return files.failed.length === 0
  },
})
