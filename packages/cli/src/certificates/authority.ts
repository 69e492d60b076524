// --ca and --ca-key.
import { type Container, ErafError } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { certificate } from '@eraf/x509'
import type { Opener } from '../credentials/opening.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf } from '../io/input.js'
import { about } from '../io/report.js'
import { readPrivateKey } from './private-key.js'

export interface Authority {
  ca: Container
  /** Got once for the run, whether from --ca-key or from the container. */
  caKey: PrivateKey
}

/** The authority, with its key. `open` reads the container. */
export async function withAuthority<T>(
  args: Arguments,
  opener: Opener,
  use: (authority: Authority) => Promise<T>,
  open: (path: string) => Promise<Container> = (path) => opener.openFile(path),
): Promise<T> {
  const [path, keyName] = [args.required('ca'), args.text('ca-key')]
  const given = keyName === undefined ? undefined : await readPrivateKey(args, keyName, opener)
  const ca = await open(path)
  try {
    return await use({ ca, caKey: given ?? (await about(nameOf(path), () => storedKey(ca))) })
  } finally {
    ca.wipe()
  }
}

export async function storedKey(ca: Container): Promise<PrivateKey> {
  const { isAuthority, subject } = certificate(ca)
  if (ca.has('privateKey')) return (await import('@eraf/keys')).parsePrivateKey(ca.get('privateKey'))
  const hint = isAuthority ? `Give the key of ${subject} with --ca-key KEY.` : "Give a CA's container after --ca."
  throw new ErafError('no_private_key', 'The container has no private key.', hint)
}
