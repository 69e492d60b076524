import type { RevokeResult } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { type Certificate, certificate, parseCertificates } from '@eraf/x509'
import { defineCommand } from '../frame/command.js'
import { newFileName } from '../frame/values.js'
import { type ContainerFile, ifContainer } from '../io/containers.js'
import { whenDone } from '../io/ending.js'
import { isFolder, statusOf } from '../io/file-status.js'
import { readInput } from '../io/input.js'
import { about, nameOf, report, UsageError } from '../io/report.js'
import { print, warn } from '../io/terminal.js'
import { openCa, publicationLines } from './certificates/authority.js'
import { CA_WITH_CONTEXT, SIGNING, SUBJECT } from './certificates/flags.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

export default defineCommand({
  positionals: { files: { value: 'FILE', repeats: true, optional: true } },
  flags: {
    ...CA_WITH_CONTEXT,
    name: { ...SUBJECT.name, repeats: true, help: "a device's name" },
    serial: { value: 'HEX', repeats: true, help: "a certificate's serial number" },
    reason: { value: 'R', help: 'why it is revoked, such as key-compromise' },
    force: { short: 'f', help: 'take a serial number that the record lacks' },
    crl: { value: 'F', parse: newFileName, help: "the list's path from now on; at first the CA's, with .crl" },
    days: { ...SIGNING.days, help: 'how long a list is current from now on; at first 30' },
    ...OPEN_EITHER,
  },
  details: `FILE is a container or a certificate. It, or a serial, also revokes all certificates with that key or in
that line of renewals, and --name all of that name. With nothing to revoke, the list is signed anew.
R is key-compromise, ca-compromise, affiliation-changed, cessation-of-operation or privilege-withdrawn;
or superseded, which revokes just the one certificate.`,
  examples: ['cert revoke gateway-8.eraf --ca ca.eraf --key fleet.key --reason key-compromise'],
  async run(args) {
    const { files, name: names, serial: serials, reason, force, crl: file, days } = args
    if (file === '-') throw new UsageError('--crl is changed in place.', 'Name a file.')
    // Revoking cannot be undone, so one mistake must not revoke a fleet.
    if (files.some(isFolder)) throw new UsageError('A folder cannot be revoked.', 'Name each file, or use --name N.')
    const opener = new Opener(args)
    const certificates: Certificate[] = []
    for (const path of files) certificates.push(...(await about(path, () => certificatesIn(path, opener))))

    const authority = await openCa(args, opener, { listFiles: file && statusOf(file)?.size ? [file] : [] })
    const result = await authority.revoke({ certificates, names, serials, reason, force, file, days })
    for (const { serialNumber, certificate, wasRevoked } of result.revoked) {
      const whose = certificate ? `, ${certificate.subject}` : ''
      print(`${wasRevoked ? 'Already revoked:' : 'Revoked'} ${serialNumber}${whose}`)
    }
    publicationLines(result).forEach(print)
    for (const each of result.elsewhere) report(leftToAnotherCa(each))
    return result.elsewhere.length === 0
  },
})

async function certificatesIn(path: string, opener: Opener): Promise<Certificate[]> {
  const bytes = await readInput(path)
  const file = ifContainer(bytes)
  if (file) {
    const container = await openOrClear(path, file, opener)
    whenDone(() => container.wipe())
    return [certificate(container)]
  }
  // A file may have the chain too, and its CAs are not what is meant.
  const all = parseCertificates(bytes)
  const leaves = all.filter((each) => !all.some((other) => other !== each && other.issuer === each.subject))
  return leaves.length > 0 ? leaves : all
}

async function openOrClear(path: string, file: ContainerFile, opener: Opener): Promise<Container> {
  if (file.format === 'plain' || !file.container?.has('certificate')) return opener.openEither(file)
  const opened = opener.hasKey && (await opener.openEither(file).catch(ifRefused(undefined, 'no_matching_key')))
  if (opened) return opened
  warn(`No key opens ${nameOf(path)}, so its clear certificate is taken. Check that the subject is the one you mean.`)
  return file.container
}

function leftToAnotherCa({ certificate, caFile, reason: why }: RevokeResult['elsewhere'][number]): ErafError {
  const { serialNumber, subject, issuer } = certificate
  const reason = `The certificate ${serialNumber}, ${subject}, was not issued by this CA, and peers still accept it.`
  const flags = `--serial ${serialNumber}${why === 'unspecified' ? '' : ` --reason ${why}`}`
  const command = `eraf cert revoke ${flags} --ca ${caFile ?? 'CA'}`
  const hint = caFile ? `Run '${command}', and hand out that list too.` : `Run '${command}' with the CA "${issuer}".`
  return new ErafError('not_issued', reason, hint)
}
