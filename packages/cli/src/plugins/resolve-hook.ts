// A module resolution hook. A plug-in must see this command's own packages, or it would fill another registry.
import { createRequire } from 'node:module'

/** Marks a package name to look up from a given folder: this, the folder's URL, a space and the name. */
export const FROM_FOLDER = 'eraf-plugin:'

type Context = { parentURL?: string }

const { dependencies } = createRequire(import.meta.url)('../../package.json') as { dependencies: object }

/** Whether this is any entry of an @eraf package that the command has. */
export function isOurs(specifier: string): boolean {
  return Object.hasOwn(dependencies, /^@eraf\/[^/]+/.exec(specifier)?.[0] ?? '')
}

export function resolve<Result>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Result,
): Result {
  const [, parentURL, name] = new RegExp(`^${FROM_FOLDER}(\\S+) (.*)$`).exec(specifier) ?? []
  if (name) return next(name, { ...context, parentURL })
  return next(specifier, isOurs(specifier) ? { ...context, parentURL: import.meta.url } : context)
}
