import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { constants, tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Container, ErafError, FIELDS, type Field } from '@eraf/core'
import { Opener } from '../credentials/opening.js'
import { variableName, variablesOf } from '../formats/environment.js'
import type { Arguments } from '../interface/arguments.js'
import { report, UsageError } from '../io/report.js'
import { endInterrupted, isInForeground } from '../io/terminal.js'
import { warnIfRootLost } from '../io/warnings.js'

/** The names are fixed, so that no field chooses a path. */
const FILES: { [F in Field]?: string } = {
  certificate: 'certificate.pem',
  privateKey: 'private-key.pem',
  rootCertificate: 'root-certificate.pem',
}
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGALRM'] as const

export async function run(args: Arguments): Promise<void> {
  const [path = '', command = '', ...words] = args.positionals
  if (command === '') throw new UsageError('The command is empty.', "Name it after '--'.")
  const container = await new Opener(args).openFile(path)
  warnIfRootLost(container)

  // The handlers come first: from here on, no signal but SIGKILL ends this process before the folder is gone.
  let child: ReturnType<typeof spawn> | undefined
  for (const signal of SIGNALS.filter((name) => name in constants.signals)) {
    process.on(signal, () => reachesTheCommandAnyway(signal) || child?.kill(signal))
  }
  const needsFolder = FIELDS.some((field) => FILES[field] && container.has(field))
  const folder = needsFolder ? inTemporaryFolder(() => mkdtempSync(join(tmpdir(), 'eraf-'))) : ''
  try {
    const env = { ...inheritedEnvironment(), ...provide(container, folder) }
    container.wipe()
    process.exitCode = await new Promise<number>((resolve) => {
      child = spawn(command, words, { env, stdio: 'inherit' })
      child.on('error', (error) => child?.pid === undefined && resolve(reportNotStarted(command, error)))
      child.on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal as NodeJS.Signals]))
    })
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true })
  }
  if (child?.signalCode === 'SIGINT' && isInForeground()) endInterrupted()
}

/** A terminal sends these to every process in the foreground, and many programs take a second one as "stop now". */
function reachesTheCommandAnyway(signal: string): boolean {
  return (signal === 'SIGINT' || signal === 'SIGQUIT') && isInForeground()
}

function inTemporaryFolder<T>(step: () => T): T {
  try {
    return step()
  } catch (error) {
    const reason = `Cannot write to the temporary folder: the system reports ${(error as NodeJS.ErrnoException).code}.`
    throw new ErafError('io_error', reason, 'Set TMPDIR to a folder that you can write to.')
  }
}

/** Without our own keys, and without the fields of another container, which would pass for this one's. */
function inheritedEnvironment(): NodeJS.ProcessEnv {
  const fieldNames = FIELDS.map(variableName).flatMap((name) => [name, `${name}_FILE`, `${name}_BASE64`])
  const withheld = ['ERAF_KEY', 'ERAF_PASSPHRASE', ...fieldNames]
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !withheld.includes(name.toUpperCase())))
}

function provide(container: Container, folder: string): Record<string, string> {
  const inline = FIELDS.filter((field) => !FILES[field])
  const variables = variablesOf(container, inline)
  for (const field of FIELDS) {
    const name = FILES[field]
    if (!name || !container.has(field)) continue
    variables[`${variableName(field)}_FILE`] = join(folder, name)
    inTemporaryFolder(() => writeFileSync(join(folder, name), container.get(field), { mode: 0o600, flag: 'wx' }))
  }
  return variables
}

/** The statuses are a shell's. */
function reportNotStarted(command: string, { code }: NodeJS.ErrnoException): number {
  const cause = code === 'ENOENT' ? 'the command was not found' : `the system reports ${code}`
  report(new ErafError('command_failed', `Cannot run ${command}: ${cause}.`, "Check the command after '--'."))
  return code === 'ENOENT' ? 127 : 126
}
