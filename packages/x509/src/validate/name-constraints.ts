// RFC 5280 section 4.2.1.10.
import type { NameConstraints } from '../certificate/extensions.js'
import type { GeneralName } from '../certificate/general-name.js'

/** Whether the constraints allow the name, or `undefined` if they apply to it in a way that we cannot evaluate. */
export function allowsName({ permitted, excluded }: NameConstraints, name: GeneralName): boolean | undefined {
  const applies = (base: GeneralName): boolean => formOf(base) === formOf(name) || formOf(base) === restrictedAs(name)
  const inPermitted = permitted.filter(applies).map((base) => isWithin(name, base))
  const inExcluded = excluded.filter(applies).map((base) => isWithin(name, base) || wildcardCovers(name, base))
  if (name.kind === 'other' && inPermitted.length + inExcluded.length > 0) return undefined
  if (inExcluded.length > 0 && !isComparable(name)) return undefined
  return !inExcluded.includes(true) && (inPermitted.length === 0 || inPermitted.includes(true))
}

export const formOf = (name: GeneralName): string => (name.kind === 'other' ? name.form : name.kind)

// RFC 8398: a mailbox beyond ASCII has a form of its own, and falls under the email constraints.
const restrictedAs = (name: GeneralName): string | undefined =>
  formOf(name) === '1.3.6.1.5.5.7.8.9' ? 'email' : undefined

// A name that matches nothing because it is malformed must not slip past an exclusion.
function isComparable(name: GeneralName): boolean {
  if (name.kind === 'URI') return uriHost(name.text) !== undefined
  if (name.kind === 'IP') return name.bytes.length === 4 || name.bytes.length === 16
  if (name.kind === 'email') return /^[!-~]+$/.test(name.text) && name.text.includes('@')
  return name.kind !== 'DNS' || /^[!-~]+$/.test(name.text)
}

/** Whether the name is the base, or below it. */
export function isWithin(name: GeneralName, base: GeneralName): boolean {
  if (name.kind === 'directory' && base.kind === 'directory') return name.name.key.startsWith(base.name.key)
  if (name.kind === 'IP' && base.kind === 'IP') {
    const { length } = name.bytes
    const matches = (byte: number, i: number): boolean =>
      ((byte ^ (base.bytes[i] as number)) & (base.bytes[length + i] as number)) === 0
    return base.bytes.length === 2 * length && name.bytes.every(matches)
  }
  if (!('text' in name && 'text' in base)) return false
  if (name.kind === 'DNS') return base.text === '' || isHost(name.text, base.text) || isHost(name.text, `.${base.text}`)
  if (name.kind === 'URI') return isHost(uriHost(name.text), base.text)
  const at = name.text.lastIndexOf('@') + 1
  const baseAt = base.text.lastIndexOf('@') + 1
  const sameMailbox = baseAt <= 1 || name.text.slice(0, at) === base.text.slice(0, baseAt)
  return at > 0 && sameMailbox && isHost(name.text.slice(at), base.text.slice(baseAt))
}

/** `base` is one host or, with a leading dot, every host below it. */
function isHost(host: string | undefined, base: string): boolean {
  if (host === undefined) return false
  return base.startsWith('.') ? normal(host).endsWith(normal(base)) : normal(host) === normal(base)
}

const normal = (host: string): string => host.toLowerCase().replace(/\.$/, '')

// "*.example.com" is outside "secret.example.com", and would still serve it.
function wildcardCovers(name: GeneralName, base: GeneralName): boolean {
  if (name.kind !== 'DNS' || base.kind !== 'DNS' || !name.text.startsWith('*.')) return false
  return normal(base.text.replace(/^[^.]+/, '*')) === normal(name.text)
}

export function uriHost(uri: string): string | undefined {
  return /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@\\]*@)?([\w.-]+)(?::\d*)?(?:[/?#]|$)/i.exec(uri)?.[1]
}
