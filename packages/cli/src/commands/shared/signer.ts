// --signer, for a command that signs what it writes.
import type { Container } from '@eraf/core'
import type { PublicKey } from '@eraf/keys'
import { loadKeys } from '../../credentials/key-files.js'
import type { Flags, Values } from '../../frame/command.js'
import { keyName, storedText } from '../../frame/values.js'
import { isErafError, sameCommandWith, UsageError } from '../../io/report.js'
import type { Opener } from './open.js'

export const SIGNER = {
  signer: { value: 'KEY', parse: keyName, help: 'sign with this private key, or with the one in this container' },
  signatureContext: {
    value: 'T',
    parse: storedText,
    mayBeSecret: true,
    help: 'text that signer and verifier must both give',
  },
} as const satisfies Flags

export type Signer = (container: Container) => Promise<Container>

/** `undefined` without --signer. */
export async function readSigner(args: Values<typeof SIGNER>, opener: Opener): Promise<Signer | undefined> {
  const { signer, signatureContext: context } = args
  if (signer === undefined) {
    if (context === undefined) return undefined
    throw new UsageError(
      '--signature-context is for signing, and there is no signer.',
      `Run ${sameCommandWith('--signer KEY')}.`,
    )
  }
  const key = await opener.privateKey(signer)
  const { sign } = await loadKeys()
  // ECDSA and RSA-PSS never give the same bytes twice, so signing again would rewrite a file that has not changed.
  return async (container) =>
    (await isSignedBy(container, key.publicKey, context)) ? container : sign(container, key, { context })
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
