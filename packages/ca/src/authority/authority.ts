import type { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { type Certificate, type Issuer, type OnWarning, openIssuer, type RevocationList } from '@eraf/x509'
import { invalidArgument } from '../errors.js'
import { currentList } from '../lists/make-list.js'
import { type Publication, type PublishOptions, publish, refresh } from '../lists/publish.js'
import { shortKey } from '../record/certificates.js'
import { Clock } from '../record/clock.js'
import { deviceKey } from '../record/facts.js'
import { revocationsOfDevices } from '../record/revocations.js'
import { authorityId, findSigned, signFact } from '../record/signed.js'
import { isNameRevoked, revokedError, standingOf } from '../record/standing.js'
import type { Fact, Facts, RecordStore } from '../record/store.js'
import { snapshot } from '../snapshot.js'
import { begin, type Found, type Taken, takeIn, takeRecord } from './adoption.js'
import { type Context, withDevice } from './context.js'
import { createIntermediate, type IntermediateOptions, type IssueOptions, issue } from './issue.js'
import { join } from './join.js'
import { type PlaceOptions, placeOf } from './place.js'
import { type PruneOptions, prune } from './prune.js'
import { certificatesFor, type RenewCertificateOptions, type RenewOptions, renew, renewCertificate } from './renew.js'
import { type RevokeOptions, type RevokeResult, revoke } from './revoke.js'

/** How to open an authority. */
export interface OpenOptions extends PlaceOptions {
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
  /** Opens a record that is not whole for this CA, to fill it with `takeIn` and then `begin` it. */
  begin?: boolean | undefined
  /** Files of lists. This CA's own are taken in. With one, a `record` folder of an earlier release is adopted. */
  listFiles?: readonly string[] | undefined
  /** Lets `listFiles` hold lists of CAs that are not above this one, for `trust`. */
  otherLists?: boolean | undefined
  /** Says that later dates in the record came from a clock that ran ahead. Without it, they stop the authority. */
  clockIsRight?: boolean | undefined
  /** Is told of what stopped nothing, unless an operation has an `onWarning` of its own. */
  onWarning?: OnWarning | undefined
}

/** @internal */
export let contextOf: (authority: Authority) => Context
let construct: (context: Context) => Authority

/** A CA with its record. It signs only what the record allows, and records each certificate before it returns it. */
export class Authority {
  readonly #context: Context

  private constructor(context: Context) {
    this.#context = context
  }

  static {
    construct = (context) => new Authority(context)
    contextOf = (authority) => {
      if (authority instanceof Authority) return authority.#context
      throw invalidArgument('This is not an open authority.', 'Get one from openAuthority.')
    }
  }

  /** The CA's certificate. */
  get certificate(): Certificate {
    return this.issuer.certificate
  }

  /** The CA's chain, roots and key. What is signed with it directly is not recorded. */
  get issuer(): Issuer {
    return this.#context.issuer
  }

  /** The CA's ID in the record. */
  get id(): string {
    return this.#context.id
  }

  /** The record, or its view under the lock inside `withDevice`. */
  get facts(): Facts {
    return this.#context.facts
  }

  /** A container with a new certificate, which starts a line of renewals. A revoked or replaced key is refused. */
  issue(options: IssueOptions): Promise<Container> {
    return issue(this.#context, snapshot(options))
  }

  /** The container of a new CA under this one. Begin its own record with `beginRecord`. */
  createIntermediate(options: IntermediateOptions): Promise<Container> {
    return createIntermediate(this.#context, snapshot(options))
  }

  /** A copy of the container with a new certificate. Throws `revoked`, `key_replaced` or `nothing_gained`. */
  renew(container: Container, options: RenewOptions = {}): Promise<Container> {
    return renew(this.#context, container, snapshot(options))
  }

  /** As `renew`, for a bare certificate. One whose key was replaced gets its successor, if it asks for that key. */
  renewCertificate(old: Certificate, options: RenewCertificateOptions = {}): Promise<Certificate> {
    return renewCertificate(this.#context, old, snapshot(options))
  }

  /** Records the revocations, and publishes a new list. */
  revoke(options: RevokeOptions = {}): Promise<RevokeResult> {
    return revoke(this.#context, snapshot(options))
  }

  /** The current list, signed anew only if something was revoked or half its life is over. It writes no file. */
  list(): Promise<RevocationList> {
    return currentList(this.#context)
  }

  /** Signs a new list, and writes it where it is published. */
  publish(options?: PublishOptions): Promise<Publication> {
    return publish(this.#context, options)
  }

  /** As `publish`, but only if a published list is lost, lacks an entry or is past half its life. */
  refresh(): Promise<Publication | undefined> {
    return refresh(this.#context)
  }

  /** Drops long-expired certificates from the record, and returns how many. */
  prune(options?: PruneOptions): Promise<number> {
    return prune(this.#context, options)
  }

  /** Throws `revoked` if the record says so of the certificate, its key or its line. It checks no signature. */
  async checkStanding(certificate: Certificate): Promise<void> {
    const issuer = certificate.issuer === this.certificate.subject ? this.id : undefined
    const { revoked } = await standingOf(this.facts, certificate, issuer)
    if (revoked) throw revokedError(certificate, revoked)
  }

  /** The certificates that this CA signed for a key, newest first. */
  certificatesFor(key: PublicKey): Promise<Certificate[]> {
    return certificatesFor(this.#context, shortKey(key.fingerprint))
  }

  /** The IDs of the revocations of a device, less those that only superseded a certificate. */
  async revocationsOf(name: string): Promise<string[]> {
    const revocations = await revocationsOfDevices(this.facts, [deviceKey(name)])
    return revocations.filter(({ reason }) => reason !== 'superseded').map(({ id }) => id)
  }

  /** Whether a device was revoked, and has had no new certificate since. */
  isNameRevoked(name: string): Promise<boolean> {
    return isNameRevoked(this.facts, deviceKey(name))
  }

  /** Runs `work` under a device's lock, which `revoke` takes too. Use only `locked` inside. */
  withDevice<T>(name: string, work: (locked: Authority) => Promise<T>): Promise<T> {
    return withDevice(this.#context, deviceKey(name), (locked) => work(new Authority(locked)))
  }

  /** A fact that the CA has signed. It is not in the record until it is added. */
  sign(kind: string, key: string, data: object): Promise<Fact> {
    return signFact(this.issuer, kind, key, data)
  }

  /** What this CA has signed under a key. A forged fact throws `invalid_record`. */
  signed<T>(kind: string, key: string): Promise<T[]> {
    return findSigned<T>(this.facts, this.certificate, kind, key)
  }

  /** Takes in what the CA did without this record. It can be repeated. */
  takeIn(found: Found): Promise<Taken> {
    return takeIn(this.#context, snapshot(found))
  }

  /** Copies another record into this one. If that was this CA's, it then says that it has moved. */
  takeRecord(source: RecordStore): Promise<void> {
    return takeRecord(this.#context, source)
  }

  /** Says that the record now holds all that the CA has issued and revoked. */
  begin(): Promise<void> {
    return begin(this.#context)
  }

  /** Lets go of the CA's key. A store that was passed in stays open. */
  close(): void {
    this.issuer.close()
  }
}

/** Opens a CA with its record. Throws `no_record` or `record_moved` unless the record is whole for this CA. */
export async function openAuthority(ca: Container, options: OpenOptions): Promise<Authority> {
  checkOptions(options, ['file', 'record', 'caKey', 'begin', 'listFiles', 'otherLists', 'clockIsRight', 'onWarning'])
  const { caKey, clockIsRight, onWarning: warn = () => {}, ...own } = snapshot(options) ?? {}
  const issuer = await openIssuer(ca, { caKey })
  try {
    const place = await placeOf(own)
    const memory = { takenLists: new WeakMap() }
    const [id, clock] = [authorityId(issuer.certificate), new Clock(clockIsRight)]
    const context: Context = { ...place, facts: place.store, issuer, id, clock, warn, memory }
    await clock.check(place.store)
    if (!own.begin) await join(context, own)
    return construct(context)
  } catch (error) {
    issuer.close()
    throw error
  }
}

/** Begins the record of a CA that was just made, and so has issued nothing. */
export async function beginRecord(
  ca: Container,
  options: Pick<OpenOptions, 'file' | 'record' | 'caKey' | 'clockIsRight'>,
): Promise<void> {
  checkOptions(options, ['file', 'record', 'caKey', 'clockIsRight'])
  const authority = await openAuthority(ca, { ...options, begin: true })
  await authority.begin().finally(() => authority.close())
}
