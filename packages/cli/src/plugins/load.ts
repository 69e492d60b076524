// --plugin: a module that registers suites, key types and key sources, or exports them.
import { existsSync, statSync } from 'node:fs'
import Module, { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type CipherSuite, ErafError, registerSuite } from '@eraf/core'
import type { KeySource, KeyType } from '@eraf/keys'
import { isErafError } from '../io/report.js'
import { FROM_FOLDER, isOurs, resolve as resolveHook } from './resolve-hook.js'

export async function loadPlugins(names: string[]): Promise<void> {
  shareOurPackages()
  // First, so that a plug-in finds the built-in types, and cannot take one's name.
  await import('@eraf/keys/register')
  const { registerKeySource, registerKeyType } = await import('@eraf/keys')
  for (const name of names) {
    for (const item of exportedItems(await importPlugin(name))) {
      if ('encrypt' in item) registerSuite(item as CipherSuite)
      else if ('generate' in item) registerKeyType(item as KeyType)
      else if ('scheme' in item) registerKeySource(item as KeySource)
    }
  }
}

function shareOurPackages(): void {
  const loader = Module as unknown as {
    registerHooks?(hooks: object): void
    _resolveFilename(specifier: string, ...rest: unknown[]): string
  }
  if (loader.registerHooks) loader.registerHooks({ resolve: resolveHook })
  else Module.register('./resolve-hook.js', import.meta.url)

  // Those hooks cannot move the place from which `require` looks.
  const resolveFilename = loader._resolveFilename.bind(loader)
  const here = Object.assign(new Module(''), { paths: createRequire(import.meta.url).resolve.paths('@eraf/core') })
  loader._resolveFilename = (specifier, parent, ...rest) =>
    resolveFilename(specifier, isOurs(specifier) ? here : parent, ...rest)
}

async function importPlugin(name: string): Promise<object> {
  try {
    if (existsSync(name) && statSync(name).isFile()) return await import(pathToFileURL(resolve(name)).href)
    return await importPackage(name)
  } catch (error) {
    if (isErafError(error)) throw error
    const cause = String((error as Error)?.message ?? error).split('\n')[0]
    const hint = 'Give the path of a JavaScript module, or the name of a package that is installed here.'
    throw new ErafError('plugin_failed', `The plug-in ${name} did not load: ${cause}.`, hint)
  }
}

/** From the current folder, or else from beside the command, as after `npm install --global`. */
async function importPackage(name: string): Promise<object> {
  try {
    return await import(`${FROM_FOLDER}${pathToFileURL(join(process.cwd(), 'index.js')).href} ${name}`)
  } catch (error) {
    const missing = /^Cannot find package '(.+?)'/.exec((error as Error)?.message)?.[1]
    if (!missing || !`${name}/`.startsWith(`${missing}/`)) throw error
    return import(name)
  }
}

/** Exports, the items of exported lists, and the same inside a CommonJS module's one export. */
function exportedItems(module: { default?: unknown }): object[] {
  const values: unknown[] = [...Object.values(module), ...Object.values(module.default ?? {})]
  return values.flat().filter((value) => typeof value === 'object' && value !== null)
}
