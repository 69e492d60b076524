import { type Identity, inspect } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readPublicKeys } from '@eraf/node-fs'
import { type MergeFilesOptions, mergeFiles, quoteForShell, recipientLabel } from '@eraf/team'
import { type Args, defineCommand, given } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { readInput } from '../io/input.js'
import { about, report, sameCommandWith, UsageError } from '../io/report.js'
import { confirm, say } from '../io/terminal.js'
import { AccessReport } from '../views/access-report.js'
import { accessFiles, DEVICE_RECORD, KEYRING, readKeyring } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'
import { SIGNER } from './shared/signer.js'
import { keepUsersPaths, REAL_PATH } from './team/git.js'

const positionals = { base: { value: 'BASE' }, ours: { value: 'OURS' }, theirs: { value: 'THEIRS' } } as const
const flags = {
  ...REAL_PATH,
  ancestors: { help: 'for git: join two common ancestors into one' },
  ...KEYRING,
  ...DEVICE_RECORD,
  ...SIGNER,
  signedBy: {
    value: 'KEY',
    repeats: true,
    parse: fileName,
    help: "with --signer: also accept this key's signature on a side",
  },
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `Fields are merged name by name into OURS. Whoever one side removed stays out. For git, run 'eraf git setup'.
A field that both sides changed is a conflict, and the exit status is 1. OURS is then left alone, unless git's --path
is given: then it gets all other changes, and keeps its own value of that field.`,
  examples: ['merge base.eraf ours.eraf theirs.eraf --key fleet.key'],
  run,
})

async function run(args: Given): Promise<boolean> {
  const { base, ours, theirs, path, ancestors } = args
  if ([base, ours, theirs].includes('-')) throw new UsageError('A merge does not read standard input.', 'Name files.')
  if (args.signer === undefined && given(args, 'signatureContext', 'signedBy').length > 0) {
    throw new UsageError('There is no signer, so nothing would be signed.', `Run ${sameCommandWith('--signer KEY')}.`)
  }
  keepUsersPaths(path)
  try {
    const { conflicts, isWritten, ...changes } = await mergeFiles(base, ours, theirs, await readOptions(args))
    for (const conflict of conflicts) report(conflict, { file: path })
    if (conflicts.length > 0) say(path ? howToSettle(path) : `${printable(ours)} is as it was.`)
    else confirm(isWritten ? `Merged into ${path ?? ours}.` : `Nothing changed in ${path ?? ours}.`)
    if (conflicts.length > 0 && !path && changes.lost.length > 0) {
      say(printable(`Whichever side you keep, these must stay out: ${changes.lost.map(recipientLabel).join(', ')}.`))
    } else if (conflicts.length === 0 || path) {
      new AccessReport().add(path ?? 'the merged file', { ...changes, lostOwnKey: false }).print({ gains: true })
    }
    return conflicts.length === 0
  } catch (error) {
    if (!path) throw error
    report(error, { file: path })
    if (!ancestors) {
      say(`${printable(path)} has none of the other side's changes, so do not add it as it is.`)
      say(`Mend the cause. Then abort and start again, or run: git checkout --merge ${shell(path)}`)
    }
    return false
  }
}

async function readOptions(args: Given): Promise<MergeFilesOptions> {
  const { path, ancestors, context, acceptPlain, asIs, signatureContext } = args
  const opener = new Opener(args)
  let keys: Identity[] = await opener.offered()
  for (const [role, file] of [
    ['OURS', args.ours],
    ['THEIRS', args.theirs],
  ] as const) {
    const info = await about(role, async () => inspect(await readInput(file)))
    if (info.format === 'sealed') keys = await opener.keysFor(info)
  }
  const signer = args.signer === undefined || ancestors ? undefined : await opener.privateKey(args.signer)
  const signedBy = (await readPublicKeys(args.signedBy)).map(({ key }) => key as PublicKey)
  const keyring = await readKeyring(args)
  return { path, ancestors, accessFiles, keys, context, keyring, acceptPlain, asIs, signer, signedBy, signatureContext }
}

const shell = (path: string): string => printable(quoteForShell(path))

function howToSettle(path: string): string {
  return [
    `${printable(path)} has all other changes. At the top of the repository:`,
    `  git diff ${shell(`:2:${path}`)} ${shell(`:3:${path}`)}   shows how the two sides differ`,
    `  git show ${shell(`:3:${path}`)} | eraf get - NAME | eraf set ${shell(path)} --field NAME=-   takes the other side's value`,
    `  git add ${shell(path)}   when it is right`,
  ].join('\n')
}
