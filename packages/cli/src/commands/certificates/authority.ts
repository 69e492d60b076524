// --ca, --ca-key and --record.
import { type Authority, type OpenOptions, openAuthority, type RecordStore } from '@eraf/ca'
import { type Container, decode, ErafError, inspect, unseal } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { certificate } from '@eraf/x509'
import type { Values } from '../../frame/command.js'
import { statusOf } from '../../io/file-status.js'
import { nameOf } from '../../io/input.js'
import { about } from '../../io/report.js'
import { openRecord } from '../../plugins/records.js'
import { type Opener, readOwnCopy } from '../shared/open.js'
import { onWarning } from './batch.js'
import type { CA } from './flags.js'

type CaFlags = Values<typeof CA> & { caContext?: string }

/** Runs `use` with a database that --record names, or else with the text as it is. */
export async function withRecord<T>(
  record: string | undefined,
  use: (record: RecordStore | string | undefined) => Promise<T>,
): Promise<T> {
  const opened = record === undefined ? undefined : await openRecord(record)
  return use(opened).finally(() => typeof opened === 'object' && opened.close())
}

/** A CA in a pipe has no folder, so its record and list are in the current one. */
export function caFile(path: string): string {
  const isPipe = path === '-' || /^\/(dev|proc)\/(std|fd\/|self\/)/.test(path) || statusOf(path)?.isFile() === false
  return isPipe ? 'ca.eraf' : path
}

/** Runs `use` with the authority, which holds its key and its record until then. */
export async function withAuthority<T>(
  args: CaFlags,
  opener: Opener,
  use: (authority: Authority) => Promise<T>,
  options: Pick<OpenOptions, 'begin' | 'listFiles' | 'otherLists'> = {},
): Promise<T> {
  const ca = await openCa(args, opener)
  try {
    const caKey = args.caKey === undefined ? undefined : await keyOf(ca, args.caKey, opener)
    return await withOpened(args, ca, use, { ...options, caKey })
  } finally {
    ca.wipe()
  }
}

/** As `withAuthority`, for a container that is open already. */
export function withOpened<T>(
  args: Pick<CaFlags, 'ca' | 'record' | 'clockIsRight'>,
  ca: Container,
  use: (authority: Authority) => Promise<T>,
  options: Pick<OpenOptions, 'begin' | 'listFiles' | 'otherLists' | 'caKey'>,
): Promise<T> {
  return withRecord(args.record, async (record) => {
    const { clockIsRight } = args
    const authority = await openAuthority(ca, { ...options, file: caFile(args.ca), record, clockIsRight, onWarning })
    return use(authority).finally(() => authority.close())
  })
}

/** A key service may hold several versions of a key, so it is told which one the certificate has. */
export async function keyOf(ca: Container, name: string, opener: Opener): Promise<PrivateKey> {
  return opener.privateKey(name, (await certificate(ca).publicKey()).id)
}

export async function openCa(args: Pick<CaFlags, 'ca' | 'caContext'>, opener: Opener): Promise<Container> {
  if (!('caContext' in args)) return opener.openFile(args.ca)
  const bytes = await readOwnCopy(args.ca)
  return about(nameOf(args.ca), async () => {
    const info = inspect(bytes)
    if (info.format === 'sealed') {
      return unseal(bytes, { keys: await opener.keysFor(info), context: args.caContext ?? opener.context })
    }
    if (args.caContext) {
      const reason = 'A context was given, but the container is not sealed.'
      throw new ErafError('not_sealed', reason, 'Leave out --ca-context.')
    }
    // The keys are for other files too. A CA without its key needs no seal, and must not force --accept-plain on those.
    if (info.container?.has('privateKey')) opener.checkExpected(info)
    return decode(bytes)
  })
}
