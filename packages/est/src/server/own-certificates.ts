// The server's own side of TLS. Its keys are made here and never leave memory.
//
// While the CA changes, some devices know only the old root and others only the new one. If the old CA may sign CAs, it
// signs the new root, and one chain serves both. If not, the server shows a certificate of the old CA, and one of the
// new CA to clients that name the new root in ALPN, as ours do.
import { constants } from 'node:crypto'
import type { Server, ServerOptions } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import { createSecureContext, type TLSSocket } from 'node:tls'
import type { Authority, Registrar } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { type Certificate, check, parseCertificates, tlsOptions } from '@eraf/x509'
import { protocolOf } from '../wire.js'
import { describeError, type Log } from './log.js'

interface Settings {
  names: string[]
  previous: Authority | undefined
  registrar: Registrar
  days: number | undefined
}

interface KeyPair {
  cert: string
  key: string
  leaf: Certificate
}

const DAY_MS = 86_400_000
const LOOK_EVERY_MS = 60_000

export class OwnCertificates {
  /** Roots that a client without ALPN needs beside the CA's, to reach this server. */
  otherRoots: readonly Certificate[] = []
  readonly #authority: Authority
  readonly #settings: Settings
  /** The old roots that differ from the CA's. With none, there is nothing to bridge. */
  readonly #strangers: Certificate[]
  #given: KeyPair | undefined
  #shown: KeyPair | undefined
  #forNewRoot: KeyPair | undefined
  #made: KeyPair[] = []

  constructor(authority: Authority, settings: Settings) {
    const isOwn = ({ keyFingerprint }: Certificate): boolean =>
      [...authority.issuer.chain, ...authority.issuer.roots].some((each) => each.keyFingerprint === keyFingerprint)
    this.#authority = authority
    this.#settings = settings
    this.#strangers = settings.registrar.trusted.filter((root) => !isOwn(root))
  }

  get end(): Date {
    return new Date(Math.min(...[this.#shown, ...this.#made].map((pair) => pair?.leaf.notAfter.getTime() ?? 0)))
  }

  /** Shows this container's certificate from now on. */
  async use(container: Container): Promise<void> {
    const pair = keyPairOf(container)
    const verdicts = this.#settings.names.map((name) => check(container, { ownRoot: true, name, purpose: 'server' }))
    // The devices judge its root, which need not be in the container.
    const problem = (await Promise.all(verdicts))
      .flatMap(({ problems }) => problems)
      .find(({ code }) => code !== 'untrusted')
    if (problem) throw new ErafError('invalid_certificate', problem.message, 'Give a container for each --name.')
    this.#given = pair
    await this.renew()
  }

  /** Makes whichever certificates the server needs beside a given one. */
  async renew(): Promise<void> {
    const { previous, registrar } = this.#settings
    const isChanging = this.#strangers.length > 0
    if (isChanging && !previous && !this.#given) {
      throw new ErafError(
        'old_root_unreachable',
        'Devices that know only the old root would not trust this server.',
        "Give the old CA's container after --trust, or with --tls a container that it issued for this server.",
      )
    }
    const own = isChanging || !this.#given ? await this.#issue(this.#authority) : undefined
    const needsPrevious = isChanging && previous && !this.#given
    const bridge = needsPrevious && own ? (await registrar.bridge(own.leaf)).map((each) => each.toPem()).join('') : ''
    const old = needsPrevious && !bridge ? await this.#issue(previous) : undefined
    this.#shown = this.#given ?? old ?? (own && { ...own, cert: own.cert + bridge })
    this.#forNewRoot = isChanging && !bridge ? own : undefined
    this.#made = [own, old].filter((pair) => pair !== undefined)
    this.otherRoots = this.#forNewRoot ? this.#strangers : []
  }

  serverOptions(): ServerOptions {
    const { issuer } = this.#authority
    const { cert, key } = this.#shown as KeyPair
    const authorities = [...issuer.chain, ...issuer.roots, ...this.#settings.registrar.trusted]
    const ca = [...authorities, ...(this.#settings.previous?.issuer.chain ?? [])].map((each) => each.toPem())
    // Any client certificate gets through TLS: the registrar judges it, anew for each request.
    const clients = { ca, requestCert: true, rejectUnauthorized: false }
    // A device comes too seldom to resume a session, so tickets would only cost time.
    const options: ServerOptions = { cert, key, ...clients, secureOptions: constants.SSL_OP_NO_TICKET }
    if (!this.#forNewRoot) return options
    const newRoots = issuer.roots.map(protocolOf)
    const forNewRoot = (): KeyPair => this.#forNewRoot ?? (this.#shown as KeyPair)
    return {
      ...options,
      ALPNCallback(this: TLSSocket, { protocols }) {
        const { cert, key } = forNewRoot()
        if (protocols.some((each) => newRoots.includes(each))) this.setKeyCert(createSecureContext({ cert, key }))
        return protocols.find((each) => each.startsWith('http/1.'))
      },
    }
  }

  /** Renews at half of the lifetime. Returns the function that ends this. */
  keepRenewed(server: Server, log: Log): () => Promise<void> {
    const stopped = new AbortController()
    const dueAt = (): number =>
      Math.min(...this.#made.map(({ leaf }) => leaf.notAfter.getTime() - (leaf.days * DAY_MS) / 2))
    const loop = async (): Promise<void> => {
      for (let least = 500; ; ) {
        await sleep(Math.max(least, Math.min(dueAt() - Date.now(), LOOK_EVERY_MS)), 0, { signal: stopped.signal })
        if (Date.now() < dueAt()) continue
        try {
          await this.renew()
          server.setSecureContext(this.serverOptions())
          log({ event: 'tls_renewed', notAfter: this.end.toISOString() })
          least = 500
        } catch (error) {
          log({ event: 'error', ...describeError(error) })
          least = Math.min(2 * least, LOOK_EVERY_MS)
        }
      }
    }
    const running = loop().catch(() => {})
    return () => {
      stopped.abort()
      return running
    }
  }

  async #issue(authority: Authority): Promise<KeyPair> {
    const { names, days = 90 } = this.#settings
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
  if (cert && key) return { cert, key, leaf: parseCertificates(cert)[0] as Certificate }
  throw new ErafError('no_certificate', "The server's container has no certificate.", 'Give one with its key.')
}
