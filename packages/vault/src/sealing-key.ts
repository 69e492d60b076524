// A transit key as a recipient: Vault encrypts each slot's secret, and decrypts it for tokens that are allowed to.
import { type RemoteKey, remoteKey } from '@eraf/core'
import { checkOptions, fromBase64, randomBytes, strictText, toBase64, utf8 } from '@eraf/core/utils'
import { INVALID_KEY_TYPE } from './failures.js'
import { Transit } from './transit.js'

/** Options of `vaultKey`. */
export interface VaultOptions {
  /** Where `VAULT_ADDR`, `VAULT_TOKEN` and the other settings are read, in place of `process.env`. */
  env?: Readonly<Record<string, string | undefined>>
}

const VAULT_KIND = 0x0005
const SECRET_LENGTH = 32
/** A key that was made with `derived=true` needs a context, and Vault ignores it for any other. */
const CONTEXT = toBase64(utf8('eraf/2 vault'))

const asCiphertext = (text: unknown): string | undefined =>
  typeof text === 'string' && /^vault:v\d+:[\w+/=:-]+$/.test(text) ? text : undefined

/** The transit key `vault:MOUNT/NAME`. Vault is first called when a slot is sealed or opened. */
export function vaultKey(uri: string, options?: VaultOptions): RemoteKey {
  checkOptions(options, ['env'])
  const transit = new Transit(uri, options?.env)
  return remoteKey({
    kind: VAULT_KIND,
    uri: transit.key.uri,

    async encapsulate() {
      const secret = randomBytes(SECRET_LENGTH)
      const body = { plaintext: toBase64(secret), context: CONTEXT, type: INVALID_KEY_TYPE }
      return { secret, params: utf8(await transit.call('encrypt', body, (data) => asCiphertext(data.ciphertext))) }
    },

    async decapsulate(params) {
      const ciphertext = asCiphertext(strictText(params))
      if (!ciphertext) return null
      const secret = await transit.call('decrypt', { ciphertext, context: CONTEXT }, ({ plaintext }) =>
        typeof plaintext === 'string' ? fromBase64(plaintext) : undefined,
      )
      return secret.length === SECRET_LENGTH ? secret : null
    },
  })
}
