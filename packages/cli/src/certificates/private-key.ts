import type { PrivateKey } from '@eraf/keys'
import { inspectIfContainer, privateKeyFrom } from '../credentials/key-files.js'
import { keyPassphrase, type Opener } from '../credentials/opening.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readKept } from '../io/input.js'
import { about } from '../io/report.js'
import { sourcePrivateKey } from '../plugins/key-sources.js'

export async function readPrivateKey(args: Arguments, path: string, opener: Opener): Promise<PrivateKey> {
  const fromSource = await sourcePrivateKey(path)
  if (fromSource) return fromSource
  const file = await readKept(path)
  const isSealed = inspectIfContainer(file)?.format === 'sealed'
  opener.openedSigner ||= isSealed
  return about(nameOf(path), async () =>
    privateKeyFrom(isSealed ? (await opener.openEither(file)).get('privateKey') : file, keyPassphrase(args, path)),
  )
}
