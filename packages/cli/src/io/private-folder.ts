// A temporary folder for secrets, which is removed however this process ends.
import { type ChildProcess, spawn } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { ErafError } from '@eraf/core'
import { whenDone } from './ending.js'
import { warn } from './terminal.js'

export class PrivateFolder {
  #path: string | undefined
  #guard: ChildProcess | undefined

  constructor() {
    whenDone(() => this.remove())
  }

  /** Returns the file's full path. The folder is made with the first. */
  write(name: string, content: Uint8Array): string {
    try {
      this.#path ??= mkdtempSync(join(resolve(tmpdir()), 'eraf-'))
      this.#guard ??= startGuard(this.#path)
      // Two files of one name each keep it, since programs go by the ending.
      const folder = existsSync(join(this.#path, name)) ? mkdtempSync(join(this.#path, '.more-')) : this.#path
      const path = join(folder, name)
      writeFileSync(path, content, { mode: 0o600, flag: 'wx' })
      return path
    } catch (error) {
      const reason = `Cannot write to the temporary folder: the system reports ${(error as NodeJS.ErrnoException).code}.`
      const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR'
      throw new ErafError('io_error', reason, `Set ${variable} to a folder that you can write to.`)
    }
  }

  remove(): void {
    if (this.#path === undefined) return
    try {
      // Windows keeps a file for a moment after the program that had it open has ended.
      rmSync(this.#path, { recursive: true, force: true, maxRetries: 5 })
    } catch (error) {
      warn(`Remove ${this.#path}, which holds secrets: the system reports ${(error as NodeJS.ErrnoException).code}.`)
    }
    this.#guard?.kill('SIGKILL')
    this.#path = this.#guard = undefined
  }
}

const SHELL_GUARD = 'trap "" HUP INT QUIT TERM; read -r _; command -p rm -rf -- "$1"'
const NODE_GUARD =
  "process.stdin.on('error', Boolean).on('close', () => fs.rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 9 })).resume()"

/**
 * Node can handle neither SIGKILL, nor a crash, nor a real-time signal. So a process in a session of its own waits for
 * the end of a pipe that only this one holds. Where it cannot be started, only `remove` deletes the folder.
 */
function startGuard(folder: string): ChildProcess {
  const [program, ...words] =
    process.platform === 'win32' ? [process.execPath, '-e', NODE_GUARD] : ['/bin/sh', '-c', SHELL_GUARD, 'eraf-cleanup']
  return spawn(program as string, [...words, folder], {
    env: {},
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).on('error', () => {})
}
