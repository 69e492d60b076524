import { type Bytes, type BytesOrText, EMPTY, equalBytes, readUint, toBytes, totalLength } from '../bytes.js'
import { ErafError, invalidArgument } from '../errors.js'
import { FIELDS_START, HEADER_LENGTH, MAX_FIELD_LENGTH, PASSWORD, ROOT_CERTIFICATE } from '../format.js'
import { strictText } from '../text/text.js'
import { FIELDS, type Field, fieldIndex } from './fields.js'
import { fieldLength, fieldStart, writePlain } from './plain-layout.js'

/** What a container starts with: a version such as `'1.0.0'`, and any of its fields. */
export type ContainerInit = { version?: string } & { [F in Field]?: BytesOrText }

/**
 * `root_certificate_lost`: the Go SDK announced a root certificate and left it out, or the file was cut there.
 * `not_readable_by_go`: a field ends past payload byte 65,535.
 */
export type Notice = 'root_certificate_lost' | 'not_readable_by_go'

/** What a logged container shows: its version and the length of each field that is set. */
export interface ContainerSummary {
  version: string
  fields: { [F in Field]?: { length: number } }
  notices: Notice[]
}

// The codec's two ways into the private state. The package does not export them.
export let viewContainer: (checkedBytes: Uint8Array, rootLost: boolean) => Container
export let writeContainer: (container: Container, target: Uint8Array) => void

/** A version and twelve fields of up to 65,535 bytes each. Empty and unset are the same. */
export class Container {
  /** The bytes that were decoded. Until the first change they are the whole state, which makes `decode` free. */
  #source: Uint8Array | undefined
  #fields: Uint8Array[] | undefined
  #version = 0
  #rootLost = false

  constructor(init?: ContainerInit) {
    if (init !== undefined) this.#assign(init)
  }

