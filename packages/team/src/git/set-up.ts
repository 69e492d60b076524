import { appendFile, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { ErafError } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { decodeText, printable } from '@eraf/core/utils'
import type { FilePath } from '@eraf/node-fs'
import { toPath } from '@eraf/node-fs/internal'
import { ifPresent, statusOf } from '../access/paths.js'
import { git } from './run.js'

/** Options of `setUpGit`. */
export interface GitOptions {
  /** The words that start the command. `['eraf']` unless set. */
  command?: readonly string[]
  /** More words for both `diff` and `merge`, such as `--keyring keys`. Git runs them at the top of the repository. */
  flags?: readonly string[]
}

const ATTRIBUTES = '*.eraf -text diff=eraf merge=eraf'

/** Makes git use `eraf diff` and `eraf merge` in the clone that `folder` is in. Says whether `.gitattributes` changed. */
export async function setUpGit(
  folder: FilePath,
  options?: GitOptions,
): Promise<{ attributes: string; isChanged: boolean }> {
  const { command = ['eraf'], flags = [] } = readOptions(options, ['command', 'flags'])
  const eraf = (name: string): string => [...command, name, ...flags].map(quoteForShell).join(' ')
  const top = (await git(toPath(folder), 'rev-parse', '--show-toplevel'))?.replace(/\n$/, '')
  if (!top) {
    const hint = "Run it in a clone, or after 'git init'."
    throw new ErafError('no_repository', 'This is not a git repository, or git cannot be run.', hint)
  }
  // Git expands a % in the merge driver's line, and quotes the path that it puts for %P.
  const merge = `${eraf('merge').replaceAll('%', '%%')} --path=%P %O %A %B`
  const settings = {
    'merge.eraf.name': 'ERAF containers',
    'merge.eraf.driver': merge,
    // Git first merges several common ancestors into one, with this driver.
    'merge.eraf.recursive': 'eraf-ancestors',
    'merge.eraf-ancestors.name': 'common ancestors of ERAF containers',
    // After a failure git continues with whatever is in %A, and one ancestor must not be taken for both.
    'merge.eraf-ancestors.driver': `${merge} --ancestors || echo 'The common ancestors could not be joined.' > %A`,
    // Git passes seven arguments or nine, and one for a file with a conflict. After a failure it would skip all other files.
    'diff.eraf.command': `f() { [ $# -lt 7 ] || ${eraf('diff')} --path="\${8:-$1}" -- "$2" "$5" || true; }; f`,
  }
  for (const [name, value] of Object.entries(settings)) {
    if ((await git(top, 'config', '--local', '--replace-all', name, value)) !== undefined) continue
    throw new ErafError('io_error', `Git could not set ${name}.`, 'Check that you may write to .git/config.')
  }
  const attributes = join(top, '.gitattributes')
  return { attributes, isChanged: await addAttributes(attributes) }
}

async function addAttributes(file: string): Promise<boolean> {
  // It comes with the clone, and a link could lead to any file of the user's.
  if ((await statusOf(file))?.isFile() === false) {
    throw new ErafError('io_error', `${printable(file)} is not a regular file.`, 'Remove it, and run this again.')
  }
  const bytes = await ifPresent(file, readFile(file))
  // Of a file in UTF-16, git reads neither the lines that it has nor one that is appended.
  if (bytes?.includes(0)) {
    throw new ErafError('not_text', `Git cannot read ${printable(file)}.`, 'Save it as UTF-8, and run this again.')
  }
  const old = decodeText(bytes ?? '')
  if (old.split('\n').some((line) => line.trim().replace(/\s+/g, ' ') === ATTRIBUTES)) return false
  const end = old.includes('\r\n') ? '\r\n' : '\n'
  await appendFile(file, `${old === '' || old.endsWith('\n') ? '' : end}${ATTRIBUTES}${end}`)
  return true
}

/** One word for a POSIX shell, which is what git runs its drivers in, also on Windows. */
export function quoteForShell(word: string): string {
  return /^[\w@+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}
