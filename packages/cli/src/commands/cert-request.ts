import { certificate, createRequest } from '@eraf/x509'
import { defineCommand, flagName, given, pick, type Values } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { ifContainer } from '../io/containers.js'
import { statusOf } from '../io/file-status.js'
import { readProtected } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { keyOf } from './certificates/authority.js'
import { CA, SAN, SUBJECT } from './certificates/flags.js'
import { OPEN, Opener } from './shared/open.js'
import { checkOutput, OUTPUT, writeOutput } from './shared/output.js'

const flags = {
  ...SUBJECT,
  san: SAN,
  authority: { help: 'ask to be a CA' },
  ca: { value: 'CA', parse: fileName, help: "make this authority's own request, for an outside parent" },
  caKey: { ...CA.caKey, needs: ['ca'] },
  ...OUTPUT,
  ...OPEN,
} as const

export default defineCommand({
  flags,
  details: `The first --key signs the request: a private key, a container or a key in a token. A second opens
that container. With --ca, the CA signs, and asks for the subject and constraints that it has.
Give the request to 'cert issue --request', and its answer to 'set --certificate'.`,
  examples: [
    'cert request --name gateway-7 --key ops.key -o gateway-7.csr',
    'cert request --ca ca.eraf --key fleet.key -o ca.csr',
  ],
  async run(args) {
    checkOutput(args)
    await writeOutput(args, await (args.ca ? requestOfCa(args, args.ca) : requestOfKey(args)))
  },
})

async function requestOfKey(args: Values<typeof flags>): Promise<string> {
  const [signing, ...opening] = args.key
  if (!given(args, 'name', 'subject')) throw new UsageError('--name is missing.', 'Give it, or --ca CA.')
  if (!signing) throw new UsageError('--key is missing.')
  const key = await new Opener({ ...args, key: opening }).privateKey(signing)
  if (opening.length > 0 && (!statusOf(signing) || ifContainer(await readProtected(signing))?.format !== 'sealed')) {
    throw new UsageError('The first --key is not a sealed container, so a second has nothing to open.')
  }
  return createRequest(key, pick(args, 'name', 'organization', 'subject', 'san', 'authority'))
}

async function requestOfCa(args: Values<typeof flags>, path: string): Promise<string> {
  const other = given(args, 'name', 'organization', 'subject', 'san')
  const reason = 'With another name, the CA would lose all that it has issued.'
  if (other) throw new UsageError(reason, `Leave out ${flagName(other)}.`)
  const opener = new Opener(args)
  const ca = await opener.openFile(path)
  return createRequest(args.caKey ? await keyOf(ca, args.caKey, opener) : ca, { like: certificate(ca) })
}
