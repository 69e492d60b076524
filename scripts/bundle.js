// The command and all that it depends on, in one folder. The packages are copied as they are and not merged, so that
// plug-ins, lazy imports and the native Argon2 work just as they do in an install from a registry.
import { cpSync, existsSync, realpathSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ROOT, readManifest } from './workspace.js'

/**
 * The folder in which Node would find a package, looking up from another.
 * @param {string} name
 * @param {string} from
 * @returns {string | undefined}
 */
function findPackage(name, from) {
  const candidate = join(from, 'node_modules', name)
  if (existsSync(candidate)) return realpathSync(candidate)
  return dirname(from) === from ? undefined : findPackage(name, dirname(from))
}

/** @type {(source: string, target: string) => void} */
function copyPackage(source, target) {
  const { name, files } = readManifest(source)
  for (const part of name.startsWith('@eraf/') ? ['package.json', ...files] : ['.']) {
    /** @param {string} path */
    const filter = (path) => path !== join(source, 'node_modules')
    cpSync(join(source, part), join(target, part), { recursive: true, filter })
  }
}

/** @param {string} destination */
export function bundleCommand(destination) {
  rmSync(destination, { recursive: true, force: true })
  /** @param {string} name */
  const shared = (name) => join(destination, 'node_modules', name)
  // From each copy's place to its source. The loop also visits what it adds.
  const copies = new Map([[shared('@eraf/cli'), join(ROOT, 'packages/cli')]])
  for (const [target, source] of copies) {
    copyPackage(source, target)
    const { dependencies, peerDependencies, optionalDependencies } = readManifest(source)
    for (const name of Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies })) {
      const found = findPackage(name, source)
      // An optional package for another platform.
      if (!found) continue
      const otherVersion = copies.has(shared(name)) && copies.get(shared(name)) !== found
      copies.set(otherVersion ? join(target, 'node_modules', name) : shared(name), found)
    }
  }
}
