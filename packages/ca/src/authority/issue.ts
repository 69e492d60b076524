import type { Container } from '@eraf/core'
import { ErafError } from '@eraf/core'
import type { PublicKey } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import { entryFor, factsOf, shortKey } from '../record/certificates.js'
import { authorityId } from '../record/signed.js'
import { checkKey, standingOf } from '../record/standing.js'
import type { Fact, Facts } from '../record/store.js'
import { encodeKey, type Terms, termsFacts } from '../record/terms.js'
import { type Context, checkUsable } from './context.js'

/** The options of `issue` in `@eraf/x509`, and one more. */
export interface IssueOptions extends Omit<x509.IssueOptions, 'caKey'> {
  /** Keys of the device that its container is sealed to. Under an access file they count as its own. */
  deliverTo?: readonly PublicKey[] | undefined
}

/** The options of `createAuthority` in `@eraf/x509`. The parent is this authority. */
export type IntermediateOptions = Omit<x509.AuthorityOptions, 'parent' | 'caKey'>

/** A new certificate that must not leave before its facts are in the record. */
export interface Unrecorded {
  container: Container
  facts: Fact[]
  /** Its key, if that was brought. Another process may revoke such a key at any moment. */
  broughtKey: string | undefined
}

const DEVICE_DAYS = 365
const AUTHORITY_DAYS = 3650

export async function issue(context: Context, options: IssueOptions): Promise<Container> {
  await checkMaySign(context)
  return recorded(context, await signNew(context, options ?? {}))
}

export async function createIntermediate(context: Context, options: IntermediateOptions): Promise<Container> {
  const { days = AUTHORITY_DAYS, key } = options ?? {}
  await checkMaySign(context)
  if (key) await checkKey(context.facts, shortKey(key.publicKey.fingerprint))
  const container = await x509.createAuthority({ onWarning: context.warn, ...options, parent: context.issuer })
  return recorded(context, await unrecorded(context, container, { days }))
}

export async function signNew(context: Context, options: IssueOptions): Promise<Unrecorded> {
  const { deliverTo = [], onWarning = context.warn, ...rest } = options
  const terms = { days: rest.days ?? (rest.authority ? AUTHORITY_DAYS : DEVICE_DAYS), to: deliverTo.map(encodeKey) }
  const request = rest.request === undefined ? undefined : await x509.readRequest(rest.request)
  if (request) await checkKey(context.facts, shortKey(request.publicKey.fingerprint))
  const container = await x509.issue(context.issuer, { ...rest, request, onWarning })
  return unrecorded(context, container, terms)
}

async function unrecorded({ issuer, id }: Context, container: Container, terms: Terms): Promise<Unrecorded> {
  const certificate = x509.certificate(container)
  const entry = entryFor(certificate, { issuer: id, issuedAt: Date.now() })
  const facts = [...(await termsFacts(issuer, certificate, terms)), ...factsOf(entry)]
  return { container, facts, broughtKey: container.has('privateKey') ? undefined : entry.key }
}

async function recorded(context: Context, { container, facts, broughtKey }: Unrecorded): Promise<Container> {
  try {
    await context.facts.add(facts)
    await context.clock.note(context.facts)
    // A revocation that this look misses was written after the certificate, so its list has that too.
    if (broughtKey) await checkKey(context.facts, broughtKey)
    return container
  } catch (error) {
    container.wipe()
    throw error
  }
}

/** Throws also if this record says that the CA itself is revoked. */
export async function checkMaySign(context: Context): Promise<void> {
  await checkUsable(context)
  const revoked = await revokedAuthority(context.facts, context.issuer.path)
  if (!revoked) return
  const hint = 'Make a new CA under its parent, and issue from that.'
  throw new ErafError('cannot_issue', `The CA "${revoked.subject}" is revoked.`, hint)
}

/** The first CA on a path to a root that the record knows to be revoked. */
export async function revokedAuthority(
  facts: Facts,
  path: readonly x509.Certificate[],
): Promise<x509.Certificate | undefined> {
  for (const [index, ca] of path.entries()) {
    const parent = path[index + 1]
    if (parent && (await standingOf(facts, ca, authorityId(parent))).revoked) return ca
  }
  return undefined
}
