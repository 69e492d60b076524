import { printable } from '@eraf/core/utils'
import { checkAccess } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { Tally } from '../io/tally.js'
import { confirm, print, warn } from '../io/terminal.js'
import { fixFor, problemsOf } from '../views/access-problems.js'
import { accessFiles, DEVICE_RECORD, KEYRING, readKeyring } from './shared/keyring.js'
import { PATHS, pathsOf, shortPath, warnOfUncovered } from './team/access.js'

const OUTCOMES = { matches: 'in order', differs: 'to fix', uncovered: 'under no access file' }
const UNPROVEN = `Without a key, this goes by the key IDs in each file, which are the claim of whoever sealed it last.
'eraf rekey PATH' seals files anew to the listed keys themselves.`

export default defineCommand({
  positionals: PATHS,
  flags: { ...DEVICE_RECORD, ...KEYRING },
  details: `It is for CI and a pre-commit hook. The exit status is 1 if a file has a recipient too many or too few, hides or
repeats a key ID, or is plain and holds a secret. PATH is a file or folder, by default the current one.
${UNPROVEN}`,
  examples: ['access check secrets'],
  async run(args) {
    const results = await checkAccess(pathsOf(args), { accessFiles, keyring: await readKeyring(args) })
    if (results.length === 0) warn('There is no .eraf file to check.')
    const tally = new Tally('Checking', results.length)
    for (const result of results) {
      const file = shortPath(result.file)
      if (result.status === 'failed') tally.fail(file, result.error)
      else tally.count(OUTCOMES[result.status])
      if (result.status !== 'differs') continue
      for (const problem of problemsOf(result)) print(printable(`${file}: ${problem}`))
      print(printable(`  fix: ${fixFor(file, result)}`))
    }
    warnOfUncovered(results.filter(({ status }) => status === 'uncovered').map(({ file }) => file))
    const passed = (results.length === 0 || tally.finish()) && results.every(({ status }) => status !== 'differs')
    if (passed) for (const line of UNPROVEN.split('\n')) confirm(line)
    return passed
  },
})
