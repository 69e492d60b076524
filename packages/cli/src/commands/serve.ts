import { once } from 'node:events'
import type { Authority } from '@eraf/ca'
import { inspect } from '@eraf/core'
import { type Server, serve } from '@eraf/est'
import { type Watcher, watch } from '@eraf/node-fs'
import { defineCommand, type Parser } from '../frame/command.js'
import { fileName, keyName } from '../frame/values.js'
import { readKept } from '../io/input.js'
import { isErafError, report, UsageError } from '../io/report.js'
import { stopSignal } from '../io/stop-signal.js'
import { withAuthority } from './certificates/authority.js'
import { CA, DAYS, lifetime } from './certificates/flags.js'
import { previousAmong, previousBeside, withPrevious } from './certificates/previous.js'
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
    await withAuthority(args, opener, async (authority) => {
      const serveUntilStopped = async (previous: Authority | undefined): Promise<void> => {
        const server = await serve(authority, { ...options, previous }).finally(() => tls?.wipe())
        const watcher = args.tls === undefined ? undefined : await followTls(server, args.tls, opener)
        await stopped
        watcher?.close()
        await server.close()
      }
      const stopped = once(stopSignal(), 'abort')
      await withPrevious(args, opener, old, serveUntilStopped).catch(async (error) => {
        if (!isErafError(error, 'old_root_unreachable') || !trust) throw error
        await withPrevious(args, opener, await previousBeside(args, opener, authority, trust.roots), serveUntilStopped)
      })
    })
  },
})

async function followTls(server: Server, path: string, opener: Opener): Promise<Watcher> {
  const info = inspect(await readKept(path))
  const opening = info.format === 'sealed' && { keys: await opener.keysFor(info), context: opener.context }
  const onError = (error: unknown): void => report(error, { file: path })
  return watch(path, (container) => server.setTls(container), { ...opening, onError })
}
