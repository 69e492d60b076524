// It imports nothing, since the launcher uses it before the table of commands is loaded.

/** The command that the first one or two words name. */
export function findCommand<Name extends string>(names: Name[], [first, second]: string[]): Name | undefined {
  return names.find((name) => name === first || name === `${first} ${second}`)
}
