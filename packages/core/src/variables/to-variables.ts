import { equalBytes } from '../bytes.js'
import { type Container, checkContainer } from '../container/container.js'
import { type Field, hyphenated, reservedName, variableName } from '../container/fields.js'
import { ErafError, invalidArgument } from '../errors.js'
import { checkOptions } from '../options.js'
import { toBase64 } from '../text/encodings.js'
import { printable, strictText } from '../text/text.js'
import { runsCode } from './runs-code.js'

/** The options of `toVariables`. Where there are several containers, a field may be written `FILE:FIELD`. */
export interface VariableOptions {
  /** Gives fields other variables, as in `{ PGPASSWORD: 'db.password' }`. Only this sets a name such as `PATH`. */
  env?: Readonly<Record<string, string>> | undefined
  /** The fields to leave out. */
  omit?: readonly string[] | undefined
  /** Writes a file and returns its path. Certificates, the key, and an `env` name that ends in `_FILE` then get one. */
  toFile?: ((name: string, content: Uint8Array) => string) | undefined
}

/** One field of one container. */
interface Item {
  file: string
  field: string
  value: Uint8Array
  /** Where `toFile` has put it. */
  path?: string
}

const PEM_FIELDS = ['certificate', 'privateKey', 'rootCertificate']
/** These describe a single container. With several they are left out, unless `env` asks for them. */
const ABOUT_CONTAINER = ['version', 'signature']

/** The variable of one of the twelve fields or of the version, as in `ERAF_PRIVATE_KEY`. */
export function fieldVariable(field: Field | 'version'): string {
  return `ERAF_${hyphenated(field).replace('-', '_').toUpperCase()}`
}

/**
 * The variables of one container, or of several by their files' names. A named field has its own name, and the twelve
 * are `ERAF_TOKEN` and so on. Throws rather than drop a field, choose between two values, or set a name that runs code.
 */
export function toVariables(
  from: Container | ReadonlyMap<string, Container>,
  options: VariableOptions = {},
): Record<string, string> {
  checkOptions(options, ['env', 'omit', 'toFile'])
  const { env = {}, omit = [], toFile } = options
  if (!Array.isArray(omit)) throw invalidArgument('`omit` is not an array.', 'Pass the names of fields.')
  const containers = from instanceof Map ? from : new Map([['', from as Container]])
  const items = [...containers].flatMap(([file, container]) => itemsOf(file, container))
  const omitted = new Set(omit.flatMap((wanted) => find(items, wanted, '`omit` (--omit)')))
  const renamed = new Set<Item>()
  const variables = new Map<string, { item: Item; text: () => string }>()

  function assign(name: string, item: Item, text: () => string): void {
    const other = variables.get(name)?.item
    if (other && !equalBytes(other.value, item.value)) throw conflict(name, other, item)
    variables.set(name, { item, text })
  }

  function assignFile(name: string, item: Item): void {
    if (!toFile) throw invalidArgument(`${name} asks for a file.`, "Use 'eraf exec', or a name without _FILE.")
    const base = reservedName(item.field) ? hyphenated(item.field) : item.field
    assign(name, item, () => {
      item.path ??= toFile(PEM_FIELDS.includes(item.field) ? `${base}.pem` : base, item.value)
      return item.path
    })
  }

  function assignReserved(item: Item, field: Field | 'version'): void {
    const [name, text] = [fieldVariable(field), textIn(item)]
    if (toFile && PEM_FIELDS.includes(field)) assignFile(`${name}_FILE`, item)
    else assign(text === undefined ? `${name}_BASE64` : name, item, () => text ?? toBase64(item.value))
  }

  for (const [name, wanted] of Object.entries(env)) {
    if (!/^[A-Za-z_][\w.-]*$/.test(name)) {
      throw invalidArgument("A variable's name is not valid.", 'Use letters, digits and _, and start with no digit.')
    }
    for (const item of find(items, wanted, `\`env\` (--env ${name})`).filter((found) => !omitted.has(found))) {
      renamed.add(item)
      if (/_FILE$/i.test(name) && name !== item.field) assignFile(name, item)
      else assign(name, item, () => textOf(item))
    }
  }

  for (const item of items.filter((one) => !omitted.has(one))) {
    const field = reservedName(item.field)
    if (!field) {
      if (!renamed.has(item)) assign(defaultVariable(item), item, () => textOf(item))
    } else if (containers.size > 1) {
      if (!renamed.has(item) && !ABOUT_CONTAINER.includes(field)) assignReserved(item, field)
    } else {
      // Under `eraf exec`, a renamed field keeps its ERAF_ name too. Beside named fields, version 0.0.0 is left out.
      const { version, named } = containers.get(item.file) as Container
      const isUnused = field === 'version' && version === '0.0.0' && named.size > 0
      if (!isUnused && (toFile || !renamed.has(item))) assignReserved(item, field)
    }
  }
  return Object.fromEntries([...variables].map(([name, { text }]) => [name, text()]))
}

function itemsOf(file: string, container: Container): Item[] {
  checkContainer(container)
  const version = ['version', container.getAny('version') as Uint8Array] as const
  return [version, ...container.entries()].map(([field, value]) => ({ file, field, value }))
}

function find(items: Item[], wanted: string, option: string): Item[] {
  const colon = String(wanted).lastIndexOf(':')
  const name = String(wanted).slice(colon + 1)
  const field = reservedName(name) ?? name
  const found = items.filter((item) => item.field === field && (colon < 0 || item.file === wanted.slice(0, colon)))
  if (found.length > 0) return found
  // An unknown name is not repeated, since it may be the secret itself, typed in its field's place.
  const what = reservedName(name) ? `a ${hyphenated(name)}` : 'a field'
  const hint = "Run 'eraf inspect FILE' with a key to see the names of its fields."
  throw new ErafError('missing_field', `${option} asks for ${what} that no container holds.`, hint)
}

const described = ({ file, field }: Item): string => (file ? `${field} in ${printable(file)}` : field)

function defaultVariable(item: Item): string {
  const { field } = item
  const name = variableName(field)
  const otherwise = `or leave it out with --omit ${field}.`
  if (name === undefined) {
    const hint = `Give it a name with --env ${variableName(`_${field}`) ?? 'NAME'}=${field}, ${otherwise}`
    throw new ErafError('invalid_variable', `${described(item)} cannot be a variable: it starts with a digit.`, hint)
  }
  if (!runsCode(name, textOf(item))) return name
  const reason = `${described(item)} would set ${name}, which can make a program run other code.`
  throw new ErafError('unsafe_variable', reason, `If you trust the file, add --env ${name}=${field}; ${otherwise}`)
}

/** No variable can hold a NUL. */
function textIn({ value }: Item): string | undefined {
  return value.includes(0) ? undefined : strictText(value)
}

function textOf(item: Item): string {
  const text = textIn(item)
  if (text !== undefined) return text
  const hint = `Hand it over as a file with 'eraf exec --env NAME_FILE=${item.field}', or add --omit ${item.field}.`
  throw new ErafError('not_text', `A variable cannot hold ${described(item)}, which is not text.`, hint)
}

function conflict(name: string, first: Item, second: Item): ErafError {
  const wanted = first.file === second.file ? second.field : `${printable(second.file)}:${second.field}`
  return new ErafError(
    'variable_conflict',
    `${name} would have two different values: ${described(first)}, and ${described(second)}.`,
    `Rename one with --env NAME=${wanted}, or leave it out with --omit ${wanted}.`,
  )
}
