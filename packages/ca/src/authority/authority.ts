import type { Container } from '@eraf/core'
import { copyOptions, invalidArgument } from '@eraf/core/internal'
import type { PublicKey } from '@eraf/keys'
import type { Certificate, Issuer, RenewCertificateOptions, RevocationList } from '@eraf/x509'
import { begin } from '../adopt/begin.js'
import { currentList } from '../lists/make-list.js'
import { type Publication, type PublishOptions, publish, refresh } from '../lists/publish.js'
import { keyId } from '../record/ids.js'
import type { Context } from './context.js'
import { createIntermediate, type IntermediateOptions, type IssueOptions, issue } from './issue.js'
import { type PruneOptions, prune } from './prune.js'
import { certificatesFor, type RenewOptions, renew, renewCertificate } from './renew.js'
import { type RevokeOptions, type RevokeResult, revoke } from './revoke.js'

/** A CA with its record. It signs only what the record allows, and records each certificate before it returns it. */
export class Authority {
  /** The CA's certificate. */
  readonly certificate: Certificate
  /** The CA's chain, roots and key. What is signed with it directly is not recorded. */
  readonly issuer: Issuer
  /** @internal */
  readonly context: Context

  /** @internal */
  constructor(context: Context) {
    this.certificate = context.ca
    this.issuer = context.issuer
    this.context = context
  }

  /** A container with a new certificate, which starts a line of renewals. A revoked or replaced key is refused. */
  issue(options: IssueOptions): Promise<Container> {
    return issue(this.context, copyOptions(options))
  }

  /** The container of a new CA under this one. Begin its own record with `beginRecord`. */
  createIntermediate(options: IntermediateOptions): Promise<Container> {
    return createIntermediate(this.context, copyOptions(options))
  }

  /** A copy of the container with a new certificate. Throws `revoked`, `key_replaced` or `nothing_gained`. */
  renew(container: Container, options?: RenewOptions): Promise<Container> {
    return renew(this.context, container, options)
  }

  /** As `renew`, for a bare certificate. One whose key was replaced gets its successor, if it asks for that key. */
  renewCertificate(old: Certificate, options?: RenewCertificateOptions): Promise<Certificate> {
    return renewCertificate(this.context, old, options)
  }

  /** Records the revocations, and publishes a new list. */
  revoke(options?: RevokeOptions): Promise<RevokeResult> {
    return revoke(this.context, options)
  }

  /** The current list, signed again only if something was revoked or half its life is over. It writes no file. */
  list(): Promise<RevocationList> {
    return currentList(this.context)
  }

  /** Signs a new list, and writes it where it is published. */
  publish(options?: PublishOptions): Promise<Publication> {
    return publish(this.context, options)
  }

  /** As `publish`, but only if a published list is lost, lacks an entry or is past half its life. */
  refresh(): Promise<Publication | undefined> {
    return refresh(this.context)
  }

  /** Drops long-expired certificates from the record, and returns how many. */
  prune(options?: PruneOptions): Promise<number> {
    return prune(this.context, options)
  }

  /** The certificates that this CA signed for a key, newest first. */
  certificatesFor(key: PublicKey): Promise<Certificate[]> {
    return certificatesFor(this.context, keyId(key))
  }

  /** Declares that the record holds all that the CA has issued and revoked. */
  begin(): Promise<void> {
    return begin(this.context)
  }

  /** Releases the CA's key. A store that was passed in stays open. */
  close(): void {
    this.issuer.close()
  }
}

export function contextOf(authority: Authority): Context {
  if (authority instanceof Authority) return authority.context
  throw invalidArgument('This is not an open authority.', 'Get one from openAuthority.')
}
