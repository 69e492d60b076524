import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { isTerminal } from './terminal.js'

/** Whether keys such as Ctrl-C signal this process. */
export function isInForeground(): boolean {
  // A console has no jobs: its keys reach every process in it.
  if (process.platform === 'win32') return true
  const [own, foreground] = groupsInProc() ?? groupsByPs() ?? []
  return own === undefined ? isTerminal(0) : own === foreground
}

/** Our process group, and the one that has our terminal. */
type Groups = (string | undefined)[]

function groupsInProc(): Groups | undefined {
  try {
    const [, , own, , , foreground] = readFileSync('/proc/self/stat', 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ')
    return [own, foreground]
  } catch {
    return undefined
  }
}

/** For macOS and the BSDs, which have no /proc. */
function groupsByPs(): Groups | undefined {
  const words = ['-o', 'pgid=', '-o', 'tpgid=', '-p', String(process.pid)]
  const { status, stdout } = spawnSync('/bin/ps', words, { encoding: 'latin1', env: {} })
  return status === 0 ? stdout.trim().split(/\s+/) : undefined
}
