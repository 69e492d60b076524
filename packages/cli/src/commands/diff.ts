import { dearmor } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { type Args, defineCommand } from '../frame/command.js'
import { nameOf, readInput } from '../io/input.js'
import { about, isErafError } from '../io/report.js'
import { confirm, paint, print, warn } from '../io/terminal.js'
import { differences } from './comparing/differences.js'
import { openRevision, type Revision, readOutside } from './comparing/revision.js'
import { KEYRING, readKeyring } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'

const COLOURS: Record<string, 'red' | 'green'> = { '-': 'red', '+': 'green' }

const positionals = { old: { value: 'OLD' }, next: { value: 'NEW' } } as const
const flags = {
  reveal: { help: 'show secrets too' },
  ...KEYRING,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `Secrets are named, and shown only with --reveal. The exit status is 0 also if the files differ.`,
  examples: ['diff plain.eraf device.eraf --key fleet.key'],
  run,
})

async function run(args: Given): Promise<void> {
  const opener = new Opener(args)
  await opener.offered()
  await readKeyring(args)
  const [oldPath, nextPath] = [args.old, args.next]
  const [oldBytes, nextBytes] = [await readInput(oldPath), await readInput(nextPath)]
  const old = await about(nameOf(oldPath), () => read(args, opener, oldPath, oldBytes))
  const next = await about(nameOf(nextPath), () => read(args, opener, nextPath, nextBytes))

  const found = await differences([old, next], args.reveal)
  const isPartial = [old, next].some((revision) => revision && !revision.isWhole)
  if (isPartial && !(old && next && equalBytes(dearmor(oldBytes), dearmor(nextBytes)))) {
    found.push(['hidden fields', ['not compared']])
    warn('Without a key that opens both files, only their outsides are compared, and those are unauthenticated.')
  }
  for (const [heading, lines] of found) {
    print(paint('bold', heading))
    for (const line of lines) print(`  ${paint(COLOURS[line.charAt(0)] ?? 'yellow', line)}`)
  }
  if (found.length === 0) confirm('No differences.')
}

/** Git passes an empty file for one that was added or deleted. */
async function read(args: Given, opener: Opener, path: string, bytes: Uint8Array): Promise<Revision | undefined> {
  if (bytes.length === 0) return undefined
  try {
    const revision = await openRevision(args, opener, bytes)
    opener.warnIfPlain(path, revision.info)
    return revision
  } catch (error) {
    if (opener.explicit || !(isErafError(error, 'no_matching_key') || isErafError(error, 'sealed'))) throw error
    return readOutside(args, bytes)
  }
}
