// --plugin: a module that registers suites and key types, or exports them.
import { existsSync } from 'node:fs'
import Module from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type CipherSuite, ErafError, registerSuite } from '@eraf/core'
import type { KeyType } from '@eraf/keys'
import { loadKeys } from '../credentials/key-files.js'
import { isErafError } from '../io/report.js'
import { FROM_FOLDER, resolve as resolveHook } from './resolve-hook.js'

export async function loadPlugins(names: string[]): Promise<void> {
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void }
  if (registerHooks) registerHooks({ resolve: resolveHook })
  else Module.register('./resolve-hook.js', import.meta.url)

  for (const name of names) {
    for (const item of exportedItems(await importPlugin(name))) {
      if ('encrypt' in item) registerSuite(item as CipherSuite)
      else if ('generate' in item) (await loadKeys()).registerKeyType(item as KeyType)
    }
  }
}

async function importPlugin(name: string): Promise<object> {
  const folder = pathToFileURL(join(process.cwd(), 'index.js')).href
  try {
    return await import(existsSync(name) ? pathToFileURL(resolve(name)).href : `${FROM_FOLDER}${folder} ${name}`)
  } catch (error) {
    if (isErafError(error)) throw error
    const cause = String((error as Error)?.message ?? error).split('\n')[0]
    const hint = 'Give the path of a JavaScript module, or the name of a package that is installed here.'
    throw new ErafError('plugin_failed', `The plug-in ${name} did not load: ${cause}.`, hint)
  }
}

/** Exports, the items of exported lists, and the same inside a CommonJS module's one export. */
function exportedItems(module: { default?: unknown }): object[] {
  const values: unknown[] = [...Object.values(module), ...Object.values(module.default ?? {})]
  return values.flat().filter((value) => typeof value === 'object' && value !== null)
}
