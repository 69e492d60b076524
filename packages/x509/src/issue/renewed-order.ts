// What a renewed certificate says: all that the old one did, byte for byte, but for what belongs to its CA or its key.
import { children, content, outline, parse, readOid, sequence } from '@eraf/keys/internal/der'
import { invalidArgument } from '../arguments.js'
import { type Certificate, describe, detailsOf, isRootAuthority } from '../certificate/certificate.js'
import { EXTENSION } from '../certificate/extensions.js'
import { encodeGeneralName, formatGeneralName, readGeneralName, type TypedName } from '../certificate/general-name.js'
import { MAX_DAYS } from '../limits.js'
import { purposesAmong } from '../validate/path-rules.js'
import { inheritedConstraints } from './inherited-constraints.js'
import { checkNameCount, hostName } from './names.js'
import { type KeyFacts, validityOf } from './order.js'
import type { Order } from './sign-order.js'
import type { OnWarning } from './warnings.js'
import * as write from './write-extensions.js'

/** What is to differ. */
export interface Changes {
  days: number | undefined
  crlUrl: string | undefined
  isOpcua: boolean
  key: KeyFacts | undefined
  added: TypedName[]
  removed: TypedName[]
  /** Set if it moves to another CA: the CAs that were above it. */
  oldAuthorities: Certificate[] | undefined
}

const OF_THE_OLD_CA: Record<string, string> = {
  [EXTENSION.cRLDistributionPoints]: 'the URL of its revocation list',
  '2.5.29.46': 'the URL of its delta list',
  '2.5.29.18': 'its other names',
  '1.3.6.1.5.5.7.1.1': 'the URLs of its certificate and its OCSP service',
  '1.3.6.1.5.5.7.1.24': 'Must-Staple, which no server could meet without that OCSP service',
}
/** Proofs of Certificate Transparency hold for one certificate alone. */
const TRANSPARENCY = '1.3.6.1.4.1.11129.2.4.2'

/** The same subject, key and lifetime, starting now. */
export function orderLike(old: Certificate, days = Math.min(old.days, MAX_DAYS)): Omit<Order, 'extensions'> {
  const { subject, key, extendedKeyUsage } = detailsOf(old)
  return { subject: subject.der, spki: key.spki, ...validityOf(days), purposes: purposesAmong(extendedKeyUsage) }
}

export function renewedOrder(old: Certificate, changes: Changes, warn: OnWarning): Order {
  const { days, crlUrl, isOpcua, key, added, removed, oldAuthorities } = changes
  const { key: oldKey, basicConstraints } = detailsOf(old)
  const spki = (key ?? oldKey).spki
  const extensions = write.extensionsOf(old)
  const replace = (...all: Uint8Array[]): void => {
    for (const each of all) extensions.set(readOid(outline(each).children[0]), each)
  }

  extensions.delete(EXTENSION.authorityKeyIdentifier)
  extensions.delete(TRANSPARENCY)
  for (const [id, what] of oldAuthorities ? Object.entries(OF_THE_OLD_CA) : []) {
    const isReplaced = id === EXTENSION.cRLDistributionPoints && crlUrl !== undefined
    if (extensions.delete(id) && !isReplaced) {
      warn({ code: 'old_authority', message: `What the certificate said of its old CA is left out: ${what}.` })
    }
  }
  replace(...write.crlUrlExtension(crlUrl))
  if (oldAuthorities && old.isAuthority) replace(...inheritedConstraints(old, oldAuthorities))
  // A root of version 1 is a CA without saying so, which the new version 3 would not be.
  if (!basicConstraints && isRootAuthority(old)) replace(write.authorityExtension(Infinity), write.AUTHORITY_USAGE)
  // What a CA has issued names it by this ID, so it stays while the key does.
  if (key || !extensions.has(EXTENSION.subjectKeyIdentifier)) replace(write.subjectKeyIdExtension(write.keyIdOf(spki)))
  if (isOpcua) replace(write.OPCUA_USAGE)
  else if (key && key.type !== oldKey.type) replace(write.usageOfType(key.type))

  const changesNames = added.length + removed.length > 0
  if (changesNames) {
    const names = changedNames(old, extensions.get(EXTENSION.subjectAltName), changes)
    extensions.delete(EXTENSION.subjectAltName)
    // RFC 5280 section 4.2.1.6: the names are critical where the subject is empty.
    if (names.length > 0) replace(write.extension('subjectAltName', sequence(...names), old.subject === ''))
  }
  return {
    ...orderLike(old, days),
    spki,
    extensions: [...extensions.values()],
    hasKnownNames: !oldAuthorities && !changesNames,
  }
}

/** Names of a kind that we do not write, such as a Windows logon name, stay as they are. */
function changedNames(
  old: Certificate,
  extension: Uint8Array | undefined,
  { added, removed }: Changes,
): Uint8Array[][] {
  // Others write hosts in capitals too.
  const idOf = (name: Parameters<typeof formatGeneralName>[0]): string =>
    name.kind === 'DNS' ? formatGeneralName(name).toLowerCase() : formatGeneralName(name)
  const own = extension ? children(parse(content(outline(extension).children.at(-1)))) : []
  const names = new Map(own.map((each) => [idOf(readGeneralName(each)), [each.bytes]]))
  const host = hostName(old.commonName ?? '')
  for (const id of removed.map(idOf)) {
    if (host && id === idOf(host)) {
      throw invalidArgument(
        `${id} is the certificate's own name, so it cannot be removed.`,
        'Issue one with another name.',
      )
    }
    if (!names.delete(id)) {
      throw invalidArgument(
        `${describe(old)} has no name ${id} to remove.`,
        `It has: ${old.names.join(', ') || 'none'}.`,
      )
    }
  }
  for (const name of host ? [host, ...added] : added)
    if (!names.has(idOf(name))) names.set(idOf(name), encodeGeneralName(name))
  checkNameCount(added.length > 0 ? names.size : 0)
  if (names.size > 0 || old.subject !== '') return [...names.values()]
  throw invalidArgument('The certificate would have neither a subject nor a name.', 'Keep one name, or add another.')
}
