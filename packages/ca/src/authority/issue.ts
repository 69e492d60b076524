import type { Container } from '@eraf/core'
import type { PublicKey } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import { DEFAULT_DAYS } from '@eraf/x509/internal'
import { certificateOf, entryFor, factsOf } from '../record/entries.js'
import { keyId } from '../record/ids.js'
import { checkKey } from '../record/look-up.js'
import { encodeKey, type Metadata, metadataFacts } from '../record/metadata.js'
import type { Fact } from '../record/store.js'
import { type Context, checkMayIssue } from './context.js'

/** The options of `issue` in `@eraf/x509`, and one more. */
export interface IssueOptions extends Omit<x509.IssueOptions, 'caKey'> {
  /** The device's own keys that its container is sealed to. An access file need not list them. */
  deliverTo?: readonly PublicKey[] | undefined
}

/** The options of `createAuthority` in `@eraf/x509`. The parent is this authority. */
export type IntermediateOptions = Omit<x509.AuthorityOptions, 'parent' | 'caKey'>

/** A new container, which must not be handed out before its facts are in the record. */
export interface Unrecorded {
  container: Container
  facts: Fact[]
  /** The ID of its key, if that came from outside. Another process may revoke such a key at any moment. */
  outsideKey?: string | undefined
}

export async function issue(context: Context, options: IssueOptions): Promise<Container> {
  await checkMayIssue(context)
  return recordContainer(context, await signContainer(context, options))
}

export async function createIntermediate(context: Context, options: IntermediateOptions): Promise<Container> {
  const { days = DEFAULT_DAYS.authority, key } = options
  await checkMayIssue(context)
  if (key) await checkKey(context.facts, keyId(key.publicKey))
  const container = await x509.createAuthority({ onWarning: context.warn, ...options, parent: context.issuer })
  return recordContainer(context, await withFacts(context, container, { days }))
}

export async function signContainer(context: Context, options: IssueOptions): Promise<Unrecorded> {
  const { deliverTo = [], onWarning = context.warn, ...rest } = options
  const days = rest.days ?? (rest.authority ? DEFAULT_DAYS.authority : DEFAULT_DAYS.device)
  const to = deliverTo.map(encodeKey)
  const request = rest.request === undefined ? undefined : await x509.readRequest(rest.request)
  if (request) await checkKey(context.facts, keyId(request.publicKey))
  return withFacts(context, await x509.issue(context.issuer, { ...rest, request, onWarning }), { days, to })
}

async function withFacts(context: Context, container: Container, metadata: Metadata): Promise<Unrecorded> {
  const certificate = certificateOf({ pem: container.text('certificate') })
  const outsideKey = container.has('privateKey') ? undefined : keyId(certificate)
  return { container, facts: await firstFacts(context, certificate, metadata), outsideKey }
}

/** The facts of a new certificate that starts a line. */
export async function firstFacts(
  { issuer, id }: Context,
  certificate: x509.Certificate,
  metadata: Metadata,
): Promise<Fact[]> {
  const entry = entryFor(certificate, { issuer: id, issuedAt: Date.now() })
  return [...(await metadataFacts(issuer, certificate, metadata)), ...factsOf(entry)]
}

export async function addToRecord({ facts, clock }: Context, added: Fact[], outsideKey?: string): Promise<void> {
  await facts.add(added)
  await clock.noteToday(facts)
  // A revocation that this check misses was written after the certificate, so its list has the certificate too.
  if (outsideKey) await checkKey(facts, outsideKey)
}

export async function recordContainer(context: Context, unrecorded: Unrecorded): Promise<Container> {
  const { container, facts, outsideKey } = unrecorded
  try {
    await addToRecord(context, facts, outsideKey)
    return container
  } catch (error) {
    container.wipe()
    throw error
  }
}
