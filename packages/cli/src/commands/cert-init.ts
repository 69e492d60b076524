import type { Container } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { type AuthorityOptions, certificate, createAuthority } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { fileName, wholeNumber } from '../frame/values.js'
import { UsageError } from '../io/report.js'
import { storedKey } from './certificates/authority.js'
import { onWarning } from './certificates/batch.js'
import { CA, certificateOptions, NAME, ORGANIZATION, SIGNING } from './certificates/flags.js'
import { recorderOf } from './certificates/record.js'
import { OPEN, Opener } from './shared/open.js'
import { OUTPUT } from './shared/output.js'
import { NEW_CONTEXT, namesRecipient, PLAIN, SEAL, writeNewContainer } from './shared/seal.js'

const flags = {
  name: { ...NAME, required: true },
  organization: ORGANIZATION,
  ...SIGNING,
  ca: { value: 'CA', parse: fileName, help: "the parent authority's container" },
  caKey: { ...CA.caKey, repeats: true },
  pathLength: { value: 'N', parse: wholeNumber, help: 'how many authorities may follow below it' },
  permit: { value: 'DOMAIN', repeats: true, help: 'certify only names in this domain, or addresses in this range' },
  ...OUTPUT,
  ...SEAL,
  ...NEW_CONTEXT,
  ...PLAIN,
  ...OPEN,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `The key is p256 unless --type says otherwise. It is valid for 3,650 days.
With --ca it is an intermediate. A --ca-key that is not the parent's is the new authority's key.`,
  examples: [
    'cert init --name "Fleet CA" --to fleet.key -o new-ca.eraf',
    'cert init --name "Plant 4" --ca new-ca.eraf --key fleet.key --permit plant4.example --to fleet.key -o plant4.eraf',
  ],
  run,
})

function run(args: Given): Promise<void> {
  const options = {
    ...certificateOptions(args),
    name: args.name,
    organization: args.organization,
    pathLength: args.pathLength,
    permit: args.permit,
    onWarning,
  }
  const opener = new Opener(args)
  if (args.ca === undefined && args.caKey.length === 0 && opener.explicit) {
    throw new UsageError('There is no container to open.', 'Name the parent with --ca, or seal with --to.')
  }
  if (args.ca === undefined && args.context !== undefined && !namesRecipient(args)) {
    throw new UsageError('--context is for sealing, and there is nobody to seal to.', 'Add --to KEY.')
  }
  return writeNewContainer(
    args,
    async () => {
      const keys: PrivateKey[] = []
      for (const name of args.caKey) keys.push(await opener.privateKey(name))
      const parent = args.ca !== undefined ? await opener.openFile(args.ca) : undefined
      try {
        const authority = await createAuthority({ ...options, parent, ...(await assignKeys(keys, parent)) })
        await recorderOf(args)(authority)
        return authority
      } finally {
        parent?.wipe()
      }
    },
    { holdsSecret: args.caKey.length === 0 },
  )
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
