// A module resolution hook. A plug-in must get the command's own packages, or it would fill another registry.
import { createRequire } from 'node:module'

/** These have a registry, fill one, or have a class that `instanceof` tests. Each entry has a file in the bundle. */
export const SHARED_PACKAGES = ['@eraf/core', '@eraf/crypto-aesgcm', '@eraf/crypto-chacha', '@eraf/keys', '@eraf/x509']

/** The bundle's file for an entry such as `@eraf/core/utils`, without its ending. */
export const sharedFileOf = (specifier: string): string =>
  `shared-${specifier.replace('@eraf/', '').replaceAll('/', '-')}`

/** Marks a package name to look up from a given folder: this, the folder's URL, a space and the name. */
export const FROM_FOLDER = 'eraf-plugin:'

type Context = { parentURL?: string }

const { dependencies } = createRequire(import.meta.url)('../../package.json') as { dependencies: object }

export function resolve<Result>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Result,
): Result | { url: string; shortCircuit: true } {
  const [, parentURL, name] = new RegExp(`^${FROM_FOLDER}(\\S+) (.*)$`).exec(specifier) ?? []
  if (name) return next(name, { ...context, parentURL })
  const packageName = /^@eraf\/[^/]+/.exec(specifier)?.[0] ?? ''
  if (SHARED_PACKAGES.includes(packageName)) {
    return { url: new URL(`./${sharedFileOf(specifier)}.js`, import.meta.url).href, shortCircuit: true }
  }
  return next(specifier, packageName in dependencies ? { ...context, parentURL: import.meta.url } : context)
}
