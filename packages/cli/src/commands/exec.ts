import { type ChildProcess, spawn } from 'node:child_process'
import { constants } from 'node:os'
import { toVariables, variableName } from '@eraf/config-files'
import { type Container, ErafError, FIELDS, type Field, reservedName } from '@eraf/core'
import { strictText } from '@eraf/core/utils'
import { type Args, defineCommand, kebab } from '../frame/command.js'
import { oneOf } from '../frame/values.js'
import { isInForeground } from '../io/foreground.js'
import { PrivateFolder } from '../io/private-folder.js'
import { report, shownName, UsageError } from '../io/report.js'
import { endInterrupted } from '../io/terminal.js'
import { warnIfRootLost } from '../io/warnings.js'
import { FIELD_NAMES } from './shared/fields.js'
import { OPEN, Opener } from './shared/open.js'

const isWindows = process.platform === 'win32'
const PEM_FIELDS: readonly Field[] = ['certificate', 'privateKey', 'rootCertificate']
/** Every signal that would end this process and that Node can handle, but for those of a crash. */
const SIGNALS = isWindows
  ? ['INT', 'BREAK', 'HUP']
  : 'HUP INT QUIT TRAP ABRT USR1 USR2 ALRM TERM STKFLT XCPU VTALRM PROF IO PWR SYS'.split(' ')
/** A terminal sends these to every process in the foreground, and many programs take a second one as "stop now". */
const FROM_THE_KEYBOARD = ['SIGINT', 'SIGQUIT', 'SIGBREAK']

const positionals = { file: { value: 'FILE' }, command: { value: 'COMMAND', afterDashes: true } } as const
const flags = {
  env: { value: 'NAME=FIELD', repeats: true, help: 'set a variable to a field, or to its path if NAME ends in _FILE' },
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `Fields become ERAF_TOKEN, ERAF_USERNAME and so on, or ERAF_NONCE_BASE64 if they are not text.
ERAF_CERTIFICATE_FILE, ERAF_PRIVATE_KEY_FILE and ERAF_ROOT_CERTIFICATE_FILE name files that
are removed when the command ends.`,
  examples: [
    'exec device.eraf --key fleet.key -- printenv ERAF_IDENTIFIER',
    'exec device.eraf --key fleet.key --env DEVICE=identifier -- printenv DEVICE',
  ],
  run,
})

async function run(args: Given): Promise<void> {
  const [command = '', ...words] = args.command
  if (command === '') throw new UsageError('The command is empty.', "Name it after '--'.")
  const wanted = wantedVariables(args.env)
  const start = isWindows ? (await import('../io/windows-spawn.js')).spawn : spawn
  const container = await new Opener(args).openFile(args.file)
  warnIfRootLost(container)

  // The handlers come first, so that no signal falls between them and the files.
  const folder = new PrivateFolder()
  let child: ChildProcess | undefined
  for (const signal of SIGNALS.map((name) => `SIG${name}` as NodeJS.Signals)) {
    if (!(signal in constants.signals)) continue
    process.on(signal, () => {
      // The console was closed. Windows has told the command too, and will end this process in a few seconds.
      if (isWindows && signal === 'SIGHUP') folder.remove()
      else if (!(FROM_THE_KEYBOARD.includes(signal) && isInForeground())) child?.kill(signal)
    })
  }
  try {
    const env = environmentWith(provide(container, wanted, folder))
    container.wipe()
    process.exitCode = await new Promise<number>((resolve, reject) => {
      child = start(command, words, { env, stdio: 'inherit' })
      child.on('error', (error) => child?.pid === undefined && reject(error))
      child.on('exit', (status, signal) => resolve(status ?? 128 + (constants.signals[signal as NodeJS.Signals] ?? 0)))
    }).catch((error) => reportNotStarted(command, error))
  } finally {
    folder.remove()
  }
  if (child?.signalCode === 'SIGINT' && isInForeground()) endInterrupted()
}

/** Windows tells no two names apart by their case. */
const canonical = (name: string): string => (isWindows ? name.toUpperCase() : name)

/** What --env asks for. No message repeats a value, which could be the secret itself. */
function wantedVariables(settings: string[]): Map<string, Field> {
  const wanted = new Map<string, Field>()
  for (const setting of settings) {
    const [, name, field] = /^([a-z_][\w.-]*)=(.+)$/is.exec(setting) ?? []
    if (!name || !field) throw new UsageError('--env takes NAME=FIELD.', 'For example, --env PGPASSWORD=password.')
    if ([...wanted.keys()].map(canonical).includes(canonical(name))) {
      throw new UsageError('--env sets one variable twice.', 'Name each variable once.')
    }
    wanted.set(name, reservedName(oneOf([...FIELDS, ...FIELD_NAMES])(field, '--env')) as Field)
  }
  return wanted
}

/** Without our own keys, and without the fields of another container, which would pass for this one's. */
function environmentWith(variables: Map<string, string>): NodeJS.ProcessEnv {
  const fieldNames = FIELDS.map(variableName).flatMap((name) => [name, `${name}_FILE`, `${name}_BASE64`])
  const withheld = ['ERAF_KEY', 'ERAF_KEY_FILE', 'ERAF_PASSPHRASE', ...fieldNames]
  const replaced = [...variables.keys()].map(canonical)
  const inherited = Object.entries(process.env).filter(
    ([name]) => !withheld.includes(name.toUpperCase()) && !replaced.includes(canonical(name)),
  )
  return Object.fromEntries([...inherited, ...variables])
}

function provide(container: Container, wanted: Map<string, Field>, folder: PrivateFolder): Map<string, string> {
  const paths = new Map<Field, string>()
  const pathOf = (field: Field): string => {
    // The names are fixed, so that no field's content chooses a path.
    const name = kebab(field) + (PEM_FIELDS.includes(field) ? '.pem' : '')
    const path = paths.get(field) ?? folder.write(name, container.get(field))
    paths.set(field, path)
    return path
  }
  const inline = FIELDS.filter((field) => !PEM_FIELDS.includes(field))
  const variables = new Map(Object.entries(toVariables(container, inline)))
  for (const field of PEM_FIELDS) if (container.has(field)) variables.set(`${variableName(field)}_FILE`, pathOf(field))
  for (const [name, field] of wanted) {
    if (!container.has(field)) {
      const hint = "Run 'eraf inspect FILE' to see its fields."
      throw new ErafError('missing_field', `--env asks for ${kebab(field)}, which the container does not hold.`, hint)
    }
    variables.set(name, /_FILE$/i.test(name) ? pathOf(field) : textOf(container, field))
  }
  return variables
}

function textOf(container: Container, field: Field): string {
  const text = strictText(container.get(field))
  if (text !== undefined && !text.includes('\0')) return text
  const reason = `A variable cannot hold this ${kebab(field)}, which is not text.`
  throw new ErafError('not_text', reason, 'Use a name that ends in _FILE, to get the path of a file.')
}

/** The statuses are a shell's. */
function reportNotStarted(command: string, { code }: NodeJS.ErrnoException): number {
  const causes: Record<string, string> = {
    ENOENT: 'the command was not found',
    ERR_INVALID_ARG_VALUE: 'cmd.exe cannot be given a line break in an argument, or ^, % or " in a program\'s path',
  }
  const cause = causes[code ?? ''] ?? `the system reports ${code}`
  report(
    new ErafError('command_failed', `Cannot run ${shownName(command)}: ${cause}.`, "Check the command after '--'."),
  )
  return code === 'ENOENT' ? 127 : 126
}
