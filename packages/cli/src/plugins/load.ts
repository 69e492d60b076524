// Plug-ins: modules that register suites, key types and key sources, or export them.
import Module, { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { type CipherSuite, ErafError, registerSuite } from '@eraf/core'
import { type KeySource, type KeyType, registerKeySource, registerKeyType } from '@eraf/keys'
// First, so that a plug-in finds the built-in types, and cannot take one's name.
import '@eraf/keys/register'
import { statusOf } from '../io/file-status.js'
import { isCodedError } from '../io/report.js'
import { FROM_FOLDER, resolve as resolveHook } from './shared-packages.js'

// Node 20 has only the older way, in which a hook runs in a thread of its own.
const { registerHooks } = Module as { registerHooks?(hooks: object): void }
if (registerHooks) registerHooks({ resolve: resolveHook })
else Module.register('./shared-packages.js', import.meta.url)

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url))

/** Where `npm install --global` puts packages. npx says so in a variable. */
function globalFolder(): string {
  const isWindows = process.platform === 'win32'
  const usual = isWindows ? join(process.env.APPDATA ?? OWN_FOLDER, 'npm') : dirname(dirname(process.execPath))
  return join(process.env.npm_config_global_prefix ?? usual, isWindows ? '' : 'lib')
}

/** --plugin: each is a file, or a package in the current folder, beside the command or installed globally. */
export async function loadPlugins(names: string[]): Promise<void> {
  for (const name of names) {
    const specifier = statusOf(name)?.isFile()
      ? pathToFileURL(resolve(name)).href
      : findPackage(name, [process.cwd(), OWN_FOLDER, globalFolder()])
    if (!specifier) {
      const hint = 'Give the path of a JavaScript module, or the name of a package that is installed here.'
      throw new ErafError('plugin_failed', `The plug-in ${name} was not found.`, hint)
    }
    registerExports(await importPlugin(name, specifier))
  }
}

/**
 * Imports one of our optional packages, such as `@eraf/vault`, or throws `code` with the command that installs it.
 * It never looks in the current folder: that may be a clone, and must not choose the code that runs.
 */
export async function importOptional<Exports = object>(name: string, code = 'plugin_failed'): Promise<Exports> {
  const specifier = findPackage(name, [OWN_FOLDER, globalFolder()])
  if (specifier) return (await importPlugin(name, specifier)) as Exports
  throw new ErafError(code, `This needs the package ${name}, which is not installed.`, installHint(name))
}

function installHint(name: string): string {
  if (/[\\/]_npx[\\/]/.test(OWN_FOLDER)) return `Run eraf as 'npx -p @eraf/cli -p ${name} eraf'.`
  const project = OWN_FOLDER.split(/[\\/]node_modules[\\/]/)[0] as string
  const isInProject = project !== OWN_FOLDER && statusOf(join(project, 'package.json'))
  return isInProject ? `Run 'npm install ${name}' in ${project}.` : `Run 'npm install --global ${name}'.`
}

/** What to import for a package that Node finds from one of these folders. */
function findPackage(name: string, folders: string[]): string | undefined {
  const packageName = /^(@[^/]+\/)?[^/]+/.exec(name)?.[0] ?? name
  for (const folder of folders) {
    const from = join(folder, 'index.js')
    const places = createRequire(from).resolve.paths(name) ?? []
    const place = places.find((each) => statusOf(join(each, packageName, 'package.json')))
    if (place) return `${FROM_FOLDER}${pathToFileURL(join(place, '../index.js')).href} ${name}`
  }
  return undefined
}

async function importPlugin(name: string, specifier: string): Promise<object> {
  try {
    return await import(specifier)
  } catch (error) {
    if (isCodedError(error)) throw error
    const cause = String((error as Error)?.message ?? error).split('\n')[0]
    const hint = 'Install it again, or tell its author.'
    throw new ErafError('plugin_failed', `The plug-in ${name} did not load: ${cause}.`, hint)
  }
}

/** Looks at exports, the items of exported lists, and the same inside a CommonJS module's one export. */
function registerExports(module: { default?: unknown }): void {
  for (const item of [...Object.values(module), ...Object.values(module.default ?? {})].flat()) {
    if (typeof item !== 'object' || item === null) continue
    if ('encrypt' in item) registerSuite(item as CipherSuite)
    else if ('generate' in item) registerKeyType(item as KeyType)
    else if ('scheme' in item) registerKeySource(item as KeySource)
  }
}
