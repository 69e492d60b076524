// The FIELDS flags.
import { Container, ErafError, type Field, isValidName, FIELDS as OWN_FIELDS, reservedName } from '@eraf/core'
import { parseSecretText } from '@eraf/core/utils'
import { group, kebab, type Parser, type Values } from '../../frame/command.js'
import { fileName, secretFileName, storedText } from '../../frame/values.js'
import { nameOf, readKept, readSecretText, sourcePassphrase } from '../../io/input.js'
import { about, isErafError, UsageError } from '../../io/report.js'
import { isTerminal, onProgress, onSkip, warn } from '../../io/terminal.js'
import { SOURCE_PASSPHRASE } from './open.js'

/** The twelve fields, as the command line spells them. */
export const FIELD_NAMES = OWN_FIELDS.map(kebab)

/** Any field: one of the twelve in either spelling, `version`, or a named one. */
export const fieldName: Parser = (name, subject) => {
  if (isValidName(name)) return reservedName(name) ?? name
  const hint = 'A name has 1 to 255 letters, digits, _ . and -, and does not start with . or -.'
  throw new UsageError(`${subject} is not the name of a field.`, hint)
}

const nameAndFile: Parser<[name: string, path: string]> = (pair, flag) => {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(pair) ?? []
  if (!name || !path) throw new UsageError(`${flag} takes NAME=FILE.`, `For example: ${flag} API_KEY=api-key.txt`)
  if (name === 'version') throw new UsageError('The version is set with --semver.')
  return [fieldName(name, `What stands before = in ${flag}`), secretFileName(path, flag)]
}

const semver: Parser = (version) => {
  try {
    return new Container({ version }).version
  } catch {
    throw new UsageError('The version in --semver is not valid.', 'Use three numbers from 0 to 255, as in 1.0.0.')
  }
}

function serialNumber(text: string, flag: string): string {
  if (!/^\d(?:[.,]\d+)?E\+\d+$/i.test(text)) return storedText(text, flag)
  throw new UsageError(
    `${flag} is a number that a spreadsheet has shortened, and digits are lost.`,
    'Give all its digits.',
  )
}

export const FIELDS = group('FIELDS', {
  field: {
    value: 'NAME=F',
    repeats: true,
    parse: nameAndFile,
    help: "a named field, from a file; '-' asks for it",
  },
  tokenFile: { value: 'F', parse: secretFileName, help: 'a text file with the token' },
  passwordFile: { value: 'F', parse: secretFileName, help: 'a text file with the password' },
  certificate: { value: 'F', parse: fileName, help: 'a certificate or chain, in any common form' },
  privateKey: { value: 'F', parse: fileName, help: 'a private key, in any common form' },
  rootCertificate: { value: 'F', parse: fileName, help: 'one or more root certificates' },
  identifier: { value: 'T', parse: storedText, help: 'what this credential is for' },
  serialNumber: { value: 'T', parse: serialNumber, help: 'a serial number' },
  email: { value: 'T', parse: storedText, help: 'a mail address' },
  username: { value: 'T', parse: storedText, help: 'a user name' },
  semver: { value: '1.2.3', parse: semver, help: 'your own version of the content' },
  raw: {
    value: 'NAME=F',
    repeats: true,
    parse: nameAndFile,
    help: "any field, from a file's exact bytes, unchecked",
  },
  ...SOURCE_PASSPHRASE,
})

/** `unset` is there for a command that changes a container. */
export type FieldFlags = Values<typeof FIELDS> & { unset?: string[] }

/** The changes that the command line asks for, with every file already read. */
export interface FieldChanges {
  /** The name of each field that is set or unset. */
  fields: string[]
  isEmpty: boolean
  apply(container: Container): Promise<void>
}

type Pair = [name: string, value: string]

const TEXT_FIELDS = ['identifier', 'serialNumber', 'email', 'username'] as const
const PEM_FIELDS: readonly string[] = ['certificate', 'privateKey', 'rootCertificate']

const present = (pairs: [string, string | undefined][]): Pair[] =>
  pairs.filter((pair): pair is Pair => pair[1] !== undefined)

