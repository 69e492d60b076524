// The CA that `serve` takes over from.
import { dirname, join } from 'node:path'
import type { Authority } from '@eraf/ca'
import { previousAuthorities } from '@eraf/ca/internal'
import { type Container, ErafError } from '@eraf/core'
import { ifRefused, isErafError } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { type Certificate, certificate } from '@eraf/x509'
import { ifContainer } from '../../io/containers.js'
import { statusOf } from '../../io/file-status.js'
import { readProtected } from '../../io/input.js'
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
export async function previousInTrust(args: Given, opener: Opener): Promise<Previous | undefined> {
  for (const path of args.trust) {
    const file = ifContainer(await readProtected(path))
    if (!file || (file.format === 'sealed' && !opener.hasKey && file.container?.has('rootCertificate'))) continue
    const container = await opener.openFile(path)
    const hasKey = container.has('privateKey') || args.trustKey !== undefined
    if (hasKey && container.has('certificate') && certificate(container).isAuthority) return { path, container }
    container.wipe()
  }
  if (args.trustKey === undefined) return undefined
  throw new UsageError('--trust-key is for the previous CA.', "Give that CA's container after --trust.")
}

/** When --trust has only the old root: finds a CA under it in the record, and opens its file beside the new CA's. */
export async function previousInRecord(
  args: Given,
  opener: Opener,
  authority: Authority,
  roots: readonly Certificate[],
): Promise<Previous> {
  const candidates = await previousAuthorities(authority, roots)
  for (const { path, certificate: ca } of candidates) {
    if (!path || !statusOf(path)?.isFile()) continue
    const container = await opener.openFile(path).catch(ifRefused(undefined))
    const isComplete = container?.has('privateKey') && container.has('certificate')
    if (container && isComplete && certificate(container).keyFingerprint === ca.keyFingerprint) {
      say(`Using ${printable(path)} to stay reachable for devices that know only the old root.`)
      return { path, container }
    }
    container?.wipe()
  }
  const old = candidates.find(({ path }) => path)?.path ?? 'OLD_CA'
  const names = `--name ${args.name.join(' --san ')}`
  throw new ErafError(
    'old_root_unreachable',
    'Devices that know only the old root would trust this server only if the old CA signs for it.',
    `Run ${sameCommandWith(`--trust ${old} --key OLD_KEY`)}, with the old CA's container and a key that opens it. ` +
      `If that stays on another machine, run 'eraf cert issue --ca ${old} --key OLD_KEY ${names} --usage server ` +
      `--to KEY -o server.eraf' there, and then ${sameCommandWith('--tls server.eraf')}.`,
  )
}

/** Tries --record and then the folder beside its file; without --record, that folder and then the new CA's. */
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
