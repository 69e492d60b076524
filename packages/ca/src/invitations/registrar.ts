import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { type Certificate, isSignedBy, parseRevocationLists, parseTrust, type RenewOptions } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import { invalidArgument } from '../errors.js'
import { authorityWithId, checkWhole, isWhole } from '../record/whole.js'
import { bridge } from './bridge.js'
import { type Enrolment, enroll } from './enroll.js'
import type { Grant } from './grant.js'
import { type Reenrolment, type Rules, reenroll } from './reenroll.js'

/** Options of `openRegistrar`. */
export interface RegistrarOptions {
  /** The lifetime of each renewal, and where an invitation fixes none. Unless set, renewals keep theirs, and else 90. */
  days?: number | undefined
  /** For how many days after its end a certificate is still renewed: none unless set. */
  grace?: number | undefined
  /** The previous CA, whose devices are moved to this one. */
  previous?: Authority | undefined
  /** Roots whose devices are moved to this CA. The record must be whole for their CAs, or `crl` hold their lists. */
  trust?: RenewOptions['trust']
  /** The lists of those CAs. */
  crl?: RenewOptions['crl']
}

/** Decides which requests of devices are certified, for a server of any protocol. */
export interface Registrar {
  /** The roots of the other CAs whose devices it takes. */
  readonly trusted: readonly Certificate[]
  /** Uses an invitation. The same key gets the same certificate again. */
  enroll(enrolment: Enrolment): Promise<Grant>
  /** Renews a device's current certificate, or repeats the answer that replaced it. */
  reenroll(reenrolment: Reenrolment): Promise<Grant>
  /** What makes a server's certificate from this CA lead to the previous CA's root too. Empty if that cannot be. */
  bridge(server: Certificate): Promise<Certificate[]>
  /** Throws unless the record can be read, and is still this CA's. */
  checkRecord(): Promise<void>
}

const DEFAULT_DAYS = 90

/** The authority as devices may call it. */
export async function openRegistrar(authority: Authority, options: RegistrarOptions = {}): Promise<Registrar> {
  const rules = rulesOf(options)
  const { facts, store, id, issuer, file } = contextOf(authority)
  const { roots, lists, previous } = rules
  // Each request is checked too. This is so that a forgotten list shows at the start.
  if (roots.length > 0 && lists.length === 0 && (await authoritiesUnder(authority, roots)).length === 0) {
    const hint = "Give the old CA's container after --trust, or its current list with --crl."
    throw new ErafError('no_crl', 'The record cannot tell what the old CA has revoked.', hint)
  }

  // A server outlives the check at its start. A record that was moved or unmounted since would seem to revoke nobody.
  async function checkRecord(): Promise<void> {
    const [begun, moves] = await Promise.all([facts.find('authorities', [id]), facts.find('moves', [id])])
    if (begun.length === 0 || moves.length > 0) await checkWhole(store, issuer.certificate, file)
  }
  const isNew = ({ sha256 }: Certificate): boolean => !roots.some((root) => root.sha256 === sha256)
  return {
    trusted: [...roots, ...(previous?.issuer.roots.filter(isNew) ?? [])],
    checkRecord,
    bridge: async (server) => (previous ? bridge(authority, previous, server) : []),
    async enroll({ ...enrolment }) {
      await checkRecord()
      return enroll(authority, enrolment, rules.days ?? DEFAULT_DAYS)
    },
    async reenroll({ chain = [], ...reenrolment }) {
      const copy = { ...reenrolment, chain: [...chain] }
      await checkRecord()
      return reenroll(authority, copy, rules)
    },
  }
}

/** A CA that the record is whole for. */
export interface RecordedAuthority {
  certificate: Certificate
  /** The name that its file had when it began there. Anyone can begin a CA, so check what that file holds. */
  file: string | undefined
}

/** The CAs of this authority's record that are one of these roots, or directly under one. */
export async function authoritiesUnder(
  authority: Authority,
  roots: readonly Certificate[],
): Promise<RecordedAuthority[]> {
  const { facts } = contextOf(authority)
  const signers = [...roots]
  const found: RecordedAuthority[] = []
  for await (const { key } of facts.scan('authorities')) {
    const ca = await authorityWithId(facts, key)
    if (!ca) continue
    const verdicts = await Promise.all(signers.map((root) => isSignedBy(ca.certificate, root)))
    if (verdicts.includes(true) && (await isWhole(facts, ca.certificate))) found.push(ca)
  }
  return found
}

function rulesOf(options: RegistrarOptions): Rules {
  checkOptions(options, ['days', 'grace', 'previous', 'trust', 'crl'])
  const { days, grace = 0, previous, trust, crl } = options
  const isDays = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= 36_500
  if (!isDays(grace) || (days !== undefined && !(isDays(days) && days > 0))) {
    throw invalidArgument('A number of days is not valid.', 'Give one above 0 and up to 36,500.')
  }
  if (crl && !trust) throw invalidArgument("A list is for an old CA's devices.", 'Give its root too, with --trust.')
  if (previous) contextOf(previous)
  const { roots = [], lists = [] } = trust ? parseTrust(trust) : {}
  return { days, grace, previous, roots, lists: [...lists, ...(crl ? parseRevocationLists(crl) : [])] }
}
