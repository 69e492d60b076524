// A module resolution hook. A plug-in must see this command's own packages, or it would fill another registry.

/** Marks a package name to look up from a given folder: this, the folder's URL, a space and the name. */
export const FROM_FOLDER = 'eraf-plugin:'

type Context = { parentURL?: string }

export function resolve<Result>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Result,
): Result {
  const [, parentURL, name] = new RegExp(`^${FROM_FOLDER}(\\S+) (.*)$`).exec(specifier) ?? []
  if (name) return next(name, { ...context, parentURL })
  const isOurs = /^@eraf\/(core|keys|crypto-aesgcm|crypto-chacha)(\/|$)/.test(specifier)
  return next(specifier, isOurs ? { ...context, parentURL: import.meta.url } : context)
}
