import { dirname } from 'node:path'
import { type Authority, type RenewFileOptions, readListFile, renewFile } from '@eraf/ca'
import { ErafError, inspect, type RecipientChanges } from '@eraf/core'
import { toHex } from '@eraf/core/utils'
import { clearAbandonedLocks } from '@eraf/node-fs'
import { certificate, parseCertificates, type Warning } from '@eraf/x509'
import { type Args, defineCommand, flagName, given } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readKept } from '../io/input.js'
import { about, isErafError, report, sameCommandWith, UsageError } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { say } from '../io/terminal.js'
import { AccessReport } from '../views/access-report.js'
import { oldKeysLine, publicationLines } from '../views/revocations.js'
import { withAuthority } from './certificates/authority.js'
import { eachFile, runBatch, Warnings } from './certificates/batch.js'
import { CA, CA_CONTEXT, PROFILE, SAN, SIGNING } from './certificates/flags.js'
import { type Copies, copiesIn, renewCopies } from './certificates/renewed-copies.js'
import { readTrust, TRUST } from './certificates/trust.js'
import { FIELDS } from './shared/fields.js'
import { OPEN, Opener, readOwnCopy } from './shared/open.js'
import { RESEAL, Resealer } from './shared/reseal.js'
import { SIGNER } from './shared/signer.js'

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  ...CA,
  ...CA_CONTEXT,
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'renew only what has ended, or ends this soon' },
  newKey: { help: 'replace the private key too' },
  deliverToOldKey: { help: "with --new-key: a file that the device's old key opens stays so" },
  addSan: { ...SAN, help: 'a host name, address, mail address or URI to add' },
  removeSan: { ...SAN, help: 'one to take out' },
  ...SIGNING,
  trust: { ...TRUST.trust, help: "also renew what chains to this root, another CA's" },
  crl: { ...TRUST.crl, help: "another CA's current list, if its record is elsewhere; give it once for each CA" },
  rootCertificate: { ...FIELDS.rootCertificate, help: "replace the files' roots with these" },
  profile: PROFILE,
  force: { short: 'f', help: 'renew a CA although certificates that name its serial number will fail' },
  ...SIGNER,
  ...RESEAL,
  record: CA.record,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `A folder means its .eraf files. All else in a file is kept. A CA's file is renewed only when named alone.
Only what this CA issued is renewed, or what chains to --trust; never a revoked device or a replaced key.
It also refreshes the CA's list, if that is past half its life.`,
  examples: ['cert renew gateway-8.eraf --ca ca.eraf --key fleet.key --expires-within 30'],
  run,
})

async function run(args: Given): Promise<boolean> {
  checkUsage(args)
  const files = await filesOf(args.files)
  const opener = new Opener(args)
  const options = await readOptions(args, opener)
  // A bad key file is one error, not one for each container.
  await opener.offered()
  const renew = async (authority: Authority): Promise<boolean> => {
    const isRefreshed = await refreshList(authority)
    const [problem] = authority.issuer.problems
    if (problem && !options.authority) {
      throw new ErafError('cannot_issue', problem.message, 'Renew with a new CA, and name the old root in --trust.')
    }
    for (const folder of new Set(files.map(dirname))) if (statusOf(folder)) await clearAbandonedLocks(folder)
    return (await renewAll(authority, files, options, args, opener)) && isRefreshed
  }
  return withAuthority(args, opener, renew, { listFiles: args.crl, otherLists: args.trust.length > 0 })
}

function checkUsage(args: Given): void {
  if (args.files.includes('-')) throw new UsageError("'eraf cert renew' works in place.", 'Name a file or folder.')
  const [forNewKey] = args.newKey ? [] : given(args, 'type', 'deliverToOldKey')
  if (forNewKey) throw new UsageError(`${flagName(forNewKey)} is for a new key.`, 'Add --new-key.')
  if (args.signatureContext !== undefined && args.signer === undefined) {
    throw new UsageError('--signature-context is for signing.', 'Add --signer KEY.')
  }
}

