// V8's bytecode for the bundle, kept as Python keeps its own: beside the source, so that whoever can change the one
// could change the other. It holds compiled functions, and nothing that a run has read.
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'
import { lendFile } from './read-file.js'

export class CodeCache {
  readonly #home: string
  readonly #folder: string
  readonly #command: string
  readonly #scripts = new Map<string, Script>()
  #isComplete = true

  /**
   * Of the source, V8 compares only the length, so `build` must differ for each build. Each command has bytecode of its
   * own, or it would also load what all the others have compiled.
   */
  constructor(home: string, build: string, command: string) {
    this.#home = home
    this.#command = command.replace(' ', '-')
    this.#folder = join(home, '.compiled', `${build}-${process.version}-${process.arch}`)
  }

  compile(name: string, source: string, filename: string): Script {
    const path = `${this.#folder}/${this.#command}.${name}.bin`
    const cachedData = orNothing(() => lendFile(path))
    const script = new Script(source, { filename, cachedData })
    this.#scripts.set(path, script)
    if (!cachedData || script.cachedDataRejected) this.#isComplete = false
    return script
  }

  /**
   * Call it after the work. A run that needed a new file has also compiled more of the others, so all are written.
   * A failure is not reported, since it costs only time.
   */
  save(): void {
    if (this.#isComplete) return
    orNothing(() => {
      // A file of root's in a user's installation would keep the user from removing it.
      if (process.geteuid && statSync(this.#home).uid !== process.geteuid()) return
      mkdirSync(this.#folder, { recursive: true, mode: 0o755 })
      for (const [path, script] of this.#scripts) writeWhole(path, script.createCachedData())
    })
  }
}

/** V8 does not notice damage, so a file gets its name only once all of it is on the disk. */
function writeWhole(path: string, content: Uint8Array): void {
  const temporary = `${path}.${process.pid}`
  const descriptor = openSync(temporary, 'wx', 0o644)
  try {
    writeFileSync(descriptor, content)
    fsyncSync(descriptor)
    renameSync(temporary, path)
  } finally {
    closeSync(descriptor)
    rmSync(temporary, { force: true })
  }
}

function orNothing<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
