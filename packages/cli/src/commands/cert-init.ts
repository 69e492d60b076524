import { createAuthority } from '@eraf/x509'
import { subjectOptions } from '../certificates/subject-options.js'
import { writeNewContainer } from '../credentials/sealing.js'
import type { Arguments } from '../interface/arguments.js'

export function run(args: Arguments): Promise<void> {
  const options = subjectOptions(args)
  return writeNewContainer(args, () => createAuthority(options))
}
