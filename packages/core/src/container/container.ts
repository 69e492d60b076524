import { type Bytes, type BytesOrText, boundedCopy, EMPTY, equalBytes, toBytes, totalLength, utf8 } from '../bytes.js'
import { invalidArgument } from '../errors.js'
import { FIELDS_START, HEADER_LENGTH, MAX_FIELD_LENGTH, PASSWORD } from '../format.js'
import { decodeText, fieldText, holdsPrivateKey } from '../text/text.js'
import { FIELDS, type Field, fieldIndex, reservedName } from './fields.js'
import { NamedFields, refuseNamedFields } from './named-fields.js'
import { FRAME_LENGTH, writeNamed } from './named-layout.js'
import { type Twelve, writeTwelve } from './plain-layout.js'

/** What a container starts with: a version such as `'1.0.0'`, any of the twelve fields, and named fields. */
export type ContainerInit = { [F in Field]?: BytesOrText } & {
  version?: string
  named?: Readonly<Record<string, BytesOrText>> | Iterable<readonly [string, BytesOrText]>
}

/**
 * `root_certificate_lost`: the Go SDK announced a root certificate and left it out, or the file was cut there.
 * `not_readable_by_go`: a field ends past payload byte 65,535, or there are named fields.
 */
export type Notice = 'root_certificate_lost' | 'not_readable_by_go'

/** What a logged container shows: its version and the length of each field that is set. */
export interface ContainerSummary {
  version: string
  fields: { [F in Field]?: { length: number } }
  /** Absent if there are no named fields. */
  named?: Record<string, { length: number }>
  notices: Notice[]
}

/** A version, twelve fields of up to 65,535 bytes each, and named fields. For the twelve, empty means unset. */
export class Container {
  #twelve: Twelve = emptyTwelve()
  readonly #named = new NamedFields()
  /** The bytes that were decoded, which `wipe` zeroes too. */
  #source: Uint8Array | undefined

  constructor(init?: ContainerInit) {
    if (init === undefined) return
    if (init === null || typeof init !== 'object' || init instanceof Container || Symbol.iterator in init) {
      throw invalidArgument('This is not an object of fields.', 'To copy a container, call clone().')
    }
    const { version, named = {}, ...twelve } = init
    if (version !== undefined) this.version = version
    for (const [field, value] of Object.entries(twelve)) if (value !== undefined) this.set(field as Field, value)
    if (named === null || typeof named !== 'object') {
      throw invalidArgument('`named` is not an object or a Map.', "Pass names and values, as in { API_KEY: '…' }.")
    }
    for (const [name, value] of Symbol.iterator in named ? named : Object.entries(named)) this.#named.set(name, value)
  }

  /** @internal For `decode`: a container whose twelve fields view `source`. */
  static view(twelve: Twelve, source: Uint8Array): Container {
    const container = new Container()
    container.#twelve = twelve
    container.#source = source
    return container
  }

  /** @internal For `encode`. */
  static twelveOf(container: Container): Twelve {
    return container.#twelve
  }

  /** The fields beside the twelve, by name. They are always secret. */
  get named(): NamedFields {
    return this.#named
  }

  /** The version of the content, which the user chooses: three numbers from 0 to 255, as in `'1.0.0'`. */
  get version(): string {
    return this.#twelve.version.join('.')
  }

  set version(version: string) {
    const parts = /^\d{1,3}\.\d{1,3}\.\d{1,3}$/.test(version) ? String(version).split('.').map(Number) : undefined
    if (!parts || parts.some((part) => part > 255)) {
      throw invalidArgument('The version is not valid.', 'Use three numbers from 0 to 255, as in 1.0.0.')
    }
    this.#twelve.version = parts
  }

