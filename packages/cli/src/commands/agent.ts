import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { inspect, Keyring, type Recipient, type UnsealOptions } from '@eraf/core'
import { type AgentEvent, type AgentOptions, runAgent } from '@eraf/est'
import { PrivateKey } from '@eraf/keys'
import { AccessFiles } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { newFileName } from '../frame/values.js'
import { readInput } from '../io/input.js'
import { about, describeFailure, UsageError } from '../io/report.js'
import { stopSignal } from '../io/stop-signal.js'
import { say, warn } from '../io/terminal.js'
import { recipientFor } from '../plugins/key-sources.js'
import { KEYRING, type KeyringFlags, readKeyring } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'
import { SIGNER } from './shared/signer.js'

const RELOAD_TIMEOUT_MS = 5 * 60_000

export default defineCommand({
  positionals: { file: { value: 'FILE' }, reload: { value: 'RELOAD COMMAND', optional: true, afterDashes: true } },
  flags: {
    files: { value: 'DIR', parse: newFileName, help: 'keep tls.crt, tls.key and ca.crt in this folder' },
    once: { help: 'do what is due and exit, for cron or a timer' },
    now: { help: 'renew also if it is not due' },
    url: { value: 'URL', help: "the server, in place of the container's url" },
    ...SIGNER,
    ...KEYRING,
    ...OPEN,
  },
  details: `It renews at about two thirds of the lifetime, with a new key, and tries again while the server is away.
The command after -- runs when the container or the folder has changed, and again later if it failed.`,
  examples: ['agent enrolled.eraf --key fleet.key --files tls --once -- echo reloaded'],
  async run(args) {
    const { file, files, now, url, signatureContext } = args
    if (file === '-') throw new UsageError('The agent replaces its file, so it cannot read a pipe.', 'Name the file.')
    const opener = new Opener(args)
    const bytes = await readInput(file)
    const info = await about(file, () => inspect(bytes))
    opener.checkExpected(info)
    const opening = info.format === 'sealed' && { keys: await opener.keysFor(info), context: opener.context }
    await runAgent(file, {
      ...{ ...opening, files, now, url, signatureContext, once: args.once },
      signer: args.signer === undefined ? undefined : await opener.privateKey(args.signer),
      sealing: opening ? sealingOf(file, args, opening) : undefined,
      reload: args.reload.length > 0 ? () => reload(args.reload) : undefined,
      // Cut short, --once has not done its work, and must not exit with 0.
      signal: args.once ? undefined : stopSignal(),
      onEvent: (event) => tell(event, file, files),
    })
  },
})

/** The device's own keys are the one that it runs with, and those that a record at hand has for it. */
function sealingOf(file: string, args: KeyringFlags, opening: UnsealOptions): AgentOptions['sealing'] {
  // They are remembered, since the record calls a certificate replaced before its successor is stored.
  const ownKeys: Recipient[] = opening.keys.filter((key) => key instanceof PrivateKey).map((key) => key.publicKey)
  return async () => {
    // The access file is read anew each time: the agent runs for years.
    const access = await new AccessFiles({ recipientFor }).of(file)
    const bytes = await readInput(file)
    const kept = inspect(bytes).recipients
    if (access?.drift(kept, ownKeys).unlisted.length) ownKeys.push(...(await access.ownKeysIn(bytes, opening)))
    // Sealing would stop at an unlisted key too, but would ask for a keyring and not for a sync.
    access?.guard({ kept, gained: [], lost: [] }, ownKeys)
    const keyring = new Keyring([...(access?.members ?? []), ...ownKeys], await readKeyring(args))
    return { keyring, onRecipients: (changes) => access?.guard(changes, ownKeys) }
  }
}

async function reload([program = '', ...words]: string[]): Promise<void> {
  const { ERAF_KEY, ERAF_KEY_FILE, ERAF_PASSPHRASE, ...env } = process.env
  const limit = { signal: AbortSignal.timeout(RELOAD_TIMEOUT_MS), killSignal: 'SIGKILL' } as const
  const [status, signal] = await once(spawn(program, words, { env, stdio: 'inherit', ...limit }), 'exit').catch(
    ({ code }) => {
      throw new Error(
        code === 'ABORT_ERR' ? `${program} took over 5 minutes.` : `${program} cannot be started (${code}).`,
      )
    },
  )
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
