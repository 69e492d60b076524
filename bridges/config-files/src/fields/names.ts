// What a name says about its value.
import { FIELDS, type Field } from '@eraf/core'
import type { Setting } from '../setting.js'

/** `DB_PASSWORD`, `db-password` and `dbPassword` are all `db password`. */
export function wordsOf(name: string): string {
  const spaced = name.slice(-200).replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
  return (spaced.toLowerCase().match(/[a-z\d]+/g) ?? []).join(' ').replace(/^eraf /, '')
}

export const CREDENTIAL_FIELDS: readonly Field[] = ['certificate', 'privateKey', 'rootCertificate']
/** Words that mean something else below the top level, as in `image.tag`. */
const TOP_LEVEL_ONLY = ['version', 'nonce', 'tag', 'signature', 'identifier']
const OWN_NAMES = ['version' as const, ...FIELDS.filter((field) => !CREDENTIAL_FIELDS.includes(field))]

/** The strongest signs come first. */
const ENDINGS: [Field, RegExp][] = [
  ['password', /(?:password|passwd|\bpass| pwd|\bpw)$/],
  ['username', /(?:user ?name|\b(?:pg|db)?user|\blogin)$/],
  ['email', /\b(?:e ?mail|email address)$/],
  ['serialNumber', /\bserial(?: ?number| no)?$/],
  ['token', /(?<!refresh |next |page |csrf )token$/],
  ['token', /\b(?:api ?key|refresh token)$/],
]
/** Words in the name of a switch such as `USE_TOKEN`, whose value is no credential. */
const SWITCH = /\b(?:use|allow|enable|disable|require|has|is|show|skip|ask|automount|max|min)\b/

/** The text field that a name asks for. `rank` is 0 for the field's own name, and higher for weaker signs. */
export function textFieldOf(
  setting: Pick<Setting, 'key' | 'isNested'>,
): { field: Field | 'version'; rank: number } | undefined {
  const words = wordsOf(setting.key)
  const own = OWN_NAMES.find((name) => name.toLowerCase() === words.replaceAll(' ', ''))
  if (own) return setting.isNested && TOP_LEVEL_ONLY.includes(own) ? undefined : { field: own, rank: 0 }
  const index = SWITCH.test(words) ? -1 : ENDINGS.findIndex(([, ending]) => ending.test(words))
  const field = ENDINGS[index]?.[0]
  return field && { field, rank: index + 1 }
}

/** What comes before the last word, which `DB_USER` shares with `DB_PASSWORD`, and `tls.crt` with `tls.key`. */
export function groupOf({ name }: Setting): string {
  const last = /(?:user ?name|private key|serial number|api key|[a-z\d]+)(?: data| pem| base64| b64)?$/
  return wordsOf(name).replace(last, '').trim()
}

export function namesAuthority({ key, name }: Setting): boolean {
  // In `ca.cert` and `ca: { pem }` the last word alone does not tell.
  const isVague = /^(?:cert|crt|certificate|key|pem|data|value|content)$/.test(wordsOf(key))
  const words = isVague ? wordsOf(name).split(' ').slice(-2).join(' ') : wordsOf(key)
  return /\b(?:cas?|ca ?(?:certs?|crt|file|bundle)|authority|roots?|trust\w*)\b|root ?(?:ca|cert)|sslca\b/.test(words)
}

export const namesChain = ({ key }: Setting): boolean => /\b(?:chain|intermediates?)\b/.test(wordsOf(key))
export const namesCertificate = ({ key }: Setting): boolean => /(?:cert|crt|certificate)\b/.test(wordsOf(key))

export function namesCredential(setting: Setting): boolean {
  return namesCertificate(setting) || /\b(?:ca|authority|(?:private|tls|ssl|client) ?key)\b/.test(wordsOf(setting.key))
}