async function readOptions(args: Given, opener: Opener): Promise<RenewFileOptions> {
  const { expiresWithin, newKey, deliverToOldKey, addSan, removeSan, type, days, crlUrl, profile, force } = args
  const { rootCertificate: rootFile, signatureContext, context } = args
  const trust = await readTrust(args, opener)
  const lists = [...(trust?.lists ?? []), ...(await Promise.all(args.crl.map(readListFile))).flat()]
  const roots = rootFile === undefined ? undefined : await readKept(rootFile)
  return {
    ...{ expiresWithin, newKey, deliverToOldKey, addSan, removeSan, type, days, crlUrl, profile, force },
    ...{ signatureContext, context },
    authority: args.files.length === 1 && !statusOf(args.files[0] as string)?.isDirectory(),
    trust: trust?.roots,
    crl: lists.length > 0 ? lists : undefined,
    roots: roots && (await about(nameOf(rootFile as string), () => parseCertificates(roots))),
    signer: args.signer === undefined ? undefined : await opener.privateKey(args.signer),
  }
}

/** A list that cannot be written does not hold up the renewals. */
async function refreshList(authority: Authority): Promise<boolean> {
  try {
    const publication = await authority.refresh()
    for (const line of publication ? publicationLines(publication) : []) say(line)
    return true
  } catch (error) {
    report(error)
    return false
  }
}

async function renewAll(
  authority: Authority,
  files: string[],
  options: RenewFileOptions,
  args: Given,
  opener: Opener,
): Promise<boolean> {
  const [resealer, warnings, access] = [new Resealer(args, opener), new Warnings(), new AccessReport()]
  const replacer = args.to.length > 0 && !args.replace ? new Resealer({ ...args, replace: true }, opener) : undefined
  const expectsSealed = !args.acceptPlain && inspect(await readOwnCopy(args.ca)).format === 'sealed'
  const oldSerials: string[] = []
  let ungained = 0

  async function renewOne(file: string): Promise<string> {
    const said: Warning[] = []
    let changes: RecipientChanges | undefined
    let oldSerial = ''
    let copies: Copies = []
    const renewed = await renewFile(authority, file, {
      ...options,
      onWarning: (warning) => said.push(warning),
      async open(bytes) {
        if (expectsSealed && !opener.hasKey && inspect(bytes).format === 'plain') throw plainAmongSealed()
        const container = await opener.open(bytes)
        if (args.newKey) oldSerial = certificate(container).serialNumber
        copies = await copiesIn(container)
        return container
      },
      async reseal(bytes, container, { retired, ...own }) {
        renewCopies(container, copies, (warning) => said.push(warning))
        const change = (by: Resealer) => by.change(file, bytes, async () => container.clone(), own)
        // Shutting the old key out is the point of --to here, so only the loss of anyone else needs --replace.
        const replaced = replacer && retired.length > 0 ? await change(replacer) : undefined
        const isRetired = ({ hint }: { hint: string }): boolean => retired.some(({ id }) => toHex(id) === hint)
        const changed = replaced?.changes?.lost.every(isRetired) ? replaced : await change(resealer)
        changes ??= changed.changes
        return changed.content
      },
    })
    if (!renewed) return 'not due'
    if (oldSerial) oldSerials.push(oldSerial)
    said.forEach(warnings.about(file))
    access.add(file, changes)
    return 'renewed'
  }

  const passed = await runBatch('Renewing', files.length, async (tally, signal) => {
    await eachFile(files, { tally, signal }, (file) =>
      renewOne(file).catch((error) => {
        // The cause is the CA's, so it is said once.
        if (!isErafError(error, 'nothing_gained')) throw error
        if (ungained++ === 0) report(error, { file })
        return 'with no time to gain'
      }),
    )
    warnings.finish()
    access.print()
  })
  if (oldSerials.length > 0) say(oldKeysLine(oldSerials))
  return passed && ungained === 0
}

/** A passphrase that was typed for the CA counts as a key does. */
function plainAmongSealed(): ErafError {
  const hint = `If you expect a plain file, run ${sameCommandWith('--accept-plain')}.`
  return new ErafError('not_sealed', 'The CA is sealed, but this container is not.', hint)
}
