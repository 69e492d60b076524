import { ErafError } from '@eraf/core'

export function invalidAccessFile(reason: string, hint: string): ErafError {
  return new ErafError('invalid_access_file', reason, hint)
}

export function secretInAccessFile(): ErafError {
  const hint = 'Take it out, and replace the key if others have seen it.'
  return invalidAccessFile('This is a secret or private key, and an access file lists public keys.', hint)
}

const RUN_SYNC = "Run 'eraf access sync --dry-run' to see who would gain and lose access, then 'eraf access sync'."

export function accessMismatch(reason: string, hint = RUN_SYNC): ErafError {
  return new ErafError('access_mismatch', reason, hint)
}
