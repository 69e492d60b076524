// The certificates that the server shows in TLS. The keys that it makes never leave memory.
//
// While the CA changes, some devices trust only the old root and others only the new one. If the old CA may sign CAs, it
// cross-signs the new root, and one chain serves both. If not, the server shows a certificate of the old CA, and one of
// the new CA to clients that name the new root in ALPN, as ours do.
import { constants } from 'node:crypto'
import type { Server, ServerOptions } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import { createSecureContext, type TLSSocket } from 'node:tls'
import type { Authority, Registrar } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { type Certificate, certificate, check, tlsOptions } from '@eraf/x509'
import { DAY } from '@eraf/x509/internal'
import { protocolOf } from '../wire.js'
import { describeError, type Log } from './log.js'

interface Settings {
  authority: Authority
  previous: Authority | undefined
  registrar: Registrar
  names: string[]
  days: number
}

interface KeyPair {
  cert: string
  key: string
  leaf: Certificate
}

const LONGEST_SLEEP_MS = 60_000

export class TlsIdentity {
  readonly #settings: Settings
  /** The trusted roots that are not the CA's own. There are some only while the CA changes. */
  readonly #oldRoots: Certificate[]
  #given: KeyPair | undefined
  /** The one that is shown by default, and any for clients that name the new root. */
  #shown: KeyPair[] = []

  constructor(settings: Settings) {
    const { chain, roots } = settings.authority.issuer
    const ownKeys = [...chain, ...roots].map(({ keyFingerprint }) => keyFingerprint)
    this.#settings = settings
    this.#oldRoots = settings.registrar.trusted.filter(({ keyFingerprint }) => !ownKeys.includes(keyFingerprint))
  }

  get expiry(): Date {
    return new Date(Math.min(...this.#shown.map(({ leaf }) => leaf.notAfter.getTime())))
  }

  /** The roots that a client without ALPN needs beside the CA's, to trust this server. */
  get otherRoots(): Certificate[] {
    return this.#shown.length > 1 ? this.#oldRoots : []
  }

  /** Shows this container's certificate from now on. */
  async use(container: Container): Promise<void> {
    const pair = keyPairOf(container)
    const checks = this.#settings.names.map((name) => check(container, { ownRoot: true, name, purpose: 'server' }))
    const problems = (await Promise.all(checks)).flatMap((result) => result.problems)
    // The devices verify its root, which need not be in the container.
    const problem = problems.find(({ code }) => code !== 'untrusted')
    if (problem) throw new ErafError('invalid_certificate', problem.message, 'Give a container for each --name.')
    this.#given = pair
    await this.renew()
  }

  /** Issues whichever certificates the server needs beside a given one. */
  async renew(): Promise<void> {
    if (this.#oldRoots.length > 0) this.#shown = await this.#forBothRoots()
    else this.#shown = [this.#given ?? (await this.#issue(this.#settings.authority))]
  }

  serverOptions(): ServerOptions {
    const { authority, previous, registrar } = this.#settings
    const { chain, roots } = authority.issuer
    const [{ cert, key }, forNewRoot] = this.#shown as [KeyPair, KeyPair?]
    const ca = [...chain, ...roots, ...registrar.trusted, ...(previous?.issuer.chain ?? [])].map((each) => each.toPem())
    // TLS accepts any client certificate, because the registrar checks it for each request.
    const clients = { ca, requestCert: true, rejectUnauthorized: false }
    // A device connects too seldom to resume a session, so tickets would only cost time.
    const options: ServerOptions = { cert, key, ...clients, secureOptions: constants.SSL_OP_NO_TICKET }
    if (!forNewRoot) return options
    // A server keeps its first callback when its context is replaced, so this looks the certificate up each time.
    const current = (): KeyPair => this.#shown.at(-1) as KeyPair
    return {
      ...options,
      ALPNCallback(this: TLSSocket, { protocols }) {
        const { cert, key } = current()
        const knowsNewRoot = roots.some((root) => protocols.includes(protocolOf(root)))
        if (knowsNewRoot) this.setKeyCert(createSecureContext({ cert, key }))
        return protocols.find((each) => each.startsWith('http/1.'))
      },
    }
  }

  /** Renews the certificates that the server issued, at half of their lifetime, until `signal` stops it. */
  async keepRenewed(server: Server, log: Log, signal: AbortSignal): Promise<void> {
    const untilDue = (): number => {
      const issued = this.#shown.filter((pair) => pair !== this.#given)
      return Math.min(...issued.map(({ leaf }) => leaf.notAfter.getTime() - (leaf.days * DAY) / 2)) - Date.now()
    }
    for (let least = 500; ; ) {
      await sleep(Math.max(least, Math.min(untilDue(), LONGEST_SLEEP_MS)), 0, { signal }).catch(() => {})
      if (signal.aborted) return
      if (untilDue() > 0) continue
      try {
        await this.renew()
        server.setSecureContext(this.serverOptions())
        log({ event: 'tls_renewed', notAfter: this.expiry.toISOString() })
        least = 500
      } catch (error) {
        log({ event: 'error', ...describeError(error) })
        least = Math.min(2 * least, LONGEST_SLEEP_MS)
      }
    }
  }

  async #forBothRoots(): Promise<KeyPair[]> {
    const { authority, previous, registrar } = this.#settings
    if (!previous && !this.#given) {
      throw new ErafError(
        'old_root_unreachable',
        'Devices that know only the old root would not trust this server.',
        "Give the old CA's container after --trust, or with --tls a container that it issued for this server.",
      )
    }
    const fromNewCa = await this.#issue(authority)
    if (this.#given) return [this.#given, fromNewCa]
    const toOldRoot = (await registrar.crossCertify(fromNewCa.leaf)).map((each) => each.toPem()).join('')
    if (toOldRoot) return [{ ...fromNewCa, cert: fromNewCa.cert + toOldRoot }]
    return [await this.#issue(previous as Authority), fromNewCa]
  }

  async #issue(authority: Authority): Promise<KeyPair> {
    const { names, days } = this.#settings
    const container = await authority.issue({ name: names[0] as string, san: names, usage: 'server', days })
    try {
      return keyPairOf(container)
    } finally {
      container.wipe()
    }
  }
}

function keyPairOf(container: Container): KeyPair {
  const { cert, key } = tlsOptions(container)
  if (cert && key) return { cert, key, leaf: certificate(container) }
  throw new ErafError('no_certificate', "The server's container has no certificate.", 'Give one with its key.')
}
