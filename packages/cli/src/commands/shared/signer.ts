// --signer, for a command that signs what it writes.
import { type Container, ErafError } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { loadKeys } from '../../credentials/keys.js'
import type { Flags, Values } from '../../frame/command.js'
import { keyName, storedText } from '../../frame/values.js'
import type { Opener } from './open.js'
import type { Change } from './reseal.js'

export const SIGNATURE_CONTEXT = {
  value: 'T',
  mayBeSecret: true,
  help: 'text that signer and verifier must both give',
} as const
export const SIGNER = {
  signer: { value: 'KEY', parse: keyName, help: 'sign with this private key, or with the one in this container' },
  signatureContext: { ...SIGNATURE_CONTEXT, parse: storedText, needs: ['signer'] },
} as const satisfies Flags

/** Returns the change that signs a container. Without --signer, that change does nothing. */
export async function readSigner(args: Values<typeof SIGNER>, opener: Opener): Promise<Change> {
  const { signer, signatureContext: context } = args
  if (!signer) return async (container) => container
  const key = await opener.privateKey(signer)
  const { sign, verify } = await loadKeys()
  return async (container) => {
    // ECDSA and RSA-PSS never give the same bytes twice, so signing again would rewrite a file that has not changed.
    const isCurrent = await verify(container, key.publicKey, { context }).then(() => true, ifRefused(false))
    return isCurrent ? container : sign(container, key, { context })
  }
}

/** Throws if the container has an ERAF signature, which a change would break. */
export async function refuseSigned(container: Container, hint: string): Promise<void> {
  if (!container.has('signature') || !(await loadKeys()).signatureInfo(container)) return
  throw new ErafError('signed', 'The container is signed, and a change would break its signature.', hint)
}
