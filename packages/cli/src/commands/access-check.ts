import type { RecipientInfo } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type CheckResult, checkAccess, isShared, quoteForShell, recipientLabel } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { Tally } from '../io/tally.js'
import { print, sayOnTerminal, warn } from '../io/terminal.js'
import { DEVICE_RECORD, KEYRING, Keyrings } from './shared/keyring.js'
import { PATHS, pathsOf, shortPath, warnOfUncovered } from './team/access.js'

const OUTCOMES = { matches: 'in order', differs: 'to fix', uncovered: 'under no access file' }
const KEY_ID_CAVEAT = `Without a key, this goes by the key IDs in each file, which are the claim of whoever sealed it last.
'eraf rekey PATH' seals files anew to the listed keys themselves.`

export default defineCommand({
  positionals: PATHS,
  flags: { record: DEVICE_RECORD, keyring: KEYRING },
  details: `It needs no key, and is for CI and hooks. The exit status is 1 if a file has a recipient too many or too
few, hides or repeats a key ID, or is plain and holds a secret. PATH is a file or folder, by default the current one.
${KEY_ID_CAVEAT}`,
  examples: ['access check secrets'],
  async run(args) {
    const keyrings = new Keyrings(args)
    const options = { accessFiles: keyrings.accessFiles, keyring: await keyrings.keyring() }
    const results = await checkAccess(pathsOf(args), options)
    if (results.length === 0) warn('There is no .eraf file to check.')
    const tally = new Tally('Checking', results.length)
    for (const result of results) {
      if (result.status === 'failed') tally.fail(shortPath(result.file), result.error)
      else tally.count(OUTCOMES[result.status])
      if (result.status === 'differs') printProblems(shortPath(result.file), result)
    }
    warnOfUncovered(results)
    const passed = tally.finish(['failed', OUTCOMES.differs])
    if (passed) KEY_ID_CAVEAT.split('\n').forEach(sayOnTerminal)
    return passed
  },
})

function printProblems(file: string, result: Exclude<CheckResult, { status: 'failed' }>): void {
  const { unlisted, repeated, missing, exposed, accessFile } = result
  const problems = [
    ...(exposed.length > 0 ? [`is plain, and holds ${exposed.join(', ')}`] : []),
    ...unlisted.map(tooMany),
    ...repeated.map((slot) => `repeats the key ID of ${recipientLabel(slot)}, so one of those slots may be anyone's`),
    ...missing.map((member) => `is not sealed to ${recipientLabel(member)}, who is listed`),
  ]
  for (const problem of problems) print(printable(`${file}: ${problem}`))
  const word = quoteForShell(file.startsWith('-') ? `./${file}` : file)
  const sync = `eraf access sync ${word}${unlisted.some(isShared) ? ' --replace' : ''}`
  print(printable(`  fix: ${accessFile ? sync : `eraf seal ${word} --to KEY -o ${word} --force`}`))
}

function tooMany(slot: RecipientInfo): string {
  if (isShared(slot)) return `is sealed to a ${recipientLabel(slot)}, which cannot be listed`
  if (slot.hint === '') return `hides the key ID of a recipient (${slot.type}), who may be anyone`
  return `is sealed to ${recipientLabel(slot)}, who is not listed`
}
