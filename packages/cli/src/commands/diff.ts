import { dearmor } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { differences } from '../comparing/differences.js'
import { openRevision, type Revision, readOutside } from '../comparing/revision.js'
import { readKeyring } from '../credentials/keyring.js'
import { Opener } from '../credentials/opening.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readInput } from '../io/input.js'
import { about, isErafError } from '../io/report.js'
import { confirm, paint, print, warn } from '../io/terminal.js'

const COLOURS: Record<string, 'red' | 'green'> = { '-': 'red', '+': 'green' }

export async function run(args: Arguments): Promise<void> {
  const opener = new Opener(args)
  await opener.offered()
  await readKeyring(args)
  const [oldPath, nextPath] = [args.positional(0), args.positional(1)]
  const [oldBytes, nextBytes] = [await readInput(oldPath), await readInput(nextPath)]
  const old = await about(nameOf(oldPath), () => read(args, opener, oldPath, oldBytes))
  const next = await about(nameOf(nextPath), () => read(args, opener, nextPath, nextBytes))

  const found = await differences([old, next], args.has('reveal'))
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
async function read(args: Arguments, opener: Opener, path: string, bytes: Uint8Array): Promise<Revision | undefined> {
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
