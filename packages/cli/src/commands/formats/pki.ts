// Certificates and keys, in the forms of TLS and SSH programs.
import { type Container, ErafError } from '@eraf/core'
import { strictText } from '@eraf/core/utils'
import { toOpenSsh, withPrivateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { fromPem, toPkcs12 } from '@eraf/x509'
import { sameCommandWith } from '../../io/report.js'
import { onProgress, onSkip, warn } from '../../io/terminal.js'
import type { ReadRequest, WriteRequest } from './request.js'

export { toPem } from '@eraf/x509'

export const readCredentials = (bytes: Uint8Array, { entry, passphrase }: ReadRequest): Promise<Container> =>
  fromPem(bytes, {
    passphrase,
    onProgress,
    entry: entry === '.' ? undefined : entry,
    onWarning: warn,
    onSkip(what, { isSecret }) {
      if (!isSecret || entry !== undefined) return onSkip(what)
      const hint = `To take only the key and its certificates, run ${sameCommandWith('--entry .')}.`
      throw new ErafError('fields_lost', `The file also holds ${what}, which would be left out.`, hint)
    },
  })

export const writePkcs12 = (container: Container, { legacy, passphrase }: WriteRequest): Promise<Uint8Array> =>
  toPkcs12(container, { passphrase, onProgress, legacy })

export const writeOpenSsh = (container: Container, request: WriteRequest): Promise<string> =>
  withPrivateKey(container, async (key) =>
    toOpenSsh(key, {
      // The comment ends the one line of a public key.
      comment: strictText(container.get('identifier'))?.match(/^\P{Cc}+$/u)?.[0],
      passphrase: request.targetPassphraseFile ? await request.passphrase() : undefined,
    }),
  )
