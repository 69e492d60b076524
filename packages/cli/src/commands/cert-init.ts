import type { Container } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { type AuthorityOptions, certificate, createAuthority } from '@eraf/x509'
import { storedKey } from '../certificates/authority.js'
import { onWarning } from '../certificates/batch.js'
import { recorderOf } from '../certificates/record.js'
import { certificateOptions, nameOption } from '../certificates/subject-options.js'
import { readPrivateKey } from '../credentials/key-arguments.js'
import { namesRecipient, Opener } from '../credentials/opening.js'
import { writeNewContainer } from '../credentials/sealing.js'
import { keptText } from '../fields/kept-text.js'
import type { Arguments } from '../interface/arguments.js'
import { UsageError } from '../io/report.js'

export function run(args: Arguments): Promise<void> {
  const options = {
    ...certificateOptions(args),
    name: nameOption(args),
    organization: keptText(args, 'organization'),
    pathLength: args.number('path-length'),
    permit: args.list('permit'),
    onWarning,
  }
  const opener = new Opener(args)
  if (!args.has('ca') && !args.has('ca-key') && opener.explicit) {
    throw new UsageError('There is no container to open.', 'Name the parent with --ca, or seal with --to.')
  }
  if (!args.has('ca') && args.has('context') && !namesRecipient(args)) {
    throw new UsageError('--context is for sealing, and there is nobody to seal to.', 'Add --to KEY.')
  }
  return writeNewContainer(args, async () => {
    const keys: PrivateKey[] = []
    for (const name of args.list('ca-key')) keys.push(await readPrivateKey(args, name, opener))
    const parent = args.has('ca') ? await opener.openFile(args.required('ca')) : undefined
    try {
      const authority = await createAuthority({ ...options, parent, ...(await assignKeys(keys, parent)) })
      await recorderOf(args)(authority)
      return authority
    } finally {
      parent?.wipe()
    }
  })
}

/** The parent's certificate tells which key is its own. Another is the new authority's. */
async function assignKeys(
  keys: PrivateKey[],
  parent: Container | undefined,
): Promise<Pick<AuthorityOptions, 'key' | 'caKey'>> {
  const parentsKey = parent && (await certificate(parent).publicKey())
  const caKey = keys.find(({ publicKey }) => parentsKey?.equals(publicKey))
  const [key, another] = keys.filter((each) => each !== caKey)
  if (another) throw new UsageError('There are too many of --ca-key.', "Give the parent's, the new one's, or both.")
  return { key, caKey: caKey ?? (parent && (await storedKey(parent))) }
}
