// The CA that `serve` takes over from.
import { basename, dirname, join } from 'node:path'
import { type Authority, authoritiesUnder, type RecordedAuthority } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { ifRefused, isErafError } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { type Certificate, certificate } from '@eraf/x509'
import { ifContainer } from '../../io/containers.js'
import { statusOf } from '../../io/file-status.js'
import { readKept } from '../../io/input.js'
import { sameCommandWith, UsageError } from '../../io/report.js'
import { say } from '../../io/terminal.js'
import type { Opener } from '../shared/open.js'
import { authorityOf, type CaFlags, caFile, keyOf } from './authority.js'

type Given = CaFlags & { name: string[]; trust: string[]; trustKey?: string }

export interface Previous {
  path: string
  container: Container
}

/** The first file after --trust that is a CA whose private key is available. */
export async function previousAmong(args: Given, opener: Opener): Promise<Previous | undefined> {
  for (const path of args.trust) {
    const file = ifContainer(await readKept(path))
    if (!file || (file.format === 'sealed' && !opener.hasKey && file.container?.has('rootCertificate'))) continue
    const container = await opener.openFile(path)
    const hasKey = container.has('privateKey') || args.trustKey !== undefined
    if (hasKey && container.has('certificate') && certificate(container).isAuthority) return { path, container }
    container.wipe()
  }
  if (args.trustKey === undefined) return undefined
  throw new UsageError('--trust-key is for the previous CA.', "Give that CA's container after --trust.")
}

/** With only an old root: a CA under it that shares the record, and whose file is beside the new CA's and opens. */
export async function previousBeside(
  args: Given,
  opener: Opener,
  authority: Authority,
  roots: readonly Certificate[],
): Promise<Previous> {
  const isOld = (root: Certificate): boolean =>
    authority.issuer.roots.every((own) => own.keyFingerprint !== root.keyFingerprint)
  const recorded = await authoritiesUnder(authority, roots.filter(isOld))
  // An intermediate comes first, so that a root's key is not opened without need.
  const isRoot = ({ certificate: ca }: RecordedAuthority): number => Number(ca.subject === ca.issuer)
  const candidates = recorded
    .sort((a, b) => isRoot(a) - isRoot(b))
    .filter(({ certificate: ca }) => +ca.notAfter > Date.now())
    .flatMap(({ certificate, file }) =>
      file ? { certificate, path: join(dirname(caFile(args.ca)), basename(String(file))) } : [],
    )
  for (const { path, certificate: ca } of candidates) {
    const container = statusOf(path)?.isFile() ? await opener.openFile(path).catch(ifRefused(undefined)) : undefined
    const isComplete = container?.has('privateKey') && container.has('certificate')
    if (container && isComplete && certificate(container).keyFingerprint === ca.keyFingerprint) {
      say(`Using ${printable(path)} to stay reachable for devices that know only the old root.`)
      return { path, container }
    }
    container?.wipe()
  }
  const old = candidates[0]?.path ?? 'OLD_CA'
  throw new ErafError(
    'old_root_unreachable',
    'Devices that know only the old root would trust this server only if the old CA signs for it.',
    `Run ${sameCommandWith(`--trust ${old} --key OLD_KEY`)}, with the old CA's container and a key that opens it. ` +
      `If that stays on another machine, run 'eraf cert issue --ca ${old} --key OLD_KEY --name ${args.name.join(' --san ')} ` +
      `--usage server --to KEY -o server.eraf' there, and then ${sameCommandWith('--tls server.eraf')}.`,
  )
}

/** Its record is the one of --record, or beside its own file, or else the new CA's. */
export async function openPrevious(args: Given, opener: Opener, { path, container }: Previous): Promise<Authority> {
  const caKey = args.trustKey ? await keyOf(container, args.trustKey, opener) : undefined
  const openWith = (record?: string) => authorityOf(container, { ...args, ca: path, record }, { caKey })
  try {
    return await openWith(args.record)
  } catch (error) {
    if (!isErafError(error, 'no_record', 'record_moved')) throw error
    return await openWith(args.record ? undefined : join(dirname(caFile(args.ca)), 'issued'))
  } finally {
    container.wipe()
  }
}
