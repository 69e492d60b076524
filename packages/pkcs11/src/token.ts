// The one token that a URI names, and a session with it.
import { endianness } from 'node:os'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { Attribute, Constant, Handle } from './binding.js'
import { returnValue } from './failures.js'
import type { Module } from './module.js'
import { TOKEN_ATTRIBUTES, type TokenAttribute, type Uri } from './uri.js'

type Template = Partial<Record<Constant, Attribute['value']>>

/** The standard pads texts with spaces, and some modules with zeros. */
const trimmed = (text: string): string => text.replace(/[ \0]+$/, '')

/** A CK_ULONG, in the machine's own width and order. */
export function readNumber(bytes: Buffer): bigint {
  const digits = Buffer.from(bytes)
  return BigInt(`0x${(endianness() === 'LE' ? digits.reverse() : digits).toString('hex')}`)
}

function describe({ api }: Module, slot: Handle): Record<TokenAttribute, string> {
  const [library, reader, token] = [api.C_GetInfo(), api.C_GetSlotInfo(slot), api.C_GetTokenInfo(slot)]
  return {
    token: trimmed(token.label),
    manufacturer: trimmed(token.manufacturerID),
    model: trimmed(token.model),
    serial: trimmed(token.serialNumber),
    'slot-id': String(readNumber(slot)),
    'slot-description': trimmed(reader.slotDescription),
    'slot-manufacturer': trimmed(reader.manufacturerID),
    'library-description': trimmed(library.libraryDescription),
    'library-manufacturer': trimmed(library.manufacturerID),
    'library-version': `${library.libraryVersion.major}.${library.libraryVersion.minor}`,
  }
}

function isInitialised({ api, constant }: Module, slot: Handle): boolean {
  try {
    return (api.C_GetTokenInfo(slot).flags & constant('CKF_TOKEN_INITIALIZED')) !== 0
  } catch (error) {
    // Another reader may hold a card that this module does not know.
    if (returnValue(error).startsWith('CKR_TOKEN_NOT_')) return false
    throw error
  }
}

/** Never the first of several: a PIN that is tried on the wrong token counts against that one. */
export function openSession(module: Module, wanted: Uri['token']): Session {
  const slots = module.api.C_GetSlotList(true).filter((slot) => isInitialised(module, slot))
  const tokens = slots.map((slot) => ({ slot, facts: describe(module, slot) }))
  const [match, another] = tokens.filter(({ facts }) =>
    TOKEN_ATTRIBUTES.every((name) => (wanted[name] ?? facts[name]) === facts[name]),
  )
  if (match && !another) return new Session(module, match.slot, match.facts)
  const present = printable(tokens.map(({ facts }) => `token=${facts.token};serial=${facts.serial}`).join(', '))
  if (another) throw new ErafError('invalid_key', 'More than one token matches the URI.', `Name one of: ${present}.`)
  const hint = present ? `Connect it, or name one of: ${present}.` : 'Connect it: the module sees no token at all.'
  throw new ErafError('token_not_found', 'No token matches the URI.', hint)
}

export class Session {
  readonly module: Module
  readonly slot: Handle
  readonly handle: Handle
  /** The token's label, for messages. */
  readonly label: string
  /** The same for every session with this token, in whichever reader. */
  readonly tokenId: string

  constructor(module: Module, slot: Handle, facts: Record<TokenAttribute, string>) {
    this.module = module
    this.slot = slot
    this.label = printable(facts.token)
    this.tokenId = JSON.stringify([module.path, facts.manufacturer, facts.serial, facts.token])
    // Nothing is stored in the token, but a TPM destroys the secret of a key agreement only in a read-write session.
    const access = this.hasFlag('CKF_WRITE_PROTECTED') ? 0 : module.constant('CKF_RW_SESSION')
    this.handle = module.api.C_OpenSession(slot, module.constant('CKF_SERIAL_SESSION') | access)
  }

  hasFlag(name: Constant): boolean {
    return (this.module.api.C_GetTokenInfo(this.slot).flags & this.module.constant(name)) !== 0
  }

  /** The attributes that have a value, as the binding takes them. */
  template(template: Template): Attribute[] {
    return Object.entries(template).flatMap(([name, value]) =>
      value === undefined ? [] : { type: this.module.constant(name as Constant), value },
    )
  }

  /** Up to two objects of a class, which is enough to tell none from one from several. */
  find(objectClass: Constant, { label, id }: Uri['object']): Handle[] {
    const { api, constant } = this.module
    api.C_FindObjectsInit(
      this.handle,
      this.template({ CKA_CLASS: constant(objectClass), CKA_LABEL: label, CKA_ID: id }),
    )
    try {
      // A module may give fewer than it is asked for, so one call for two would not do.
      const first = api.C_FindObjects(this.handle, 1)
      return first.length === 0 ? [] : [...first, ...api.C_FindObjects(this.handle, 1)]
    } finally {
      api.C_FindObjectsFinal(this.handle)
    }
  }

  /** An attribute's value, or `undefined` if it is empty or the object does not show it. */
  read(object: Handle, name: Constant): Buffer | undefined {
    try {
      const value = this.module.api.C_GetAttributeValue(this.handle, object, [{ type: this.module.constant(name) }])
      return value[0]?.value?.length ? value[0].value : undefined
    } catch (error) {
      if (returnValue(error).startsWith('CKR_ATTRIBUTE_')) return undefined
      throw error
    }
  }

  /** The token logs out when its last session is closed. */
  close(): void {
    try {
      this.module.api.C_CloseSession(this.handle)
    } catch {
      // A token that was pulled out has closed it already.
    }
  }
}
