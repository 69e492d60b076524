// The subject of a new certificate or request.
import { invalidArgument } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { element, oid, sequence, TAG, text } from '@eraf/keys/internal/der'
import { COMMON_NAME, EMAIL_ADDRESS, LABELS, ORGANIZATION } from '../certificate/distinguished-name.js'

/** Who a new certificate or request is for. Give `name`, or a `subject` with a common name. */
export interface SubjectOptions {
  /** The common name, of at most 64 characters. */
  name?: string | undefined
  /** The subject's organization. */
  organization?: string | undefined
  /** The subject in the order to write it: `/C=DE/O=Acme/CN=q` or `C=DE, O=Acme, CN=q`. Without a CN, `name` is added. */
  subject?: string | undefined
}

export const SUBJECT_OPTIONS = ['name', 'organization', 'subject']

type Attribute = [type: string, value: string]

const [COUNTRY, SERIAL_NUMBER, DOMAIN_COMPONENT] = ['2.5.4.6', '2.5.4.5', '0.9.2342.19200300.100.1.25']

/** The attributes that RFC 5280 appendix A does not allow to be UTF-8. */
const ASCII_ONLY: Record<string, { tag: number; pattern: RegExp; rule: string }> = {
  [COUNTRY]: { tag: TAG.PRINTABLE_STRING, pattern: /^[A-Z]{2}$/, rule: 'two capital letters, as in DE' },
  [SERIAL_NUMBER]: {
    tag: TAG.PRINTABLE_STRING,
    pattern: /^(?!\d[.,]\d+E\+\d+$)[A-Z\d '()+,./:=?-]+$/i,
    rule: 'letters, digits and plain punctuation, and not a number that a spreadsheet has rounded',
  },
  [DOMAIN_COMPONENT]: { tag: TAG.IA5_STRING, pattern: /^[\w-]+$/, rule: 'one label of a domain, in ASCII' },
  [EMAIL_ADDRESS]: { tag: TAG.IA5_STRING, pattern: /^[!-?A-~]+@[\w.-]+$/, rule: 'a mail address in ASCII' },
}

/** The subject in DER, and its common name. */
export function subjectOf({ name, organization, subject }: SubjectOptions): { der: Uint8Array; name: string } {
  if (subject !== undefined && organization !== undefined) {
    throw invalidArgument('Both a subject and an organization were given.', 'Put it into the subject, as O=NAME.')
  }
  const attributes = subject === undefined ? [] : parseSubject(subject)
  if (organization !== undefined) attributes.push([ORGANIZATION, organization])
  const [stated, another] = attributes.filter(([type]) => type === COMMON_NAME).map(([, value]) => value)
  if (another !== undefined || (stated !== undefined && name !== undefined && stated !== name)) {
    throw invalidArgument('There are two different common names.', 'Give one: as the name, or as CN in the subject.')
  }
  if (stated === undefined) attributes.push([COMMON_NAME, name as string])
  return { der: sequence(...attributes.map(writeAttribute)), name: stated ?? (name as string) }
}

/** A backslash makes the next character plain text. */
function parseSubject(subject: string): Attribute[] {
  const given = typeof subject === 'string' && subject.length <= 4096 ? subject.trim() : ''
  const parts = given.match(given.startsWith('/') ? /(?:\\.?|[^\\/])+/gs : /(?:\\.?|[^\\,])+/gs) ?? ['']
  return parts.map((part) => {
    const [, label = '', value] = /^\s*(\w+)\s*=((?:\\.|[^\\])*)$/s.exec(part) ?? []
    const type = Object.keys(LABELS).find((id) => LABELS[id]?.toLowerCase() === label.toLowerCase())
    // `/O=Acme, CN=q` and `O=Acme + CN=q` would otherwise be one organization.
    if (type && value !== undefined && !/(?<!\\)[,/+]\s*\w+\s*=/.test(value)) {
      return [type, value.trim().replace(/\\(.)/gs, '$1')]
    }
    throw invalidArgument(
      `The subject has a part that is not one known attribute: "${printable(part.trim().slice(0, 64))}".`,
      `Write it as /C=DE/O=Acme/CN=name, with a backslash before a separator in a value. Known are ${Object.values(LABELS).join(', ')}.`,
    )
  })
}

function writeAttribute([type, value]: Attribute): Uint8Array[] {
  const what = { [COMMON_NAME]: 'name', [ORGANIZATION]: 'organization' }[type] ?? `subject's ${LABELS[type]}`
  checkText(value, what)
  const ascii = ASCII_ONLY[type]
  if (ascii && !ascii.pattern.test(value)) throw invalidArgument(`The ${what} is not valid.`, `Give ${ascii.rule}.`)
  return element(TAG.SET, element(TAG.SEQUENCE, oid(type), text(value, ascii?.tag)))
}

/** 64 is the bound in RFC 5280 appendix A. */
function checkText(value: string, what: string): void {
  const isOneShortLine = typeof value === 'string' && /^[^\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]{1,64}$/u.test(value)
  if (!isOneShortLine || value.trim() !== value) {
    throw invalidArgument(
      `The ${what} must be 1 to 64 characters, with no control character and no space at either end.`,
      'Choose a plain, short one; a longer host name can go among the alternative names.',
    )
  }
  // Two names that look the same would be two devices, and revoking one would leave the other.
  const invisible = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/u.exec(value)?.[0].codePointAt(0)
  if (invisible === undefined) return
  const code = `U+${invisible.toString(16).toUpperCase().padStart(4, '0')}`
  throw invalidArgument(`The ${what} holds an invisible character, ${code}.`, 'Type it again instead of pasting it.')
}
