import { type BytesOrText, type Container, ErafError, type Inspection } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { readParts } from '@eraf/keys/parts'
import { save, updateBytes } from '@eraf/node-fs'
import {
  type Certificate,
  certificate,
  parseCertificates,
  parseRevocationLists,
  type Revocable,
  type Revocation,
  type RevocationList,
  type RevokeOptions,
  revoke,
} from '@eraf/x509'
import { inspectIfContainer } from '../credentials/key-files.js'
import { type Args, defineCommand } from '../frame/command.js'
import { newFileName } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readInput } from '../io/input.js'
import { about, isErafError, UsageError } from '../io/report.js'
import { confirm, print, warn } from '../io/terminal.js'
import { withAuthority } from './certificates/authority.js'
import { onWarning } from './certificates/batch.js'
import { CA, CA_CONTEXT, DAYS, NAME, RECORD } from './certificates/flags.js'
import { readRecord } from './certificates/record.js'
import { OPEN, Opener } from './shared/open.js'

const MAX_LIST_BYTES = 32 * 2 ** 20

const positionals = { files: { value: 'FILE', repeats: true, optional: true } } as const
const flags = {
  ...CA,
  ...CA_CONTEXT,
  crl: { value: 'F', required: true, parse: newFileName, help: 'the list of revoked certificates' },
  serial: { value: 'HEX', repeats: true, help: "a certificate's serial number" },
  name: NAME,
  record: RECORD,
  reason: { value: 'R', help: 'why it is revoked, such as key-compromise' },
  days: DAYS,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `FILE is a container or a certificate. --name revokes all unexpired certificates of that name in --record.
The list in --crl is created or updated, and is current for 30 days: run this again before they are over.
R is key-compromise, ca-compromise, affiliation-changed, superseded, cessation-of-operation or
privilege-withdrawn.`,
  examples: ['cert revoke gateway-8.eraf --ca ca.eraf --key fleet.key --crl fleet.crl --reason key-compromise'],
  run,
})

async function run(args: Given): Promise<boolean> {
  checkUsage(args)
  const [path, name, days] = [args.crl, args.name, args.days]
  const opener = new Opener(args)
  const targets: Revocable[] = args.serial
  for (const file of args.files) targets.push(await about(nameOf(file), () => readTarget(file, opener)))
  const isNamed = ({ commonName }: Certificate): boolean => commonName === printable(name ?? '')
  const record = args.record === undefined ? undefined : await readRecord(args.record, isNamed)
  const options: RevokeOptions = { days, reason: args.reason, name, record: record?.found, onWarning }

  await withAuthority(args, opener, async ({ ca, caKey }) => {
    let revocations: Revocation[] = []
    let written = ''
    const isNew = await createOrUpdate(path, async (bytes) => {
      revocations = []
      const crl = bytes && (await about(path, () => readOwnFile(bytes)))
      const onRevoked = (revocation: Revocation): number => revocations.push(revocation)
      written = await revoke(ca, targets, { ...options, caKey, onRevoked, crl })
      // A web server hands out DER, and whoever keeps the file in that form needs it to stay so.
      return bytes?.[0] === 0x30 ? listIn(written).der : written
    })
    for (const { serialNumber, certificate, wasListed } of revocations) {
      const whose = certificate ? `, ${certificate.subject}` : ''
      print(`${wasListed ? 'Already revoked:' : 'Revoked'} ${serialNumber}${whose}`)
    }
    const { number, size, nextUpdate } = listIn(written)
    const state = `number ${number}, ${size} revoked, current until ${nextUpdate?.toISOString().replace('.000', '')}`
    print(printable(`${isNew ? 'Created' : 'Updated'} ${path}: ${state}.`))
  })
  if (args.files.length > 0) {
    confirm('A certificate from before a renewal has another serial number; --name N --record DIR revokes them all.')
  }
  return record?.isWhole ?? true
}

function checkUsage(args: Given): void {
  if (args.crl === '-') throw new UsageError('--crl is changed in place.', 'Name a file.')
  if ((args.name === undefined) !== (args.record === undefined)) {
    throw new UsageError('--name is looked up in --record, so each needs the other.')
  }
  // Revoking cannot be undone, so a whole fleet must not go by one slip.
  if (args.files.some((path) => statusOf(path)?.isDirectory())) {
    throw new UsageError('A folder is not revoked as a whole.', 'Name each file, or use --name N --record DIR.')
  }
}

/** The file is written anew, so whatever else it holds would be lost. */
function readOwnFile(bytes: Uint8Array): RevocationList[] {
  const lists = parseRevocationLists(bytes)
  const other = readParts(bytes).find(({ kind }) => kind !== 'crl')
  if (!other) return lists
  throw new ErafError('invalid_crl', `The file also holds ${other.what}.`, 'Keep the list in a file by itself.')
}

const listIn = (pem: string): RevocationList => parseRevocationLists(pem)[0] as RevocationList

async function readTarget(file: string, opener: Opener): Promise<Revocable> {
  const bytes = await readInput(file)
  const info = inspectIfContainer(bytes)
  if (info) return certificateIn(file, bytes, info, opener)
  parseCertificates(bytes)
  return bytes
}

async function certificateIn(file: string, bytes: Uint8Array, info: Inspection, opener: Opener): Promise<Certificate> {
  const isClear = info.format === 'sealed' && info.container?.has('certificate')
  try {
    if (!isClear || (await opener.offered()).length > 0) {
      const container = await opener.openEither(bytes, info)
      try {
        return certificate(container)
      } finally {
        container.wipe()
      }
    }
  } catch (error) {
    if (!isClear || !isErafError(error, 'no_matching_key')) throw error
  }
  warn(`No key opens ${nameOf(file)}, so its clear certificate is taken. Check that the subject is the one you mean.`)
  return certificate(info.container as Container)
}

/** Returns whether the file is new. If another run creates it first, that one's entries are kept. */
async function createOrUpdate(path: string, next: (present?: Uint8Array) => Promise<BytesOrText>): Promise<boolean> {
  if (!statusOf(path)) {
    try {
      await save(path, await next(), { overwrite: false, mode: 0o644 })
      return true
    } catch (error) {
      if (!isErafError(error, 'file_exists')) throw error
    }
  }
  await updateBytes(path, next, { maxBytes: MAX_LIST_BYTES })
  return false
}
