import { once } from 'node:events'
import { inspect } from '@eraf/core'
import { isErafError } from '@eraf/core/internal'
import { type Server, serve } from '@eraf/est'
import { watch } from '@eraf/node-fs'
import { defineCommand, type Parser, pick } from '../frame/command.js'
import { fileName, keyName } from '../frame/values.js'
import { stopSignal, whenDone } from '../io/ending.js'
import { readProtected } from '../io/input.js'
import { report, UsageError } from '../io/report.js'
import { openCa } from './certificates/authority.js'
import { CA, lifetime, SIGNING } from './certificates/flags.js'
import { openPrevious, type Previous, previousInRecord, previousInTrust } from './certificates/previous.js'
import { CRL, readCrls, readTrust, TRUST } from './certificates/trust.js'
import { OPEN, Opener } from './shared/open.js'

const address: Parser<{ host: string; port: number }> = (text, flag) => {
  const [, bracketed, host = bracketed, port] = /^(?:\[([^\]]+)\]|([^:]+)):(\d{1,5})$/.exec(text) ?? []
  if (host) return { host, port: Number(port) }
  throw new UsageError(`${flag} takes an address and a port.`, 'For every interface, give 0.0.0.0:8443 or [::]:8443.')
}
const grace: Parser<number> = (text, flag) => (text === '0' ? 0 : lifetime(text, flag))

export default defineCommand({
  flags: {
    ...CA,
    name: { value: 'HOST', required: true, repeats: true, help: 'a host name or address by which devices reach it' },
    listen: { value: 'HOST:PORT', parse: address, help: 'where to listen (127.0.0.1:8443)' },
    days: { ...SIGNING.days, help: 'the lifetime of each renewal, and where an invitation fixes none' },
    grace: { value: 'DAYS', parse: grace, help: 'for how long after its end a certificate is still renewed (0)' },
    tls: { value: 'FILE', parse: fileName, help: "the server's own container, read again when it changes" },
    trust: { ...TRUST, value: 'OLD', help: "the previous CA's container, or its root: its devices move to this CA" },
    trustKey: { value: 'KEY', parse: keyName, help: "the previous CA's private key, kept outside its container" },
    crl: { ...CRL, help: "the previous CA's list, where --trust has only its root" },
    ...OPEN,
  },
  details: `It speaks EST (RFC 7030) under /.well-known/est, and has /crl, /healthz and /metrics. It writes a line of JSON
for each decision to standard output, and stops on SIGTERM. It makes and renews its own TLS certificate.`,
  examples: ['serve --ca ca.eraf --key fleet.key --name localhost'],
  async run(args) {
    const opener = new Opener(args)
    const old = await previousInTrust(args, opener)
    const roots = args.trust.filter((path) => path !== old?.path)
    const [trust, crl] = [await readTrust(roots, opener), await readCrls(args.crl)]
    const tls = args.tls ? await opener.openFile(args.tls) : undefined
    const authority = await openCa(args, opener)
    const stopped = once(stopSignal(), 'abort')

    const options = { ...pick(args, 'name', 'days', 'grace'), ...args.listen, trust, crl, tls }
    const start = async (previous: Previous | undefined): Promise<Server> =>
      serve(authority, { ...options, previous: previous && (await openPrevious(args, opener, previous)) })
    const server = await start(old).catch(async (error) => {
      if (!isErafError(error, 'old_root_unreachable') || !trust) throw error
      return start(await previousInRecord(args, opener, authority, trust.roots))
    })
    whenDone(() => server.close())
    tls?.wipe()

    if (args.tls) {
      const info = inspect(await readProtected(args.tls))
      const opening = info.format === 'sealed' && { keys: await opener.keysFor(info), context: args.context }
      const onError = (error: unknown): void => report(error, args.tls)
      const watcher = await watch(args.tls, (container) => server.setTls(container), { ...opening, onError })
      whenDone(() => watcher.close())
    }
    await stopped
  },
})
