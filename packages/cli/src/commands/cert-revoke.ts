import type { Container, Inspection } from '@eraf/core'
import { type Certificate, certificate, parseCertificates } from '@eraf/x509'
import { inspectIfContainer } from '../credentials/key-files.js'
import { type Args, defineCommand } from '../frame/command.js'
import { newFileName } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readInput } from '../io/input.js'
import { about, isErafError, report, UsageError } from '../io/report.js'
import { print, warn } from '../io/terminal.js'
import { leftToOthers, publicationLines, revokedLines } from '../views/revocations.js'
import { withAuthority } from './certificates/authority.js'
import { CA, CA_CONTEXT, DAYS, NAME } from './certificates/flags.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

const positionals = { files: { value: 'FILE', repeats: true, optional: true } } as const
const flags = {
  ...CA,
  ...CA_CONTEXT,
  name: { ...NAME, repeats: true, help: "a device's name" },
  serial: { value: 'HEX', repeats: true, help: "a certificate's serial number" },
  reason: { value: 'R', help: 'why it is revoked, such as key-compromise' },
  force: { short: 'f', help: 'take a serial number that the record lacks' },
  crl: {
    value: 'F',
    parse: newFileName,
    help: "where the list is published from now on; else the CA's path with .crl",
  },
  days: { ...DAYS, help: 'how long a list is current from now on; at first 30' },
  ...OPEN_EITHER,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `FILE is a container or a certificate. It, or a serial, takes along all certificates with that key or in that
line of renewals, and --name all of that name. With nothing to revoke, the list is signed anew.
R is key-compromise, ca-compromise, affiliation-changed, cessation-of-operation or privilege-withdrawn;
or superseded, which takes just the one certificate.`,
  examples: ['cert revoke gateway-8.eraf --ca ca.eraf --key fleet.key --reason key-compromise'],
  run,
})

async function run(args: Given): Promise<boolean> {
  const { name: names, serial: serials, reason, force, crl: file, days } = args
  if (file === '-') throw new UsageError('--crl is changed in place.', 'Name a file.')
  // Revoking cannot be undone, so a whole fleet must not go by one slip.
  if (args.files.some((path) => statusOf(path)?.isDirectory())) {
    throw new UsageError('A folder is not revoked as a whole.', 'Name each file, or use --name N.')
  }
  const opener = new Opener(args)
  const certificates: Certificate[] = []
  for (const path of args.files) certificates.push(...(await about(nameOf(path), () => certificatesIn(path, opener))))

  const result = await withAuthority(
    args,
    opener,
    (authority) => authority.revoke({ certificates, names, serials, reason, force, file, days }),
    { listFiles: file !== undefined && statusOf(file)?.size ? [file] : [] },
  )
  for (const line of [...revokedLines(result), ...publicationLines(result)]) print(line)
  for (const error of leftToOthers(result)) report(error)
  return result.elsewhere.length === 0
}

async function certificatesIn(path: string, opener: Opener): Promise<Certificate[]> {
  const bytes = await readInput(path)
  const info = inspectIfContainer(bytes)
  if (info) return [await certificateIn(path, bytes, info, opener)]
  // A file may have the chain too, and its CAs are not what is meant.
  const all = parseCertificates(bytes)
  const leaves = all.filter((each) => !all.some((other) => other !== each && other.issuer === each.subject))
  return leaves.length > 0 ? leaves : all
}

async function certificateIn(path: string, bytes: Uint8Array, info: Inspection, opener: Opener): Promise<Certificate> {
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
  warn(`No key opens ${nameOf(path)}, so its clear certificate is taken. Check that the subject is the one you mean.`)
  return certificate(info.container as Container)
}
