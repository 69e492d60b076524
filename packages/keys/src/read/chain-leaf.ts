// Finds the leaf of a chain by the names alone. Nothing is validated.
import { unlessRefused } from '@eraf/core/internal'
import { toHex } from '@eraf/core/utils'
import { contextTag, type Der, outline, parseFirst, raw, readOid, TAG } from '../der/index.js'
import { certificateFields } from './der-parts.js'
import type { Part } from './part.js'

const BASIC_CONSTRAINTS = '2.5.29.19'

/**
 * Drops the CAs that issued another certificate, which leaves a chain's leaf in whatever order it came. Anyone can name
 * any issuer, so a certificate that is not a CA always stays: one that names it as issuer must not take its place.
 */
export function withoutIssuers(parts: readonly Part[]): readonly Part[] {
  const certificates = parts.filter(({ kind, damaged }) => kind === 'certificate' && !damaged)
  if (certificates.length < 2) return parts
  const names = certificates.map((each) => namesOf(fieldsOf(each)))
  const issuers = new Set(names.filter(({ issuer, subject }) => issuer !== subject).map(({ issuer }) => issuer))
  const above = new Set(certificates.filter((each, i) => issuers.has(names[i]?.subject ?? '') && isAuthority(each)))
  // Certificates that issued each other have no leaf.
  return above.size === certificates.length ? parts : parts.filter((each) => !above.has(each))
}

/** Whether the part is a CA's certificate (RFC 5280 section 4.2.1.9). */
export function isAuthority(part: Part): boolean {
  if (part.kind !== 'certificate') return false
  const fields = fieldsOf(part)
  const extensions = fields.find((field) => contextTag(field) === 3)?.children[0]?.children ?? []
  const basics = extensions.find(({ children: [id] }) => readOid(id) === BASIC_CONSTRAINTS)
  // Old roots have no CA flag.
  if (!basics) return namesOf(fields).issuer === namesOf(fields).subject
  const value = unlessRefused(() => parseFirst(basics.children.at(-1)?.content as Uint8Array))
  const flag = value?.tag === TAG.SEQUENCE ? value.children[0] : undefined
  return flag?.tag === TAG.BOOLEAN && Boolean(flag.content[0])
}

export const spkiOf = (certificate: Part): Uint8Array => raw(fieldsOf(certificate)[5])

const fieldsOf = ({ bytes }: Part): Der[] => certificateFields(outline(bytes))

function namesOf([, , issuer, , subject]: Der[]): { issuer: string; subject: string } {
  return { issuer: toHex(raw(issuer)), subject: toHex(raw(subject)) }
}
