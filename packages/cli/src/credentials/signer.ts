import type { Container } from '@eraf/core'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readKept } from '../io/input.js'
import { about } from '../io/report.js'
import { inspectIfContainer, loadKeys, privateKeyFrom } from './key-files.js'
import { keyPassphrase, type Opener } from './opening.js'

/** Signs with --signer: a private key, or a container that holds one, such as the very file to sign. */
export async function readSigner(
  args: Arguments,
  opener: Opener,
): Promise<(container: Container) => Promise<Container>> {
  const path = args.required('signer')
  const file = await readKept(path)
  const isSealed = inspectIfContainer(file)?.format === 'sealed'
  opener.openedSigner = isSealed
  const passphrase = (): Promise<string> => {
    opener.openedSigner ||= args.has('passphrase-file') && !args.has('source-passphrase-file')
    return keyPassphrase(args, path)()
  }
  const key = await about(nameOf(path), async () =>
    privateKeyFrom(isSealed ? (await opener.openEither(file)).get('privateKey') : file, passphrase),
  )
  const { sign } = await loadKeys()
  return (container) => sign(container, key, { context: args.text('signature-context') })
}
