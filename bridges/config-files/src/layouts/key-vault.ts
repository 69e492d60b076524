// What a cloud's vault answers: one secret under a name that says nothing, with facts about it.
import { textFieldOf } from '../fields/names.js'
import type { Setting } from '../setting.js'
import { decoded } from './flatten.js'

const VAULTS = [
  // Azure Key Vault
  { secret: 'value', beside: ['contentType', 'attributes', 'id'] },
  // AWS Secrets Manager and Parameter Store
  { secret: 'SecretString', beside: ['ARN', 'Name'] },
  { secret: 'SecretBinary', beside: ['ARN', 'Name'], isBase64: true },
  { secret: 'Parameter.Value', beside: ['Parameter.Name'] },
  // Google Secret Manager
  { secret: 'payload.data', beside: ['name'], isBase64: true },
]
const TITLES = ['name', 'Name', 'Parameter.Name', 'id']

/** Marks the secret as a vault's. It is a password if the vault's name for it says so, and else a token. */
export function markVaultSecret(settings: Setting[]): Setting[] {
  const has = (wanted: string): boolean => settings.some(({ name }) => name === wanted || name.startsWith(`${wanted}.`))
  const vault = VAULTS.find(({ secret, beside }) => has(secret) && beside.some(has))
  if (!vault) return settings
  const titles = settings.filter(({ name }) => TITLES.includes(name)).flatMap(({ value }) => String(value).split('/'))
  const field = titles.some((key) => textFieldOf({ key })?.field === 'password') ? 'password' : 'token'
  return settings.map((setting) => {
    if (setting.name !== vault.secret) return setting
    const doubt = `does not say what it is, and was taken as the ${field}`
    return { ...(vault.isBase64 ? decoded(setting) : setting), key: `vault ${field}`, mayBeFile: true, doubt }
  })
}
