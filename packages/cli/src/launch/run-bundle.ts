// Runs the files that bundle/build.js wrote. Node's own loader can neither take bytecode nor put a file off.
import { join, sep } from 'node:path'
import { Script } from 'node:vm'
import { findCommand } from '../interface/find-command.js'
import { CodeCache } from './code-cache.js'
import { lendFile } from './read-file.js'

type Exports = Record<string | symbol, unknown>

// Bun and Deno claim a version of Node whose bytecode they do not share.
const mayCache = !(process.env.NODE_DISABLE_COMPILE_CACHE || process.versions.bun || process.versions.deno)

const isDeferred = (file: string): boolean => file.startsWith('./deferred-')

/** Stands in for a file's exports, and loads it when the first is read, as `import defer` does. */
function deferred(load: () => Exports): Exports {
  const untilRead = new Proxy({}, { get: (_, name) => Object.setPrototypeOf(exports, load())[name] })
  const exports: Exports = Object.create(untilRead)
  return exports
}

interface Bundle {
  folder: string
  /** Names the folder's content. */
  build: string
  commands: string[]
}

/** `requireOther` loads Node's own modules. */
export function runBundle({ folder, build, commands }: Bundle, requireOther: (name: string) => unknown): void {
  const modules = new Map<string, { exports: Exports }>()
  // Always a name from the table, since the words that were typed could be anything.
  const command = findCommand(commands, process.argv.slice(2)) ?? 'help'
  const cache = mayCache ? new CodeCache(join(folder, '../..'), build, command) : undefined

  function load(file: string): Exports {
    const known = modules.get(file)
    if (known) return known.exports
    const module = { exports: {} }
    modules.set(file, module)
    const path = folder + sep + file.slice(2)
    const source = lendFile(path, '(function(exports,require,module,__filename,__dirname){', '\n})').toString()
    const require = (name: string): unknown => {
      if (!name.startsWith('./')) return requireOther(name)
      return isDeferred(name) && !isDeferred(file) ? deferred(() => load(name)) : load(name)
    }
    const script = cache?.compile(file.slice(2), source, path) ?? new Script(source, { filename: path })
    script.runInThisContext()(module.exports, require, module, path, folder)
    return module.exports
  }

  // A run that failed may not have got to what the command usually needs.
  process.on('exit', (status) => status === 0 && cache?.save())
  load('./start.cjs')
}