  /** The length of the plain encoding. */
  get byteLength(): number {
    const named = this.#named.size > 0 ? FRAME_LENGTH + this.#named.byteLength : 0
    return FIELDS_START + totalLength(this.#twelve.values) + named
  }

  /** What a user should know about this container. Setting or deleting the root certificate ends its notice. */
  get notices(): Notice[] {
    const notices: Notice[] = this.#twelve.rootLost ? ['root_certificate_lost'] : []
    const lengthForGo = FIELDS_START - HEADER_LENGTH + totalLength(this.#twelve.values.slice(0, PASSWORD))
    if (lengthForGo > 0xffff || this.#named.size > 0) notices.push('not_readable_by_go')
    return notices
  }

  /** A copy of the 50-byte header of format 1. With named fields it throws `fields_lost`: use `encode`. */
  get header(): Bytes {
    return this.#partOfFormat1(0, HEADER_LENGTH)
  }

  /** A copy of what follows that header. With named fields it throws `fields_lost`: use `encode`. */
  get payload(): Bytes {
    return this.#partOfFormat1(HEADER_LENGTH)
  }

  /** A view of one of the twelve fields, empty when unset. */
  get(field: Field): Bytes {
    return this.#twelve.values[fieldIndex(field)] as Bytes
  }

  /** The field as UTF-8 text. Throws `not_text` rather than change a byte. */
  text(field: Field): string {
    return fieldText(field, this.get(field))
  }

  /** Whether the field holds any bytes. */
  has(field: Field): boolean {
    return this.get(field).length > 0
  }

  /** Stores a copy of exactly these bytes, or the UTF-8 of this text. */
  set(field: Field, value: BytesOrText): this {
    this.#twelve.values[fieldIndex(field)] = boundedCopy(value, `The ${field}`, MAX_FIELD_LENGTH)
    if (field === 'rootCertificate') this.#twelve.rootLost = false
    return this
  }

  /** Sets `version`, for use in a chain of setters. */
  setVersion(version: string): this {
    this.version = version
    return this
  }

  /** Unsets the field. */
  delete(field: Field): this {
    return this.set(field, EMPTY)
  }

  /** Every field with a view of its value: those of the twelve that are set, then the named ones. Not the version. */
  entries(): [name: string, value: Bytes][] {
    const twelve = FIELDS.filter((field) => this.has(field)).map((field): [string, Bytes] => [field, this.get(field)])
    return [...twelve, ...this.#named]
  }

  /** One of the twelve in either spelling, `version`, or a named field. `undefined` if it is unset. */
  getAny(name: string): Bytes | undefined {
    const reserved = reservedName(name)
    if (!reserved) return this.#named.get(name)
    if (reserved === 'version') return utf8(this.version)
    return this.has(reserved) ? this.get(reserved) : undefined
  }

  /** As `getAny`, as UTF-8 text. Throws `not_text` rather than change a byte. */
  textAny(name: string): string | undefined {
    const value = this.getAny(name)
    return value && fieldText(name, value)
  }

  /** Sets whatever `getAny` reads under this name. */
  setAny(name: string, value: BytesOrText): this {
    const reserved = reservedName(name)
    if (reserved === 'version') return this.setVersion(decodeText(value))
    if (reserved) return this.set(reserved, value)
    this.#named.set(name, value)
    return this
  }

  /** Unsets whatever `getAny` reads under this name. The version becomes 0.0.0. */
  deleteAny(name: string): this {
    const reserved = reservedName(name)
    if (reserved === 'version') return this.setVersion('0.0.0')
    if (reserved) return this.delete(reserved)
    this.#named.delete(name)
    return this
  }

  /** A copy that shares no bytes with this container or its input. */
  clone(): Container {
    const copy = new Container()
    copy.#twelve = { ...this.#twelve, values: this.#twelve.values.map((value) => value.slice()) }
    for (const [name, value] of this.#named) copy.#named.set(name, value)
    return copy
  }

  /** Whether both have the same version and fields, named ones included. */
  equals(other: Container): boolean {
    const [ours, theirs] = [encode(this), encode(other)]
    const same = equalBytes(ours, theirs)
    ours.fill(0)
    theirs.fill(0)
    return same
  }

  /** Zeroes every field and the input that it was decoded from, and leaves the container empty. */
  wipe(): void {
    for (const value of [...this.#twelve.values, ...this.#named.values()]) value.fill(0)
    this.#source?.fill(0)
    this.#source = undefined
    this.#twelve = emptyTwelve()
    this.#named.clear()
  }

  /** Lengths only, so that `JSON.stringify` shows no secret. */
  toJSON(): ContainerSummary {
    const fields: ContainerSummary['fields'] = {}
    for (const field of FIELDS) if (this.has(field)) fields[field] = { length: this.get(field).length }
    const named = this.#named.size > 0 && { named: this.#named.toJSON() }
    return { version: this.version, fields, ...named, notices: this.notices }
  }

  [Symbol.for('nodejs.util.inspect.custom')](): ContainerSummary {
    return this.toJSON()
  }

  #partOfFormat1(start: number, end?: number): Bytes {
    refuseNamedFields(this, 'The header and payload of format 1')
    const encoded = encode(this)
    const part = encoded.slice(start, end)
    encoded.fill(0)
    return part
  }
}

function emptyTwelve(): Twelve {
  return { version: [0, 0, 0], values: FIELDS.map(() => EMPTY), rootLost: false }
}

/** Throws `invalid_argument` unless it is a `Container`. */
export function checkContainer(container: Container): void {
  if (!(container instanceof Container)) {
    throw invalidArgument('This is not a Container.', 'Use new Container(), decode or unseal.')
  }
}

/**
 * The names of the fields that must not be stored in a plain file: the private key, token and password, any other field
 * that holds a private key, and every named field.
 */
export function secretNames(container: Container): string[] {
  const isSecret = ([name, value]: [string, Uint8Array]): boolean =>
    !reservedName(name) || ['privateKey', 'token', 'password'].includes(name) || holdsPrivateKey(value)
  const secrets = container.entries().filter(isSecret)
  return secrets.map(([name]) => name)
}

/** The plain, unencrypted encoding: format 1, or format 3 if there are named fields. */
export function encode(container: Container): Bytes {
  checkContainer(container)
  const twelve = writeTwelve(Container.twelveOf(container))
  if (container.named.size === 0) return twelve
  const bytes = writeNamed(twelve, [...container.named])
  twelve.fill(0)
  return bytes
}

/** Writes the plain encoding at the start of `target`, and returns its length. */
export function encodeInto(container: Container, target: Uint8Array): number {
  checkContainer(container)
  const length = container.byteLength
  const room = toBytes(target, 'The target')
  if (room.length < length || typeof target === 'string') {
    throw invalidArgument('The target is too small.', `Pass a Uint8Array of ${length} bytes or more.`)
  }
  // Fields that view the target, because they were decoded from it, are copied before it is overwritten.
  for (const field of FIELDS)
    if (container.get(field).buffer === room.buffer) container.set(field, container.get(field))
  const bytes = encode(container)
  room.set(bytes)
  bytes.fill(0)
  return length
}
