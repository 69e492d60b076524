// The user's editor.
import { existsSync, realpathSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { ErafError } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { readFileBytes } from '@eraf/node-fs'
import { environmentWithoutKeys, runChild } from './child.js'
import { PrivateFolder } from './private-folder.js'
import { isTerminal, say } from './terminal.js'

const isWindows = process.platform === 'win32'
const VIM = /^[gmn]?vim(\.\w+)?$/
/** Vim would keep deleted lines in its history file, and copies in its folders for swap, backup and undo. */
const VIM_PRIVACY_FLAGS = ' -n -i NONE -c "set nobackup nowritebackup noundofile"'

/** `$VISUAL` or `$EDITOR`. As for git, that is a line for the shell, so it may have flags. */
export function editorCommand(): string {
  const editor = process.env.VISUAL || process.env.EDITOR || (isTerminal(0) && (isWindows ? 'notepad' : 'vi'))
  if (!editor) throw new ErafError('no_editor', 'There is no terminal to edit in.', "Set EDITOR, or use 'eraf set'.")
  return isVim(editor.trim().split(/\s/)[0] as string) ? editor + VIM_PRIVACY_FLAGS : editor
}

/** `vi` and `editor` are often links to Vim. */
function isVim(program: string): boolean {
  const folders = program === basename(program) ? (process.env.PATH ?? '').split(delimiter) : ['']
  const path = folders.map((folder) => join(folder, program)).find((found) => existsSync(found))
  return [program, path ? realpathSync(path) : ''].some((name) => VIM.test(basename(name)))
}

/** Returns the text as the user has left it. It is on disk only while the editor runs. */
export async function runEditor(editor: string, text: Uint8Array): Promise<Uint8Array> {
  const folder = new PrivateFolder()
  const path = folder.write('secrets.yaml', text)
  const program = isWindows
    ? { command: `${editor} "${path}"`, words: [], shell: true }
    : { command: '/bin/sh', words: ['-c', `${editor} "$@"`, 'sh', path] }
  const status = await runChild(() => ({ ...program, env: environmentWithoutKeys() }))
  const edited = status === 0 ? await readFileBytes(path) : undefined
  folder.remove()
  if (edited && decodeText(edited).trim() !== '') return edited
  const cause = edited ? 'The text is empty' : `The editor ended with status ${status}`
  const hint = 'Run the command again; check VISUAL and EDITOR.'
  throw new ErafError('edit_aborted', `${cause}, so nothing was saved.`, hint)
}

/** Gives a person time to read an error. `false` if the input ends instead. */
export function askToGoBack(): Promise<boolean> {
  say('Nothing was saved. Press Enter to go back to the editor, or Ctrl-C to give up your changes.')
  const lines = createInterface({ input: process.stdin, terminal: false })
  return new Promise<boolean>((resolve) => {
    lines.once('line', () => resolve(true)).once('close', () => resolve(false))
  }).finally(() => lines.close())
}
