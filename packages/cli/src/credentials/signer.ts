import type { Container } from '@eraf/core'
import type { PublicKey } from '@eraf/keys'
import { keptText } from '../fields/kept-text.js'
import type { Arguments } from '../interface/arguments.js'
import { isErafError } from '../io/report.js'
import { warn } from '../io/terminal.js'
import { readPrivateKey } from './key-arguments.js'
import { loadKeys } from './key-files.js'
import type { Opener } from './opening.js'

export type Signer = (container: Container) => Promise<Container>

/** Signs with --signer: a private key, or a container that holds one, such as the very file to sign. */
export async function readSigner(args: Arguments, opener: Opener): Promise<Signer> {
  const context = keptText(args, 'signature-context')
  const key = await readPrivateKey(args, args.required('signer'), opener)
  const { sign } = await loadKeys()
  // ECDSA and RSA-PSS never give the same bytes twice, so signing again would rewrite a file that has not changed.
  return async (container) =>
    (await isSignedBy(container, key.publicKey, context)) ? container : sign(container, key, { context })
}

/** As `readSigner`, for a command that signs only on request. */
export async function readOptionalSigner(args: Arguments, opener: Opener): Promise<Signer | undefined> {
  if (args.has('signer')) return readSigner(args, opener)
  // Not a refusal: scripts that always pass the context, and a signer only at times, must keep working.
  if (args.has('signature-context')) warn('Nothing is signed: --signature-context needs --signer KEY.')
  return undefined
}

/** Whether the field holds an ERAF signature, which any change would break. */
export async function isSigned(container: Container): Promise<boolean> {
  return container.has('signature') && Boolean((await loadKeys()).signatureInfo(container))
}

async function isSignedBy(container: Container, key: PublicKey, context: string | undefined): Promise<boolean> {
  try {
    await (await loadKeys()).verify(container, key, { context })
    return true
  } catch (error) {
    if (isErafError(error)) return false
    throw error
  }
}
