import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { type AgentEvent, runAgent } from '@eraf/est'
import { defineCommand, FILE, pick } from '../frame/command.js'
import { newFileName } from '../frame/values.js'
import { environmentWithoutKeys } from '../io/child.js'
import { readContainer } from '../io/containers.js'
import { stopSignal } from '../io/ending.js'
import { describeFailure, UsageError } from '../io/report.js'
import { say, warn } from '../io/terminal.js'
import { recipientFor } from '../plugins/key-sources.js'
import { KEYRING, Keyrings } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'
import { SIGNER } from './shared/signer.js'

const RELOAD_TIMEOUT_MS = 5 * 60_000

export default defineCommand({
  positionals: { ...FILE, reload: { value: 'RELOAD COMMAND', optional: true, afterDashes: true } },
  flags: {
    files: { value: 'DIR', parse: newFileName, help: 'keep tls.crt, tls.key and ca.crt in this folder' },
    once: { help: 'do what is due and exit, for cron or a timer' },
    now: { help: 'renew also if it is not due' },
    url: { value: 'URL', help: "the server, in place of the container's url" },
    signer: SIGNER.signer,
    // A container that its own key signed needs no --signer.
    signatureContext: { ...SIGNER.signatureContext, needs: [] },
    keyring: KEYRING,
    ...OPEN,
  },
  details: `It renews at about two thirds of the lifetime, with a new key, and tries again while the server is away.
The command after -- runs when the container or the folder has changed, and again later if it failed.`,
  examples: ['agent enrolled.eraf --key fleet.key --files tls --once -- echo reloaded'],
  async run(args) {
    if (args.file === '-') throw new UsageError('The agent changes its file in place.', 'Name a file.')
    const [opener, keyrings] = [new Opener(args), new Keyrings(args)]
    const file = await readContainer(args.file)
    opener.refusePlain(file)
    keyrings.noteRecipients(file.recipients)
    keyrings.warnIfUnused([args.file])
    const keys = file.format === 'sealed' ? await opener.keysFor(file) : undefined
    await runAgent(args.file, {
      ...pick(args, 'files', 'once', 'now', 'url', 'signatureContext'),
      ...(keys && { keys, context: args.context, keyring: await keyrings.keyring(), recipientFor }),
      signer: args.signer ? await opener.privateKey(args.signer) : undefined,
      reload: args.reload.length > 0 ? () => reload(args.reload) : undefined,
      // Cut short, --once has not done its work, and must not exit with 0.
      signal: args.once ? undefined : stopSignal(),
      onEvent: (event) => tell(event, args.file, args.files),
    })
  },
})

async function reload([program = '', ...words]: string[]): Promise<void> {
  const limit = { signal: AbortSignal.timeout(RELOAD_TIMEOUT_MS), killSignal: 'SIGKILL' } as const
  const child = spawn(program, words, { env: environmentWithoutKeys(), stdio: 'inherit', ...limit })
  const [status, signal] = await once(child, 'exit').catch(({ code }) => {
    const fault = code === 'ABORT_ERR' ? 'took over 5 minutes' : `cannot be started (${code})`
    throw new Error(`${program} ${fault}.`)
  })
  if (status !== 0) throw new Error(`${program} ended with ${signal ?? `status ${status}`}.`)
}

function tell(event: AgentEvent, file: string, files: string | undefined): void {
  if (event.type === 'renewed') say(`Renewed ${file} until ${event.certificate.notAfter.toISOString()}.`)
  if (event.type === 'written') say(`Wrote ${files}.`)
  if (event.type === 'reloaded') say('Reloaded.')
  if (event.type === 'waiting') say(`The next renewal is at ${event.renewAt.toISOString()}.`)
  if (event.type === 'warning') warn(event.message)
  if (event.type === 'failed') {
    const { code, reason, hint } = describeFailure(event.error)
    say(`${reason} ${hint} [${code}] The next attempt is at ${event.retryAt.toISOString()}.`)
  }
}
