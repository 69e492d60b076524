// Certificates and keys, in the forms of TLS and SSH programs.
import { ErafError } from '@eraf/core'
import { strictText } from '@eraf/core/utils'
import { toOpenSsh, withPrivateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { fromPem, toPem, toPkcs12 } from '@eraf/x509'
import { sameCommandWith } from '../../io/report.js'
import { onProgress, onSkip, warn } from '../../io/terminal.js'
import type { Reader, Writer } from './request.js'

export const readCredentials: Reader = (source, { entry, passphrase }) =>
  fromPem(source, {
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

export const writePem: Writer = async (container) => toPem(container)

export const writePkcs12: Writer = (container, { legacy, passphrase }) =>
  toPkcs12(container, { passphrase, onProgress, legacy })

export const writeOpenSsh: Writer = (container, { targetPassphraseFile, passphrase }) =>
  withPrivateKey(container, async (key) =>
    toOpenSsh(key, {
      // The comment ends the one line of a public key.
      comment: strictText(container.get('identifier'))?.match(/^\P{Cc}+$/u)?.[0],
      passphrase: targetPassphraseFile ? await passphrase() : undefined,
    }),
  )
