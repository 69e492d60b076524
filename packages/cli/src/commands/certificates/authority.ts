// --ca, --ca-key and --record.
import { type Authority, type OpenOptions, openAuthority, type Publication } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { certificate } from '@eraf/x509'
import type { Values } from '../../frame/command.js'
import type { ContainerFile } from '../../io/containers.js'
import { whenDone } from '../../io/ending.js'
import { isStream } from '../../io/file-status.js'
import { onWarning } from '../../io/terminal.js'
import { openRecord } from '../../plugins/records.js'
import type { Opener } from '../shared/open.js'
import type { CA } from './flags.js'

export type CaFlags = Values<typeof CA> & { caContext?: string }

/** A CA in a pipe has no folder, so its record and list are in the current one. */
export function caFile(path: string): string {
  return isStream(path) || /^\/(dev|proc)\/(std|fd\/|self\/)/.test(path) ? 'ca.eraf' : path
}

/** The authority of --ca. It holds its key and its record until the command ends. */
export async function openCa(args: CaFlags, opener: Opener, options?: OpenOptions): Promise<Authority> {
  /** A command with --ca-context has keys for other files too, so a CA that holds no key may be plain. */
  async function openInCaContext(file: ContainerFile): Promise<Container> {
    if (file.format === 'plain' && args.caContext) {
      const reason = 'A context was given, but the container is not sealed.'
      throw new ErafError('not_sealed', reason, 'Leave out --ca-context.')
    }
    if (file.container?.has('privateKey')) opener.refusePlain(file)
    return opener.openEither(file, args.caContext)
  }
  const ca = await opener.openFile(args.ca, 'caContext' in args ? openInCaContext : undefined)
  return authorityOf(ca, args, { ...options, caKey: args.caKey ? await keyOf(ca, args.caKey, opener) : undefined })
}

/** As `openCa`, for a container that is open already. */
export async function authorityOf(
  ca: Container,
  args: Omit<CaFlags, 'caKey'>,
  options: OpenOptions,
): Promise<Authority> {
  const place = { file: caFile(args.ca), record: await openRecord(args.record) }
  const authority = await openAuthority(ca, { ...options, ...place, clockIsRight: args.clockIsRight, onWarning })
  whenDone(() => authority.close())
  return authority
}

/** A key service may hold several versions of a key, so it is told which one the certificate has. */
export async function keyOf(ca: Container, name: string, opener: Opener): Promise<PrivateKey> {
  return opener.privateKey(name, (await certificate(ca).publicKey()).id)
}

/** A line for each file that the CA's list was written to. */
export function publicationLines(publication: Publication | undefined): string[] {
  if (!publication) return []
  const { list, files } = publication
  const until = list.nextUpdate?.toISOString().replace('.000', '')
  const state = `number ${list.number}, ${list.size} revoked, current until ${until}`
  return files.map(({ path, isNew }) => printable(`${isNew ? 'Created' : 'Updated'} ${path}: ${state}.`))
}
