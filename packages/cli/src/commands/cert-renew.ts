import { dirname } from 'node:path'
import { type Authority, type RenewFileOptions, renewFile } from '@eraf/ca'
import { readListFile } from '@eraf/ca/internal'
import { ErafError, type RecipientChanges } from '@eraf/core'
import { isErafError } from '@eraf/core/internal'
import { toHex } from '@eraf/core/utils'
import { clearAbandonedLocks } from '@eraf/node-fs'
import { inOrder } from '@eraf/node-fs/internal'
import { certificate, parseCertificates, type Warning } from '@eraf/x509'
import { defineCommand, FILES, pick, type Values } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { filesOf, inspectFile } from '../io/containers.js'
import { deferInterrupt } from '../io/ending.js'
import { isFolder } from '../io/file-status.js'
import { parseFile } from '../io/input.js'
import { report, UsageError } from '../io/report.js'
import { Tally } from '../io/tally.js'
import { say } from '../io/terminal.js'
import { AccessReport } from '../views/access-report.js'
import { openCa, publicationLines } from './certificates/authority.js'
import { CA, CA_WITH_CONTEXT, PURPOSE, SAN, SIGNING } from './certificates/flags.js'
import { CRL, readTrust, TRUST } from './certificates/trust.js'
import { FIELDS } from './shared/fields.js'
import { OPEN, type Opener } from './shared/open.js'
import { type ChangeOptions, RESEAL, Resealer } from './shared/reseal.js'
import { SIGNER } from './shared/signer.js'

const MAX_SERIALS = 10
const NO_GAIN = 'with no time to gain'

const flags = {
  ...CA_WITH_CONTEXT,
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'renew only what has ended, or ends this soon' },
  newKey: { help: 'replace the private key too' },
  deliverToOldKey: { needs: ['newKey'], help: "with --new-key: a file that the device's old key opens stays so" },
  addSan: { ...SAN, help: 'a host name, address, mail address or URI to add' },
  removeSan: { ...SAN, help: 'one to take out' },
  ...SIGNING,
  type: { ...SIGNING.type, needs: ['newKey'] },
  trust: { ...TRUST, help: "also renew what chains to this root, another CA's" },
  crl: { ...CRL, help: "another CA's current list, if its record is elsewhere; give it once for each CA" },
  rootCertificate: { ...FIELDS.rootCertificate, help: "replace the files' roots with these" },
  profile: PURPOSE.profile,
  force: { short: 'f', help: 'renew a CA although certificates that name its serial number will fail' },
  ...SIGNER,
  ...RESEAL,
  record: CA.record,
  ...OPEN,
} as const

export default defineCommand({
  positionals: FILES,
  flags,
  details: `A folder means its .eraf files. All else in a file is kept. A CA's file is renewed only when named alone.
Only what this CA issued is renewed, or what chains to --trust; never a revoked device or a replaced key.
It also refreshes the CA's list, if that is past half its life.`,
  examples: ['cert renew gateway-8.eraf --ca ca.eraf --key fleet.key --expires-within 30'],
  async run(args) {
    if (args.files.includes('-')) throw new UsageError("'eraf cert renew' works in place.", 'Name a file or folder.')
    const files = await filesOf(args.files)
    const resealer = new Resealer(args)
    const isNamedAlone = args.files.length === 1 && !args.files.some(isFolder)
    const options = { ...(await readOptions(args, resealer.opener)), authority: isNamedAlone }
    await resealer.opener.givenKeys()
    const authority = await openCa(args, resealer.opener, { listFiles: args.crl, otherLists: args.trust.length > 0 })
    const isRefreshed = await refreshList(authority)
    const [problem] = authority.issuer.problems
    if (problem && !isNamedAlone) {
      throw new ErafError('cannot_issue', problem.message, 'Renew with a new CA, and name the old root in --trust.')
    }
    for (const folder of new Set(files.map(dirname))) if (isFolder(folder)) await clearAbandonedLocks(folder)
    return (await renewAll(authority, files, options, resealer)) && isRefreshed
  },
})

async function readOptions(args: Values<typeof flags>, opener: Opener): Promise<RenewFileOptions> {
  const trust = await readTrust(args.trust, opener)
  const lists = [...(trust?.lists ?? []), ...(await Promise.all(args.crl.map(readListFile))).flat()]
  return {
    ...pick(args, 'expiresWithin', 'newKey', 'type', 'deliverToOldKey', 'force', 'context', 'signatureContext'),
    ...pick(args, 'addSan', 'removeSan', 'days', 'crlUrl', 'profile'),
    trust: trust?.roots,
    crl: lists.length > 0 ? lists : undefined,
    roots: args.rootCertificate ? await parseFile(args.rootCertificate, parseCertificates) : undefined,
    signer: args.signer ? await opener.privateKey(args.signer) : undefined,
  }
}

/** A list that cannot be written does not hold up the renewals. */
async function refreshList(authority: Authority): Promise<boolean> {
  try {
    publicationLines(await authority.refresh()).forEach(say)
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
  resealer: Resealer,
): Promise<boolean> {
  const [tally, access] = [new Tally('Renewing', files.length), new AccessReport()]
  const oldSerials: string[] = []

  async function renewOne(file: string): Promise<void> {
    const warnings: Warning[] = []
    let changes: RecipientChanges | undefined
    let oldSerial = ''
    const renewed = await renewFile(authority, file, {
      ...options,
      onWarning: (warning) => warnings.push(warning),
      async open(bytes) {
        const container = await resealer.opener.open(await inspectFile(bytes))
        if (options.newKey) oldSerial = certificate(container).serialNumber
        return container
      },
      async reseal(bytes, container, { retired, ...own }) {
        const change = (sealing: ChangeOptions) => resealer.change(file, bytes, async () => container.clone(), sealing)
        // --to may drop the device's old key without --replace. If it would drop anyone else, `change(own)` throws.
        const mayReplace = retired.length > 0 && (await resealer.sealing()).to
        const replaced = mayReplace ? await change({ ...own, replace: true }) : undefined
        const isRetired = ({ hint }: { hint: string }): boolean => retired.some(({ id }) => toHex(id) === hint)
        const changed = replaced?.changes?.lost.every(isRetired) ? replaced : await change(own)
        changes ??= changed.changes
        return changed.content
      },
    })
    tally.count(renewed ? 'renewed' : 'not due')
    if (!renewed) return
    if (oldSerial) oldSerials.push(oldSerial)
    for (const warning of warnings) tally.warn(file, warning)
    access.add(file, changes)
  }

  function fail(file: string, error: unknown): void {
    if (!isErafError(error, 'nothing_gained')) tally.fail(file, error)
    // The cause is the CA's, so it is said once.
    else if (tally.count(NO_GAIN) === 1) report(error, file)
  }

  const interrupt = deferInterrupt()
  for await (const _ of inOrder(files, (file) => renewOne(file).catch((error) => fail(file, error)))) {
    if (interrupt.aborted) break
  }
  access.print()
  const passed = tally.finish(['failed', NO_GAIN])
  if (oldSerials.length > 0) sayHowToRevoke(oldSerials)
  return passed
}

/** It names serial numbers, since the files now hold the certificates that must not be revoked. */
function sayHowToRevoke(oldSerials: string[]): void {
  const serials = oldSerials.length > MAX_SERIALS ? 'OLD_SERIAL' : oldSerials.join(' --serial ')
  const command = `eraf cert revoke --reason superseded --serial ${serials} --ca CA`
  const next = `To end that sooner, run '${command}' once the device has its new file.`
  say(`Peers accept an old key until its certificate ends. ${next}`)
}
