import { createAuthority } from '@eraf/x509'
import type { Arguments } from '../interface/arguments.js'
import { writeNewContainer } from '../sealing.js'
import { subjectOptions } from '../subject-options.js'

export function run(args: Arguments): Promise<void> {
  const options = subjectOptions(args)
  return writeNewContainer(args, () => createAuthority(options))
}
