// What a renewed certificate says: all that the old one did, byte for byte, but for what belongs to its CA or its key.
import { children, contextTag, outline, readOid } from '@eraf/keys/der'
import { DAY } from '../arguments.js'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { EXTENSION } from '../certificate/extensions.js'
import { PURPOSES, type Purpose } from '../validate/path-rules.js'
import type { Order } from './certify.js'
import { BACKDATING, validityOf } from './subject-options.js'
import type { OnWarning } from './warnings.js'
import { crlUrlExtension, extensionsIn, OPCUA_USAGE, subjectKeyIdExtension, usageOfType } from './write-extensions.js'

/** What is to differ. */
export interface Changes {
  days: number | undefined
  crlUrl: string | undefined
  isOpcua: boolean
  isMoved: boolean
  key: { type: string; spki: Uint8Array } | undefined
}

const OF_THE_OLD_CA: Record<string, string> = {
  [EXTENSION.cRLDistributionPoints]: 'the URL of its revocation list',
  '2.5.29.46': 'the URL of its delta list',
  '2.5.29.18': 'its other names',
  '1.3.6.1.5.5.7.1.1': 'the URLs of its certificate and its OCSP service',
}
/** Proofs of Certificate Transparency hold for one certificate alone. */
const TRANSPARENCY = '1.3.6.1.4.1.11129.2.4.2'

export function purposesOf(certificate: Certificate): Purpose[] {
  const { extendedKeyUsage = [] } = detailsOf(certificate)
  return (['server', 'client'] as const).filter((each) => extendedKeyUsage.includes(PURPOSES[each].id))
}

export function renewedOrder(old: Certificate, changes: Changes, warn: OnWarning): Order {
  const { days, crlUrl, isOpcua, isMoved, key } = changes
  const { subject, signed, key: oldKey } = detailsOf(old)
  const extensions = extensionsIn(children(outline(signed.content)).find((field) => contextTag(field) === 3))
  const replace = (extension: Uint8Array): unknown => extensions.set(readOid(outline(extension).children[0]), extension)

  extensions.delete(EXTENSION.authorityKeyIdentifier)
  extensions.delete(TRANSPARENCY)
  for (const [id, what] of isMoved ? Object.entries(OF_THE_OLD_CA) : []) {
    const isReplaced = id === EXTENSION.cRLDistributionPoints && crlUrl !== undefined
    if (extensions.delete(id) && !isReplaced) {
      warn({ code: 'old_authority', message: `What the certificate said of its old CA is left out: ${what}.` })
    }
  }
  for (const extension of crlUrlExtension(crlUrl)) replace(extension)
  // What an intermediate has issued names it by this ID, so it stays while the key does.
  if (key || !extensions.has(EXTENSION.subjectKeyIdentifier)) replace(subjectKeyIdExtension((key ?? oldKey).spki))
  if (isOpcua) replace(OPCUA_USAGE)
  else if (key && key.type !== oldKey.type) replace(usageOfType(key.type))

  return {
    subject: subject.der,
    spki: (key ?? oldKey).spki,
    ...validityOf(days ?? lifetimeOf(old)),
    extensions: [...extensions.values()],
    purposes: purposesOf(old),
    isAuthority: old.isAuthority,
    like: key || isOpcua ? undefined : old,
  }
}

/** In days, less the backdating, which would otherwise add up over the renewals. */
function lifetimeOf(certificate: Certificate): number {
  const { notBefore, notAfter } = detailsOf(certificate)
  const span = notAfter - notBefore
  return Math.min(Math.max(span > BACKDATING ? span - BACKDATING : span, 1000) / DAY, 36_500)
}
