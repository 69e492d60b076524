import { type Container, ErafError, type MaybePromise } from '@eraf/core'
import { isErafError, readOptions, UNSEAL_OPTIONS, unlessRefused } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { Certificate, RevocationList } from '@eraf/x509'
import { type FilePath, toPath } from '../disk/paths.js'
import { rootCertificateLost } from '../errors.js'
import { type LoadOptions, openBytes } from '../load.js'
import { type PollOptions, poll, type Watcher } from './poll.js'

/** How to open the file, and where its faults go. */
export interface WatchOptions extends LoadOptions, PollOptions {}

/** Room for a list of a million entries. */
const MAX_LIST_BYTES = 128 * 2 ** 20

/**
 * Calls `onChange` with the file's container, first as it is now and then whenever its content changes. While the
 * current certificate is valid, one that has expired or not yet started is refused.
 */
export function watch(
  path: FilePath,
  onChange: (container: Container) => MaybePromise<unknown>,
  options?: WatchOptions,
): Watcher {
  const file = toPath(path)
  const { onError, interval, ...opening } = readOptions(options, [...UNSEAL_OPTIONS, 'onError', 'interval'])
  let last: { hasRoot: boolean; certificate: Certificate | undefined } | undefined
  const read = async (bytes: Uint8Array): Promise<Container> => {
    const container = await openBytes(bytes, opening).catch(suggestWatchList)
    try {
      // A plain file that is cut just before its root certificate still decodes.
      if (last?.hasRoot && container.notices.includes('root_certificate_lost')) throw rootCertificateLost('read', file)
      const certificate = await certificateIn(container)
      if (certificate && last?.certificate && last.certificate.notAfter >= new Date()) {
        checkValidNow(`The new certificate in ${printable(file)}`, certificate.notBefore, certificate.notAfter)
      }
      last = { hasRoot: container.has('rootCertificate'), certificate }
      return container
    } catch (error) {
      container.wipe()
      throw error
    }
  }
  return poll(file, { read }, onChange, { onError, interval })
}

/**
 * Calls `onChange` with the revocation lists in a file, each as PEM, which is how the `crl` option of Node's TLS takes
 * them. A CA's list is never replaced by an older, expired or future one. Signatures are left to TLS.
 */
export function watchList(
  path: FilePath,
  onChange: (lists: string[]) => MaybePromise<unknown>,
  options?: PollOptions,
): Watcher {
  const polling = readOptions(options, ['onError', 'interval'])
  const file = toPath(path)
  let last: RevocationList[] = []
  const read = async (bytes: Uint8Array): Promise<string[]> => {
    const lists = (await import('@eraf/x509')).parseRevocationLists(bytes)
    for (const old of last) {
      const [newest] = lists.filter(({ issuer }) => issuer === old.issuer).sort((a, b) => compareAges(b, a))
      const subject = `The new list of ${old.issuer} in ${printable(file)}`
      if (newest && compareAges(newest, old) < 0) {
        throw new ErafError('stale_crl', `${subject} is older than the one in use.`, 'Put the latest list there.')
      }
      if (newest) checkValidNow(subject, newest.thisUpdate, newest.nextUpdate)
    }
    last = lists
    return lists.map((list) => list.toPem())
  }
  return poll(file, { read, maxBytes: MAX_LIST_BYTES }, onChange, polling)
}

/** By date first: a forged list with a huge number must not block every later one. */
function compareAges(a: RevocationList, b: RevocationList): number {
  return a.thisUpdate.getTime() - b.thisUpdate.getTime() || Number((a.number ?? 0n) - (b.number ?? 0n))
}

function checkValidNow(subject: string, start: Date, end: Date | undefined): void {
  const now = new Date()
  if (end && end < now) {
    throw new ErafError('expired', `${subject} expired on ${end.toISOString()}.`, 'Put a current one there.')
  }
  if (start > now) {
    throw new ErafError(
      'not_yet_valid',
      `${subject} starts on ${start.toISOString()}.`,
      'It will be used from then on.',
    )
  }
}

/** The field may hold any bytes, and a container without it does not load the reader of certificates. */
async function certificateIn(container: Container): Promise<Certificate | undefined> {
  if (!container.has('certificate')) return undefined
  const { certificate } = await import('@eraf/x509')
  return unlessRefused(() => certificate(container))
}

function suggestWatchList(error: unknown): never {
  if (!isErafError(error, 'not_eraf')) throw error
  throw new ErafError(error.code, error.reason, 'Check the file. For a revocation list, use `watchList`.')
}
