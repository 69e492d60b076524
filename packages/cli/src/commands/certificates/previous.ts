// The CA that `serve` takes over from.
import { basename, dirname, join } from 'node:path'
import { type Authority, authoritiesUnder, type RecordedAuthority } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type Certificate, certificate } from '@eraf/x509'
import { inspectIfContainer } from '../../credentials/key-files.js'
import type { Values } from '../../frame/command.js'
import { statusOf } from '../../io/file-status.js'
import { readKept } from '../../io/input.js'
import { isErafError, sameCommandWith, UsageError } from '../../io/report.js'
import { say } from '../../io/terminal.js'
import type { Opener } from '../shared/open.js'
import { caFile, keyOf, withOpened } from './authority.js'
import type { CA } from './flags.js'

type Given = Values<typeof CA> & { name: string[]; trust: string[]; trustKey?: string | undefined }

interface Previous {
  path: string
  container: Container
}

/** The first file after --trust that is a CA whose key is at hand. */
export async function previousAmong(args: Given, opener: Opener): Promise<Previous | undefined> {
  for (const path of args.trust) {
    const info = inspectIfContainer(await readKept(path))
    if (!info || (info.format === 'sealed' && !opener.hasKey && info.container?.has('rootCertificate'))) continue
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
  trusted: readonly Certificate[],
): Promise<Previous> {
  const isOld = (root: Certificate): boolean => authority.issuer.roots.every((own) => !isSameKey(own, root))
  const recorded = await authoritiesUnder(authority, trusted.filter(isOld))
  // An intermediate comes first, so that a root's key is not opened without need.
  const isRoot = ({ certificate: ca }: RecordedAuthority): number => Number(ca.subject === ca.issuer)
  const named = recorded
    .sort((a, b) => isRoot(a) - isRoot(b))
    .filter(({ certificate: ca }) => +ca.notAfter > Date.now())
  const paths = named.map(({ file }) => file && join(dirname(caFile(args.ca)), basename(String(file))))
  for (const [index, { certificate: ca }] of named.entries()) {
    const path = paths[index]
    if (!path || !statusOf(path)?.isFile()) continue
    const container = await opener.openFile(path).catch((error) => {
      if (!isErafError(error)) throw error
    })
    if (container?.has('privateKey') && container.has('certificate') && isSameKey(certificate(container), ca)) {
      say(`Using ${printable(path)} to stay reachable for devices that know only the old root.`)
      return { path, container }
    }
    container?.wipe()
  }
  const old = paths.find(Boolean) ?? 'OLD_CA'
  const [name, ...others] = args.name
  const names = [`--name ${name}`, ...others.map((other) => `--san ${other}`)].join(' ')
  throw new ErafError(
    'old_root_unreachable',
    'Devices that know only the old root would trust this server only if the old CA signs for it.',
    `Run ${sameCommandWith(`--trust ${old} --key OLD_KEY`)}, with the old CA's container and a key that opens it. ` +
      `If that stays on another machine, run 'eraf cert issue --ca ${old} --key OLD_KEY ${names} --usage server ` +
      `--to KEY -o server.eraf' there, and then ${sameCommandWith('--tls server.eraf')}.`,
  )
}

const isSameKey = (a: Certificate, b: Certificate): boolean => a.keyFingerprint === b.keyFingerprint

/** Its record is the one of --record, or beside its own file, or else the new CA's. */
export async function withPrevious(
  args: Given,
  opener: Opener,
  old: Previous | undefined,
  use: (previous: Authority | undefined) => Promise<void>,
): Promise<void> {
  if (!old) return use(undefined)
  const caKey = args.trustKey === undefined ? undefined : await keyOf(old.container, args.trustKey, opener)
  let isOpen = false
  const withRecord = (record: string | undefined): Promise<void> => {
    const opened = (previous: Authority): Promise<void> => {
      isOpen = true
      old.container.wipe()
      return use(previous)
    }
    return withOpened({ ca: old.path, record, clockIsRight: args.clockIsRight }, old.container, opened, { caKey })
  }
  return withRecord(args.record).catch((error) => {
    if (isOpen || !(isErafError(error, 'no_record') || isErafError(error, 'record_moved'))) throw error
    return withRecord(args.record === undefined ? join(dirname(caFile(args.ca)), 'issued') : undefined)
  })
}
