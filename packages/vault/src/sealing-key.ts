// A transit key as a recipient: Vault encrypts each slot's secret, and decrypts it for whoever may.
import { type RemoteKey, remoteKey } from '@eraf/core'
import { checkOptions, fromBase64, randomBytes, strictText, toBase64, utf8 } from '@eraf/core/utils'
import type { VaultOptions } from './options.js'
import { NO_NEW_KEY, Transit } from './transit.js'
import { parseUri } from './uri.js'

const VAULT_KIND = 0x0005
const SECRET_LENGTH = 32
/** A key that was made with `derived=true` needs one, and Vault ignores it for any other. */
const CONTEXT = toBase64(utf8('eraf/2 vault'))
const CIPHERTEXT = /^vault:v\d+:[\w+/=:-]+$/

const asCiphertext = (text: unknown): string | undefined =>
  typeof text === 'string' && CIPHERTEXT.test(text) ? text : undefined

/** The transit key `vault:MOUNT/NAME`. Vault is first called when a slot is sealed or opened. */
export function vaultKey(uri: string, options?: VaultOptions): RemoteKey {
  checkOptions(options, ['env'])
  const key = parseUri(uri)
  const transit = new Transit(key, options?.env ?? process.env)
  return remoteKey({
    kind: VAULT_KIND,
    uri: key.uri,

    async encapsulate() {
      const secret = randomBytes(SECRET_LENGTH)
      const body = { plaintext: toBase64(secret), context: CONTEXT, type: NO_NEW_KEY }
      const ciphertext = await transit.call('encrypt', body, (data: { ciphertext?: unknown }) =>
        asCiphertext(data.ciphertext),
      )
      return { secret, params: utf8(ciphertext) }
    },

    async decapsulate(params) {
      const ciphertext = asCiphertext(strictText(params))
      if (!ciphertext) return null
      const secret = await transit.call('decrypt', { ciphertext, context: CONTEXT }, (data: { plaintext?: unknown }) =>
        typeof data.plaintext === 'string' ? fromBase64(data.plaintext) : undefined,
      )
      return secret.length === SECRET_LENGTH ? secret : null
    },
  })
}
