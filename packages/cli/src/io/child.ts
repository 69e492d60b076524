// Runs another program to its end, as a shell would.
import { type ChildProcess, spawn } from 'node:child_process'
import { constants } from 'node:os'
import { ErafError } from '@eraf/core'
import { cleanUpNow, endInterrupted } from './ending.js'
import { isInForeground } from './foreground.js'
import { nameOf, report } from './report.js'

const isWindows = process.platform === 'win32'
/** Every signal that would end this process and that Node can handle, except those of a crash. */
const SIGNALS = isWindows
  ? ['INT', 'BREAK', 'HUP']
  : 'HUP INT QUIT TRAP ABRT USR1 USR2 ALRM TERM STKFLT XCPU VTALRM PROF IO PWR SYS'.split(' ')
/** A terminal sends these to every process in the foreground, and many programs take a second one as "stop now". */
const FROM_THE_KEYBOARD = ['SIGINT', 'SIGQUIT', 'SIGBREAK']
const OUR_KEYS = /^ERAF_(KEY|KEY_FILE|PASSPHRASE)$/i

/** The environment for another program, which has none of the keys that open containers. */
export function environmentWithoutKeys(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUR_KEYS.test(name)))
}

interface Program {
  command: string
  words: string[]
  env: NodeJS.ProcessEnv
  /** `command` is a line for the system's shell. */
  shell?: boolean
}

/**
 * Passes signals on to the program, and returns its exit status. `prepare` runs once the signals are handled, so that
 * none falls between writing a file and starting the program. Ctrl-C that ends the program ends this process too.
 */
export async function runChild(prepare: () => Program): Promise<number> {
  // Node starts no .cmd or .bat without a shell, and a shell would interpret the arguments.
  const start = isWindows ? (await import('cross-spawn')).spawn : spawn
  let child: ChildProcess | undefined
  const onSignal = (signal: NodeJS.Signals): void => {
    // The console was closed. Windows has told the program too, and will end this process in a few seconds.
    if (isWindows && signal === 'SIGHUP') cleanUpNow()
    else if (!(FROM_THE_KEYBOARD.includes(signal) && isInForeground())) child?.kill(signal)
  }
  const signals = SIGNALS.map((name) => `SIG${name}`).filter((signal) => signal in constants.signals)
  for (const signal of signals) process.on(signal, onSignal)
  try {
    const { command, words, ...options } = prepare()
    const status = await new Promise<number>((resolve, reject) => {
      child = start(command, words, { ...options, stdio: 'inherit' })
      child.on('error', (error) => child?.pid === undefined && reject(error))
      child.on('exit', (code, signal) => resolve(code ?? 128 + (constants.signals[signal as NodeJS.Signals] ?? 0)))
    }).catch((error) => reportNotStarted(command, error))
    return child?.signalCode === 'SIGINT' && isInForeground() ? endInterrupted() : status
  } finally {
    for (const signal of signals) process.off(signal, onSignal)
  }
}

const CAUSES: Record<string, string> = {
  ENOENT: 'the command was not found',
  E2BIG: 'a value is too long for a variable, or all are together',
  ERR_INVALID_ARG_VALUE: 'cmd.exe cannot be given a line break in an argument, or ^, % or " in a program\'s path',
}

/** Returns the status that a shell would have. */
function reportNotStarted(command: string, { code = '' }: NodeJS.ErrnoException): number {
  const reason = `Cannot run ${nameOf(command)}: ${CAUSES[code] ?? `the system reports ${code}`}.`
  const hint =
    code === 'E2BIG' ? 'Hand it over as a file, with --env NAME_FILE=FIELD.' : "Check the command after '--'."
  report(new ErafError('command_failed', reason, hint))
  return code === 'ENOENT' ? 127 : 126
}
