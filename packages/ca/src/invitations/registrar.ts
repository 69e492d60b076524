import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import type { Certificate, RenewOptions } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import { readTrust } from '../authority/old-ca.js'
import { checkDays } from '../days.js'
import { checkPrimary } from '../record/authorities.js'
import { type Enrolment, enroll } from './enroll.js'
import type { Grant } from './grant.js'
import { authoritiesUnder, crossCertify } from './previous-ca.js'
import { type Reenrolment, reenroll } from './reenroll.js'

/** Options of `openRegistrar`. */
export interface RegistrarOptions {
  /** The lifetime of certificates, unless an invitation fixes one. Default: 90, and a renewal keeps its lifetime. */
  days?: number | undefined
  /** For how many days after its end a certificate is still renewed: none unless set. */
  grace?: number | undefined
  /** The previous CA, whose devices are moved to this one. */
  previous?: Authority | undefined
  /** Roots whose devices are moved to this CA. The record must be complete for their CAs, or `crl` hold their lists. */
  trust?: RenewOptions['trust']
  /** The lists of those CAs. */
  crl?: RenewOptions['crl']
}

/** Decides which requests of devices are certified, for a server of any protocol. */
export interface Registrar {
  /** The roots of the other CAs whose devices it accepts. */
  readonly trusted: readonly Certificate[]
  /** Uses an invitation. The same key gets the same certificate again. */
  enroll(enrolment: Enrolment): Promise<Grant>
  /** Renews a device's current certificate, or repeats the answer that replaced it. */
  reenroll(reenrolment: Reenrolment): Promise<Grant>
  /** The certificates that extend a server's chain to the previous CA's root. Empty if that CA may not sign them. */
  crossCertify(server: Certificate): Promise<Certificate[]>
  /** Throws unless the record can be read, and is still this CA's. */
  checkRecord(): Promise<void>
}

const DEFAULT_DAYS = 90

/** The operations of an authority that devices may call. */
export async function openRegistrar(authority: Authority, options: RegistrarOptions = {}): Promise<Registrar> {
  checkOptions(options, ['days', 'grace', 'previous', 'trust', 'crl'])
  const { days, grace = 0, trust, crl } = options
  checkDays(days)
  if (grace !== 0) checkDays(grace)
  if (crl && !trust) throw invalidArgument("A list is for an old CA's devices.", 'Give its root too, with --trust.')
  const context = contextOf(authority)
  const policy = { days, grace, previous: options.previous && contextOf(options.previous), ...readTrust(options) }
  const { roots = [], lists, previous } = policy
  // Each request is checked too. This is so that a forgotten list shows at the start.
  if (roots.length > 0 && lists.length === 0 && (await authoritiesUnder(context, roots)).length === 0) {
    const hint = "Give the old CA's container after --trust, or its current list with --crl."
    throw new ErafError('no_crl', 'The record cannot tell what the old CA has revoked.', hint)
  }

  // A record that was moved or unmounted since the server started would seem to revoke nobody.
  async function checkRecord(): Promise<void> {
    const { store, ca, id, file } = context
    const [begun, moves] = await Promise.all([store.find('authorities', [id]), store.find('moves', [id])])
    if (begun.length === 0 || moves.length > 0) await checkPrimary(store, ca, file)
  }
  const isNew = ({ sha256 }: Certificate): boolean => !roots.some((root) => root.sha256 === sha256)
  return {
    trusted: [...roots, ...(previous?.issuer.roots.filter(isNew) ?? [])],
    checkRecord,
    crossCertify: async (server) => (previous ? crossCertify(context, previous, server) : []),
    async enroll({ username, token, request }) {
      await checkRecord()
      return enroll(context, { username, token, request }, days ?? DEFAULT_DAYS)
    },
    async reenroll({ certificate, chain = [], request }) {
      const sent = { certificate, chain: [...chain], request }
      await checkRecord()
      return reenroll(context, sent, policy)
    },
  }
}
