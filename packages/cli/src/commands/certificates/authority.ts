// --ca and --ca-key.
import { type Container, decode, ErafError, inspect, unseal } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { certificate, check } from '@eraf/x509'
import type { Values } from '../../frame/command.js'
import { nameOf } from '../../io/input.js'
import { about } from '../../io/report.js'
import { type Opener, readOwnCopy } from '../shared/open.js'
import type { CA } from './flags.js'

export interface Authority {
  ca: Container
  /** Got once for the run, whether from --ca-key or from the container. */
  caKey: PrivateKey
}

/** Runs `use` with the authority and its key. */
export async function withAuthority<T>(
  args: Values<typeof CA> & { caContext?: string },
  opener: Opener,
  use: (authority: Authority) => Promise<T>,
): Promise<T> {
  const [path, keyName] = [args.ca, args.caKey]
  const outside = keyName === undefined ? undefined : await opener.privateKey(keyName)
  const ca = await ('caContext' in args ? openBesideOthers(args, opener, path) : opener.openFile(path))
  try {
    return await use({ ca, caKey: outside ?? (await about(nameOf(path), () => storedKey(ca))) })
  } finally {
    ca.wipe()
  }
}

/** What would fail for each of thousands of files is one error, before the first. */
export async function checkAuthority({ ca, caKey }: Authority): Promise<void> {
  const own = certificate(ca)
  if (!caKey.publicKey.equals(await own.publicKey())) {
    throw new ErafError('key_mismatch', `The private key is not that of ${own.subject}.`, 'Check --ca and --ca-key.')
  }
  const ended = (await check(ca, { ownRoot: true })).problems.find(({ code }) => code === 'expired')
  if (ended)
    throw new ErafError('cannot_issue', ended.message, 'Renew with a new CA, and name the old root in --trust.')
}

/** Where the keys of the command line also open other files, they say nothing of how the authority is sealed. */
async function openBesideOthers(args: { caContext?: string }, opener: Opener, path: string): Promise<Container> {
  const bytes = await readOwnCopy(path)
  return about(nameOf(path), async () => {
    const info = inspect(bytes)
    if (info.format === 'sealed') {
      return unseal(bytes, { keys: await opener.keysFor(info), context: args.caContext ?? opener.context })
    }
    opener.warnIfPlain(path, info)
    if (!args.caContext) return decode(bytes)
    throw new ErafError(
      'not_sealed',
      'A context was given, but the container is not sealed.',
      'Leave out --ca-context.',
    )
  })
}

export async function storedKey(ca: Container): Promise<PrivateKey> {
  const { isAuthority, subject } = certificate(ca)
  if (ca.has('privateKey')) return (await import('@eraf/keys')).parsePrivateKey(ca.get('privateKey'))
  const hint = isAuthority ? `Give the key of ${subject} with --ca-key KEY.` : "Give a CA's container after --ca."
  throw new ErafError('no_private_key', 'The container has no private key.', hint)
}
