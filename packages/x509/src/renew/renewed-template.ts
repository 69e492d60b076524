// What a renewed certificate says: all that the old one did, byte for byte, except what belongs to its CA or its key.
import { invalidArgument } from '@eraf/core/internal'
import { toHex } from '@eraf/core/utils'
import type { HashName } from '@eraf/keys'
import { type Certificate, describe, detailsOf, isRootAuthority } from '../certificate/certificate.js'
import { EXTENSION } from '../certificate/extensions.js'
import { type EncodedName, encodeName, formatGeneralName } from '../certificate/general-name.js'
import { hashOf, signerOf } from '../certificate/signature.js'
import { hostName, parseNames } from '../issue/names.js'
import type { SubjectKey, Template } from '../issue/sign.js'
import * as write from '../issue/write-extensions.js'
import { checkLimit, MAX_DAYS } from '../limits.js'
import { inheritedConstraints } from './inherited-constraints.js'
import type { Renewal } from './renewal.js'

const OF_THE_OLD_CA: Record<string, string> = {
  [EXTENSION.cRLDistributionPoints]: 'the URL of its revocation list',
  '2.5.29.46': 'the URL of its delta list',
  '2.5.29.18': 'its other names',
  '1.3.6.1.5.5.7.1.1': 'the URLs of its certificate and its OCSP service',
  '1.3.6.1.5.5.7.1.24': 'Must-Staple, which no server could meet without that OCSP service',
}
/** Proofs of Certificate Transparency are valid for one certificate only. */
const TRANSPARENCY = '1.3.6.1.4.1.11129.2.4.2'

/** The same subject, key and lifetime. The key ID stays too, since a CA's certificates refer to it. */
export function templateLike(old: Certificate, days = Math.min(old.days, MAX_DAYS)): Omit<Template, 'extensions'> {
  const { subject, key } = detailsOf(old)
  return { subject: subject.der, key, keyId: write.keyIdOf(old), days }
}

export function renewedTemplate(renewal: Renewal, newKey: SubjectKey | undefined): Template {
  const { issuer, old, above, isMoved, options, warn } = renewal
  const { days, crlUrl, profile } = options
  const [added, removed] = [parseNames(options.addSan), parseNames(options.removeSan)]
  const changesNames = added.length + removed.length > 0
  const kept = { ...detailsOf(old).encoded }
  delete kept[TRANSPARENCY]
  if (changesNames) delete kept[EXTENSION.subjectAltName]
  for (const [id, what] of isMoved ? Object.entries(OF_THE_OLD_CA) : []) {
    const message = `What the certificate said of its old CA is left out: ${what}.`
    const isReplaced = id === EXTENSION.cRLDistributionPoints && crlUrl !== undefined
    if (kept[id] && !isReplaced) warn({ code: 'old_authority', message })
    delete kept[id]
  }

  const keyType = newKey?.type ?? old.keyType
  // An old root may lack the CA flag. The new certificate is version 3, and needs it.
  const isUnmarkedRoot = !old.isAuthority && isRootAuthority(old)
  const extensions = {
    ...kept,
    ...write.crlUrlExtension(crlUrl),
    ...(isMoved && old.isAuthority && inheritedConstraints(old, above)),
    ...(isUnmarkedRoot && { ...write.authorityExtension(Infinity), ...write.authorityUsage() }),
    ...((profile || keyType !== old.keyType) && write.deviceUsage(keyType, profile)),
    // RFC 5280 section 4.2.1.6: the names are critical where the subject is empty.
    ...(changesNames && write.namesExtension(changedNames(old, added, removed), old.subject === '')),
  }
  return {
    ...templateLike(old, days),
    ...(newKey && { key: newKey, keyId: write.newKeyId(newKey.spki) }),
    issuer: above.length > 0 ? issuer : undefined,
    extensions,
    profile,
    leastHash: hashToKeep(renewal),
    hasKnownNames: !isMoved && !changesNames,
    onWarning: warn,
  }
}

/** A key service binds an elliptic-curve key to one hash, so only a local key is asked for a longer one. */
function hashToKeep({ old, issuer: { key }, warn }: Renewal): HashName | undefined {
  const [hash, usual] = [hashOf(detailsOf(old).signed), signerOf(key).hash]
  if (!hash || !usual || hash <= usual || key.extractable || key.type === 'rsa') return hash
  const message = `The old certificate was signed with ${hash}, and this CA's key uses ${usual}.`
  warn({ code: 'signature_hash', message })
  return undefined
}

/** Equal for two spellings of one name. Other programs write hosts in capitals too. */
function idOf(name: EncodedName): string {
  // The text of such a name tells only its type.
  if (name.kind === 'other') return toHex(name.der)
  return name.kind === 'DNS' ? formatGeneralName(name).toLowerCase() : formatGeneralName(name)
}

/** Names of a kind that we do not write, such as a Windows logon name, stay as they are. */
function changedNames(old: Certificate, added: EncodedName[], removed: EncodedName[]): EncodedName[] {
  const commonName = hostName(old.commonName ?? '')
  const host = commonName && encodeName(commonName)
  const names = new Map(detailsOf(old).names.map((name) => [idOf(name), name]))
  for (const id of removed.map(idOf)) {
    if (host && id === idOf(host)) {
      throw invalidArgument(`${id} is the certificate's own name, so it must stay.`, 'Issue one with another name.')
    }
    if (!names.delete(id)) {
      const hint = `It has: ${old.names.join(', ') || 'none'}.`
      throw invalidArgument(`${describe(old)} has no name ${id} to remove.`, hint)
    }
  }
  for (const name of host ? [host, ...added] : added) {
    if (!names.has(idOf(name))) names.set(idOf(name), name)
  }
  if (added.length > 0) checkLimit('issuedNames', names.size)
  if (names.size > 0 || old.subject !== '') return [...names.values()]
  throw invalidArgument('The certificate would have neither a subject nor a name.', 'Keep one name, or add another.')
}
