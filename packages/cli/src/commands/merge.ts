import { printable } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readPublicKeys } from '@eraf/node-fs'
import { type MergeFilesOptions, mergeFiles, quoteForShell, recipientLabel } from '@eraf/team'
import { defineCommand, pick, type Values } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { inspectFile } from '../io/containers.js'
import { readInput } from '../io/input.js'
import { about, report, UsageError } from '../io/report.js'
import { say, sayOnTerminal } from '../io/terminal.js'
import { AccessReport } from '../views/access-report.js'
import { DEVICE_RECORD, KEYRING, Keyrings } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'
import { SIGNER } from './shared/signer.js'
import { REAL_PATH, resolveKeyPathsUnderGit } from './team/git.js'

const flags = {
  path: REAL_PATH,
  ancestors: { help: 'for git: join two common ancestors into one' },
  keyring: KEYRING,
  record: DEVICE_RECORD,
  ...SIGNER,
  signedBy: {
    value: 'KEY',
    repeats: true,
    parse: fileName,
    needs: ['signer'],
    help: "also accept this key's signature",
  },
  ...OPEN,
} as const

export default defineCommand({
  positionals: { base: { value: 'BASE' }, ours: { value: 'OURS' }, theirs: { value: 'THEIRS' } },
  flags,
  details: `Fields are merged name by name into OURS. Whoever one side removed stays out. For git, run 'eraf git setup'.
A field that both sides changed is a conflict, and the exit status is 1. OURS is then left alone, unless git's --path
is given: then it gets all other changes, and keeps its own value of that field.`,
  examples: ['merge base.eraf ours.eraf theirs.eraf --key fleet.key'],
  async run(args) {
    const { base, ours, theirs, path } = args
    if ([base, ours, theirs].includes('-')) throw new UsageError('A merge does not read standard input.', 'Name files.')
    resolveKeyPathsUnderGit(path)
    try {
      const options = await readOptions(args, { OURS: ours, THEIRS: theirs })
      const { conflicts, isWritten, gained, lost } = await mergeFiles(base, ours, theirs, options)
      for (const conflict of conflicts) report(conflict, path)
      if (conflicts.length === 0) sayOnTerminal(`${isWritten ? 'Merged into' : 'Nothing changed in'} ${path ?? ours}.`)
      else say(path ? howToSettle(path) : `${printable(ours)} is as it was.`)
      if (conflicts.length === 0 || path) {
        new AccessReport().add(path ?? 'the merged file', { gained, lost }).print({ gains: true })
      } else if (lost.length > 0) {
        say(printable(`Whichever side you keep, these must stay out: ${lost.map(recipientLabel).join(', ')}.`))
      }
      return conflicts.length === 0
    } catch (error) {
      if (!path) throw error
      report(error, path)
      if (args.ancestors) return false
      say(`${printable(path)} has none of the other side's changes, so do not add it as it is.`)
      say(`Fix the cause. Then abort and start again, or run: git checkout --merge ${shell(path)}`)
      return false
    }
  },
})

async function readOptions(args: Values<typeof flags>, sides: Record<string, string>): Promise<MergeFilesOptions> {
  const [opener, keyrings] = [new Opener(args), new Keyrings(args)]
  let keys = await opener.givenKeys()
  for (const [side, path] of Object.entries(sides)) {
    const file = await about(side, () => readInput(path).then(inspectFile))
    keyrings.noteRecipients(file.recipients)
    if (file.format === 'sealed') keys = await opener.keysFor(file)
  }
  // Git passes the same --keyring for every file.
  if (!args.path) keyrings.warnIfUnused(Object.values(sides))
  return {
    ...pick(args, 'path', 'ancestors', 'context', 'acceptPlain', 'asIs', 'signatureContext'),
    keys,
    signer: args.signer && !args.ancestors ? await opener.privateKey(args.signer) : undefined,
    signedBy: (await readPublicKeys(args.signedBy)).map(({ key }) => key as PublicKey),
    keyring: await keyrings.keyring(),
    accessFiles: keyrings.accessFiles,
  }
}

const shell = (path: string): string => printable(quoteForShell(path))

function howToSettle(path: string): string {
  const [file, ours, theirs] = [path, `:2:${path}`, `:3:${path}`].map(shell)
  return `${printable(path)} has all other changes. At the top of the repository:
  git diff ${ours} ${theirs}   shows how the two sides differ
  git show ${theirs} | eraf get - NAME | eraf set ${file} --field NAME=-   takes the other side's value
  git add ${file}   when it is right`
}
