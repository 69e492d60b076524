// The FIELDS flags.
import { Container, ErafError, isValidName, reservedName, FIELDS as STANDARD_FIELDS } from '@eraf/core'
import { hyphenated, listSome, unlessRefused } from '@eraf/core/internal'
import { parseSecretText } from '@eraf/core/utils'
import { fieldLabel, group, type Parser, type Values } from '../../frame/command.js'
import { fileName, secretFileName, storedText } from '../../frame/values.js'
import { readProtected, readSecretText, sourcePassphrase } from '../../io/input.js'
import { about, nameOf, UsageError } from '../../io/report.js'
import { isTerminal, onProgress, onSkip, warn } from '../../io/terminal.js'
import { SOURCE_PASSPHRASE } from './open.js'

type Pair = [name: string, value: string]

/** The standard fields, as the command line spells them. */
export const FIELD_NAMES = STANDARD_FIELDS.map(hyphenated)

/** Any field: a standard one in either spelling, `version`, or a named one. */
export const fieldName: Parser = (name, subject) => {
  if (isValidName(name)) return reservedName(name) ?? name
  const hint = 'A name has 1 to 255 letters, digits, _ . and -, and does not start with . or -.'
  throw new UsageError(`${subject} is not the name of a field.`, hint)
}

const nameAndFile: Parser<Pair> = (pair, flag) => {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(pair) ?? []
  if (!name || !path) throw new UsageError(`${flag} takes NAME=FILE.`, `For example: ${flag} API_KEY=api-key.txt`)
  if (name === 'version') throw new UsageError('The version is set with --semver.')
  return [fieldName(name, `The text before = in ${flag}`), secretFileName(path, flag)]
}

const semver: Parser = (version) => {
  if (unlessRefused(() => new Container({ version }))) return version
  throw new UsageError('The version in --semver is not valid.', 'Use three numbers from 0 to 255, as in 1.0.0.')
}

const serialNumber: Parser = (text, flag) => {
  if (!/^\d(?:[.,]\d+)?E\+\d+$/i.test(text)) return storedText(text, flag)
  throw new UsageError(`${flag} is a number that a spreadsheet has shortened: digits are lost.`, 'Give all its digits.')
}

export const FIELDS = group('FIELDS', {
  field: { value: 'NAME=F', repeats: true, parse: nameAndFile, help: "a named field, from a file; '-' asks for it" },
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
  raw: { value: 'NAME=F', repeats: true, parse: nameAndFile, help: "any field, from a file's exact bytes, unchecked" },
  ...SOURCE_PASSPHRASE,
})

/** `unset` is there for a command that changes a container. */
type FieldFlags = Values<typeof FIELDS> & { unset?: string[] }

/** The changes that the command line asks for, with every file already read. */
interface FieldChanges {
  /** The name of each field that is set or unset. */
  fields: string[]
  apply(container: Container): Promise<Container>
}

const PEM_FIELDS: readonly string[] = ['certificate', 'privateKey', 'rootCertificate']

const present = (values: Record<string, string | undefined>): Pair[] =>
  Object.entries(values).filter((pair): pair is Pair => pair[1] !== undefined)

export async function readFieldChanges(args: FieldFlags): Promise<FieldChanges> {
  const { identifier, serialNumber, email, username, certificate, privateKey, rootCertificate, raw, unset = [] } = args
  const texts = present({ identifier, serialNumber, email, username })
  const files = present({
    token: args.tokenFile,
    password: args.passwordFile,
    certificate,
    privateKey,
    rootCertificate,
  })
  files.push(...args.field)
  const fields = [...[...texts, ...files, ...raw].map(([name]) => name), ...new Set(unset)]
  const twice = fields.find((field, index) => fields.indexOf(field) < index)
  if (twice) throw new UsageError(`The field ${twice} is given twice.`, 'Keep one of the two options.')

  const values = new Map<string, string | Uint8Array>(texts)
  for (const [name, path] of raw) values.set(name, await readProtected(path))
  for (const [name, path] of files) {
    if (!reservedName(name)) values.set(name, await readNamedValue(name, path))
    else if (!PEM_FIELDS.includes(name)) values.set(name, await readLine(name, path, args))
  }
  const pems = files.filter(([name]) => PEM_FIELDS.includes(name))
  const setCredentials = pems.length > 0 ? await readCredentials(pems, args) : undefined

  async function apply(container: Container): Promise<Container> {
    if (args.semver) container.version = args.semver
    for (const name of unset) container.deleteAny(name)
    for (const [name] of args.field) if (values.get(name) === '') refuseEmptying(container, name)
    for (const [name, value] of values) container.setAny(name, value)
    await setCredentials?.(container)
    return container
  }
  return { fields, apply }
}

/** A token or the like: a file's text, less its final line end. */
async function readLine(name: string, path: string, args: FieldFlags): Promise<string> {
  const text = await readSecretText(path, `${name.charAt(0).toUpperCase()}${name.slice(1)}`)
  if (text !== '') return text
  // Most likely the command that was to fill the file failed.
  const hint = args.unset ? `To remove the ${name}, use --unset ${name}.` : `Put the ${name} in it.`
  throw new ErafError('invalid_argument', `${nameOf(path)} is empty.`, hint)
}

/** One line of text loses its line end, as a token does. Any other file is kept byte for byte. */
async function readNamedValue(name: string, path: string): Promise<string | Uint8Array> {
  if (path === '-' && isTerminal(0)) return readSecretText(path, name)
  const bytes = await readProtected(path)
  const text = unlessRefused(() => parseSecretText(bytes), 'not_text')
  return text === undefined || /[\r\n]/.test(text) ? bytes : text
}

/** An empty file may come from a command that failed, so it must not replace a value. */
function refuseEmptying(container: Container, name: string): void {
  const hint = `To remove the field, use --unset ${name}. To empty it, use --raw ${name}=F.`
  const reason = `The new value of ${name} is empty.`
  if (container.named.get(name)?.length) throw new ErafError('invalid_argument', reason, hint)
  warn(`The value of ${name} is empty.`)
}

async function readCredentials(pems: Pair[], args: FieldFlags): Promise<(container: Container) => Promise<unknown>> {
  const files: Record<string, Uint8Array> = {}
  for (const [field, path] of pems) files[field] = await readProtected(path)
  const { setCredentials } = await import('@eraf/x509')
  const passphrase = sourcePassphrase(args.sourcePassphraseFile, 'the private key')
  const subject = pems.map(([, path]) => nameOf(path)).join(', ')
  const apply = (container: Container, onWarning?: typeof warn): Promise<unknown> =>
    about(subject, () => setCredentials(container, files, { passphrase, onProgress, onSkip, onWarning }))
  // A trial, so that any prompt comes before a file is locked.
  if (args.unset) await apply(new Container())
  return (container) => apply(container, warn)
}

/** Quotes `name` only if it is a standard field: any other word may be a misplaced secret. */
export function missingField(container: Container, name: string): ErafError {
  const names = container.entries().map(([each]) => fieldLabel(each))
  const reason = `The container has no ${reservedName(name) ? hyphenated(name) : 'field of that name'}.`
  return new ErafError('missing_field', reason, `It has ${listSome(names, 20) || 'no fields'}.`)
}
