import { ErafError } from '@eraf/core'

const RESTORE = 'Copy the file again, or restore it from a backup.'

export function damaged(fault: string): ErafError {
  return new ErafError('malformed', `The KeePass database is damaged: ${fault}.`, RESTORE)
}

export function truncated(): ErafError {
  return new ErafError('truncated', 'The KeePass database is cut short, or a length in it is damaged.', RESTORE)
}

export function tooLarge(fault: string): ErafError {
  const hint = 'Keep the entries that you need in a smaller database.'
  return new ErafError('too_large', `The KeePass database is too large: ${fault}.`, hint)
}

/** `setting` is what to choose in KeePassXC's encryption settings. */
export function unsupported(what: string, setting: string): ErafError {
  const hint = `In KeePassXC, open Database Settings > Security > Encryption Settings, choose ${setting} and save.`
  return new ErafError('unsupported', `The KeePass database uses ${what}, which is not supported.`, hint)
}