  static {
    viewContainer = (checkedBytes, rootLost) => {
      const container = new Container()
      container.#source = checkedBytes
      container.#version = readUint(checkedBytes, HEADER_LENGTH, 3)
      if (rootLost) {
        container.#rootLost = true
        container.#editable()
      }
      return container
    }
    writeContainer = (container, target) => {
      const source = container.#source
      if (source && !container.#fields) return target.set(source)
      const fields = container.#editable()
      if (source?.buffer !== target.buffer) return writePlain(target, container.#version, fields)
      // Writing over its own input would move the bytes that the fields still view.
      container.#fields = fields.map((value) => new Uint8Array(value))
      writePlain(target, container.#version, container.#fields)
    }
  }

  /** The user's own version of the content: three numbers from 0 to 255, as in `'1.0.0'`. */
  get version(): string {
    return `${this.#version >> 16}.${(this.#version >> 8) & 255}.${this.#version & 255}`
  }

  set version(version: string) {
    const parts = /^\d{1,3}\.\d{1,3}\.\d{1,3}$/.test(version) ? String(version).split('.').map(Number) : [256]
    if (parts.some((part) => part > 255)) {
      throw invalidArgument('The version is not valid.', 'Use three numbers from 0 to 255, as in 1.0.0.')
    }
    this.#editable()
    this.#version = parts.reduce((packed, part) => packed * 256 + part)
  }

  /** The length of the plain encoding. */
  get byteLength(): number {
    return this.#fields ? FIELDS_START + totalLength(this.#fields) : (this.#source?.length ?? FIELDS_START)
  }

  /** What a user should know about this container. Setting or deleting the root certificate ends its notice. */
  get notices(): Notice[] {
    const notices: Notice[] = this.#rootLost ? ['root_certificate_lost'] : []
    if (this.byteLength - HEADER_LENGTH - this.#field(PASSWORD).length > 0xffff) notices.push('not_readable_by_go')
    return notices
  }

  /** A copy of the 50-byte header of the plain encoding. */
  get header(): Bytes {
    const encoded = encode(this)
    const header = encoded.slice(0, HEADER_LENGTH)
    encoded.fill(0)
    return header
  }

  /** A copy of what follows the header: the version bytes, then the fields. */
  get payload(): Bytes {
    return encode(this).subarray(HEADER_LENGTH)
  }

  /** A view of the field's bytes, empty when unset. */
  get(field: Field): Bytes {
    return this.#field(fieldIndex(field)) as Bytes
  }

  /** The field as UTF-8 text. Throws `not_text` rather than change a byte. */
  text(field: Field): string {
    const text = strictText(this.get(field))
    if (text === undefined) throw new ErafError('not_text', `The ${field} is not UTF-8 text.`, 'Read it as bytes.')
    return text
  }

  /** Whether the field holds any bytes. */
  has(field: Field): boolean {
    return this.get(field).length > 0
  }

  /** Stores a copy of exactly these bytes, or the UTF-8 of this text. */
  set(field: Field, value: BytesOrText): this {
    const index = fieldIndex(field)
    const bytes = copyFieldValue(field, value)
    this.#editable()[index] = bytes
    if (index === ROOT_CERTIFICATE) this.#rootLost = false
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

  /** A copy that shares no bytes with this container or its input. */
  clone(): Container {
    return viewContainer(encode(this), this.#rootLost)
  }

  /** Whether both have the same version and fields. */
  equals(other: Container): boolean {
    checkContainer(other)
    let same = this.#version === other.#version
    for (const field of FIELDS) same = equalBytes(this.get(field), other.get(field)) && same
    return same
  }

  /** Zeroes every field and the input that it was decoded from, and leaves the container empty. */
  wipe(): void {
    this.#source?.fill(0)
    for (const value of this.#fields ?? []) value.fill(0)
    this.#source = this.#fields = undefined
    this.#version = 0
    this.#rootLost = false
  }

  /** Lengths only, so that `JSON.stringify` shows no secret. */
  toJSON(): ContainerSummary {
    const fields: ContainerSummary['fields'] = {}
    for (const field of FIELDS) if (this.has(field)) fields[field] = { length: this.get(field).length }
    return { version: this.version, fields, notices: this.notices }
  }

  [Symbol.for('nodejs.util.inspect.custom')](): ContainerSummary {
    return this.toJSON()
  }

  #assign(init: ContainerInit): void {
    if (init === null || typeof init !== 'object' || init instanceof Container) {
      throw invalidArgument('This is not an object of fields.', 'To copy a container, call clone().')
    }
    for (const [name, value] of Object.entries(init)) {
      if (value === undefined) continue
      if (name === 'version') this.version = value as string
      else this.set(name as Field, value)
    }
  }

  #field(index: number): Uint8Array {
    if (this.#fields) return this.#fields[index] as Uint8Array
    const source = this.#source
    const length = source && !(this.#rootLost && index === ROOT_CERTIFICATE) ? fieldLength(source, index) : 0
    if (!source || length === 0) return EMPTY
    const start = fieldStart(source, index)
    // The caller owns the input. If they reuse it, a stale header must not reach into the rest of its buffer.
    if (start + length > source.length) {
      throw invalidArgument("The container's bytes have changed.", 'Call clone() before reusing them.')
    }
    return new Uint8Array(source.buffer, source.byteOffset + start, length)
  }

  #editable(): Uint8Array[] {
    this.#fields ??= FIELDS.map((_, index) => this.#field(index))
    return this.#fields
  }
}

export function checkContainer(container: Container): void {
  if (!(container instanceof Container)) {
    throw invalidArgument('This is not a Container.', 'Use new Container(), decode or unseal.')
  }
}

/** The value in bytes of our own, if it fits a field. */
export function copyFieldValue(field: Field, value: BytesOrText): Uint8Array {
  const bytes = toBytes(value, `The ${field}`)
  if (bytes.length <= MAX_FIELD_LENGTH) return typeof value === 'string' ? bytes : new Uint8Array(bytes)
  throw new ErafError(
    'too_large',
    `The ${field} is too large: ${bytes.length} bytes, and a field holds at most 65,535.`,
    'Check that it is the right value.',
  )
}

/** The plain, unencrypted encoding. */
export function encode(container: Container): Bytes {
  checkContainer(container)
  const bytes = new Uint8Array(container.byteLength)
  writeContainer(container, bytes)
  return bytes
}

/** Writes the plain encoding at the start of `target`, and returns its length. */
export function encodeInto(container: Container, target: Uint8Array): number {
  checkContainer(container)
  const length = container.byteLength
  const bytes = toBytes(target, 'The target')
  if (bytes.length < length || typeof target === 'string') {
    throw invalidArgument('The target is too small.', `Pass a Uint8Array of ${length} bytes or more.`)
  }
  writeContainer(container, bytes)
  return length
}
