import { once } from 'node:events'
import { dirname, join } from 'node:path'
import type { Authority } from '@eraf/ca'
import { type Container, inspect } from '@eraf/core'
import { type Server, serve } from '@eraf/est'
import { type Watcher, watch } from '@eraf/node-fs'
import { certificate } from '@eraf/x509'
import { inspectIfContainer } from '../credentials/key-files.js'
import { type Args, defineCommand, type Parser } from '../frame/command.js'
import { fileName, keyName } from '../frame/values.js'
import { readKept } from '../io/input.js'
import { isErafError, report, UsageError } from '../io/report.js'
import { stopSignal } from '../io/stop-signal.js'
import { caFile, keyOf, withAuthority, withOpened } from './certificates/authority.js'
import { CA, DAYS, lifetime } from './certificates/flags.js'
import { readCrls, readTrust, TRUST } from './certificates/trust.js'
import { OPEN, Opener } from './shared/open.js'

const address: Parser<{ host: string; port: number }> = (text, flag) => {
  const [, bracketed, host = bracketed, port] = /^(?:\[([^\]]+)\]|([^:]+)):(\d{1,5})$/.exec(text) ?? []
  if (host) return { host, port: Number(port) }
  throw new UsageError(`${flag} takes an address and a port.`, 'For every interface, give 0.0.0.0:8443 or [::]:8443.')
}
const grace: Parser<number> = (text, flag) => (text === '0' ? 0 : lifetime(text, flag))

const flags = {
  ...CA,
  name: { value: 'HOST', required: true, repeats: true, help: 'a host name or address by which devices reach it' },
  listen: { value: 'HOST:PORT', parse: address, help: 'where to listen (127.0.0.1:8443)' },
  days: { ...DAYS, help: 'the lifetime of each renewal, and where an invitation fixes none' },
  grace: { value: 'DAYS', parse: grace, help: 'for how long after its end a certificate is still renewed (0)' },
  tls: {
    value: 'FILE',
    parse: fileName,
    help: "a container with the server's certificate, read again when it changes",
  },
  trust: {
    ...TRUST.trust,
    value: 'OLD',
    help: "the previous CA's container, or its root: its devices move to this CA",
  },
  trustKey: { value: 'KEY', parse: keyName, help: "the previous CA's private key, kept outside its container" },
  crl: { ...TRUST.crl, help: "the previous CA's list, where --trust has only its root" },
  ...OPEN,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `It speaks EST (RFC 7030) under /.well-known/est, and has /crl, /healthz and /metrics. It writes a line of JSON
for each decision to standard output, and stops on SIGTERM. It makes and renews its own TLS certificate.`,
  examples: ['serve --ca ca.eraf --key fleet.key --name localhost'],
  async run(args) {
    const opener = new Opener(args)
    const old = await previousAmong(args, opener)
    const trust = await readTrust({ trust: args.trust.filter((path) => path !== old?.path) }, opener)
    const crl = await readCrls(args)
    const tls = args.tls === undefined ? undefined : await opener.openFile(args.tls)
    const { name, listen, days } = args
    const options = { name, ...listen, days, grace: args.grace, trust, crl, tls }
    await withAuthority(args, opener, (authority) =>
      withPrevious(args, opener, old, async (previous) => {
        const stopped = once(stopSignal(), 'abort')
        const server = await serve(authority, { ...options, previous }).finally(() => tls?.wipe())
        const watcher = args.tls === undefined ? undefined : await followTls(server, args.tls, opener)
        await stopped
        watcher?.close()
        await server.close()
      }),
    )
  },
})

interface Previous {
  path: string
  container: Container
}

/** The first file after --trust that is a CA whose key is at hand. */
async function previousAmong(args: Given, opener: Opener): Promise<Previous | undefined> {
  for (const path of args.trust) {
    const info = inspectIfContainer(await readKept(path))
    if (!info || (info.format === 'sealed' && !opener.hasKey && info.container?.has('rootCertificate'))) continue
    const container = await opener.openFile(path)
    const hasKey = container.has('privateKey') || args.trustKey !== undefined
    if (hasKey && container.has('certificate') && certificate(container).isAuthority) return { path, container }
    container.wipe()
  }
  if (args.trustKey === undefined) return undefined
  throw new UsageError('--trust-key is for the previous CA.', "Give that CA's container after --trust.")
}

/** Its record is the one of --record, or beside its own file, or else the new CA's. */
async function withPrevious(
  args: Given,
  opener: Opener,
  old: Previous | undefined,
  use: (previous: Authority | undefined) => Promise<void>,
): Promise<void> {
  if (!old) return use(undefined)
  const caKey = args.trustKey === undefined ? undefined : await keyOf(old.container, args.trustKey, opener)
  let isOpen = false
  const withRecord = (record: string | undefined): Promise<void> => {
    const opened = (previous: Authority): Promise<void> => {
      isOpen = true
      old.container.wipe()
      return use(previous)
    }
    return withOpened({ ca: old.path, record, clockIsRight: args.clockIsRight }, old.container, opened, { caKey })
  }
  return withRecord(args.record).catch((error) => {
    if (isOpen || !(isErafError(error, 'no_record') || isErafError(error, 'record_moved'))) throw error
    return withRecord(args.record === undefined ? join(dirname(caFile(args.ca)), 'issued') : undefined)
  })
}

async function followTls(server: Server, path: string, opener: Opener): Promise<Watcher> {
  const info = inspect(await readKept(path))
  const opening = info.format === 'sealed' && { keys: await opener.keysFor(info), context: opener.context }
  const onError = (error: unknown): void => report(error, { file: path })
  return watch(path, (container) => server.setTls(container), { ...opening, onError })
}
