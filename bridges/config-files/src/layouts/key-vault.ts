// The JSON from a cloud's key vault: one secret under a generic name, beside its metadata.
import { textFieldOf } from '../fields/names.js'
import type { Setting } from '../setting.js'
import { decoded } from './flatten.js'

const VAULTS = [
  // Azure Key Vault
  { secret: 'value', beside: ['contentType', 'attributes.enabled', 'id'] },
  // AWS Secrets Manager and Parameter Store
  { secret: 'SecretString', beside: ['ARN', 'Name'] },
  { secret: 'SecretBinary', beside: ['ARN', 'Name'], isBase64: true },
  { secret: 'Parameter.Value', beside: ['Parameter.Name'] },
  // Google Secret Manager
  { secret: 'payload.data', beside: ['name'], isBase64: true },
]
const TITLES = ['name', 'Name', 'Parameter.Name', 'id']

/**
 * Marks the secret as a password if the vault's name for it says so, and else as a token. `undefined` if the settings
 * are not from a vault.
 */
export function markVaultSecret(settings: Setting[]): Setting[] | undefined {
  const names = new Set(settings.map(({ name }) => name))
  // An `id` beside a `value` is too common to tell, unless it is a secret's address.
  if (!settings.some(({ name, value }) => name === 'id' && String(value).includes('/secrets/'))) names.delete('id')
  const vault = VAULTS.find(({ secret, beside }) => names.has(secret) && beside.some((name) => names.has(name)))
  if (!vault) return undefined
  const titles = settings.filter(({ name }) => TITLES.includes(name)).flatMap(({ value }) => String(value).split('/'))
  const field = titles.some((key) => textFieldOf({ key })?.field === 'password') ? 'password' : 'token'
  return settings.map((setting) => {
    if (setting.name !== vault.secret) return setting
    const warning = `does not say what it is, and was taken as the ${field}`
    return { ...(vault.isBase64 ? decoded(setting) : setting), key: `vault ${field}`, mayBeFile: true, warning }
  })
}