export async function readFieldChanges(args: FieldFlags): Promise<FieldChanges> {
  const { raw, semver: version, unset = [] } = args
  const texts = present(TEXT_FIELDS.map((field) => [field, args[field]]))
  const files = present([
    ['token', args.tokenFile],
    ['password', args.passwordFile],
    ['certificate', args.certificate],
    ['privateKey', args.privateKey],
    ['rootCertificate', args.rootCertificate],
    ...args.field,
  ])
  const fields = [...[...texts, ...files, ...raw].map(([name]) => name), ...new Set(unset)]
  const twice = fields.find((field, index) => fields.indexOf(field) < index)
  if (twice) throw new UsageError(`The field ${twice} is given twice.`, 'Keep one of the two options.')

  const values = new Map<string, string | Uint8Array>(texts)
  for (const [name, path] of raw) values.set(name, await readKept(path))
  for (const [name, path] of files) {
    if (!reservedName(name)) values.set(name, await readNamedValue(name, path))
    else if (!PEM_FIELDS.includes(name)) values.set(name, await readLine(name, path, args))
  }
  const setCredentials = await readCredentials(
    args,
    files.filter(([name]) => PEM_FIELDS.includes(name)),
  )

  return {
    fields,
    isEmpty: fields.length === 0 && version === undefined,
    async apply(container) {
      if (version !== undefined) container.version = version
      for (const name of unset) container.deleteAny(name)
      for (const [name] of args.field) if (values.get(name) === '') refuseEmptying(container, name)
      for (const [name, value] of values) container.setAny(name, value)
      await setCredentials(container)
    },
  }
}

/** A token or the like: a file's text, less its final line end. */
async function readLine(name: string, path: string, args: FieldFlags): Promise<string> {
  const text = await readSecretText(path, `${name.charAt(0).toUpperCase()}${name.slice(1)}`)
  if (text !== '') return text
  // Most likely the command that was to fill the file failed.
  const hint = args.unset ? `To remove the ${name}, use --unset ${name}.` : `Put the ${name} in it.`
  throw new ErafError('invalid_argument', `${nameOf(path)} is empty.`, hint)
}

/** One line of text loses its line end, as a token does. Anything else is a whole file, and is kept byte for byte. */
async function readNamedValue(name: string, path: string): Promise<string | Uint8Array> {
  if (path === '-' && isTerminal(0)) return readSecretText(path, name)
  const bytes = await readKept(path)
  try {
    const text = parseSecretText(bytes)
    return /[\r\n]/.test(text) ? bytes : text
  } catch (error) {
    if (isErafError(error, 'not_text')) return bytes
    throw error
  }
}

/** An empty file may come from a command that failed, so it wipes out no value. */
function refuseEmptying(container: Container, name: string): void {
  if (!container.named.get(name)?.length) {
    warn(`The value of ${name} is empty.`)
    return
  }
  const hint = `To remove the field, use --unset ${name}. To empty it, use --raw ${name}=F.`
  throw new ErafError('invalid_argument', `The new value of ${name} is empty.`, hint)
}

async function readCredentials(args: FieldFlags, pems: Pair[]): Promise<FieldChanges['apply']> {
  if (pems.length === 0) return async () => {}
  const files: { [F in Field]?: Uint8Array } = {}
  for (const [field, path] of pems) files[field as Field] = await readKept(path)
  const { setCredentials } = await import('@eraf/x509')
  const passphrase = sourcePassphrase(args.sourcePassphraseFile, 'the private key')
  const subject = pems.map(([, path]) => nameOf(path)).join(', ')
  const apply = (container: Container, onWarning?: typeof warn): Promise<unknown> =>
    about(subject, () => setCredentials(container, files, { passphrase, onProgress, onSkip, onWarning }))
  // A trial, so that any prompt comes before a file is locked.
  if (args.unset) await apply(new Container())
  return async (container) => void (await apply(container, warn))
}

/** The name that was asked for is quoted only if it is one of the twelve: any other word may be a misplaced secret. */
export function missingField(container: Container, name: string): ErafError {
  const names = container.entries().map(([each]) => (reservedName(each) ? kebab(each) : each))
  const listed = names.slice(0, 20).join(', ') + (names.length > 20 ? `, and more that 'eraf inspect FILE' shows` : '')
  const reason = `The container has no ${reservedName(name) ? kebab(name) : 'field of that name'}.`
  return new ErafError('missing_field', reason, names.length > 0 ? `It has ${listed}.` : 'It has no fields.')
}
