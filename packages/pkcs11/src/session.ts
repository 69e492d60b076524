// A session with the one token that a URI names.
import { existsSync, realpathSync } from 'node:fs'
import { endianness } from 'node:os'
import { ErafError } from '@eraf/core'
import { printable, toHex } from '@eraf/core/utils'
import {
  type Attribute,
  type Constant,
  constant,
  type Handle,
  loadBinding,
  type PKCS11,
  returnValue,
} from './binding.js'
import { TOKEN_ATTRIBUTES, type TokenAttribute, type Uri } from './uri.js'

type Token = Record<TokenAttribute, string> & { slot: Handle }

/** By path. A module has one state in a process, so it is loaded once and never finalised. */
const modules = new Map<string, PKCS11>()

/** No message quotes the path: after a typing mistake in the URI, the PIN may be part of it. */
function startModule(api: PKCS11, path: string): PKCS11 {
  try {
    api.load(path)
  } catch {
    const fault = existsSync(path) ? 'is not a PKCS#11 module for this machine' : 'does not exist'
    const hint = "Set module-path to the library from the token's maker, such as /usr/lib/softhsm/libsofthsm2.so."
    throw new ErafError('module_not_found', `The file that module-path names ${fault}.`, hint)
  }
  try {
    api.C_Initialize({ flags: constant('CKF_OS_LOCKING_OK') })
  } catch (error) {
    if (returnValue(error) === 'CKR_CRYPTOKI_ALREADY_INITIALIZED') return api
    const hint = 'Check its configuration, and that its service is running.'
    throw new ErafError('token_failed', `The module did not start (${returnValue(error)}).`, hint)
  }
  return api
}

/** A CK_ULONG, which has the machine's width and byte order. */
export const readNumber = (bytes: Buffer): bigint =>
  BigInt(`0x${toHex(endianness() === 'LE' ? bytes.toReversed() : bytes)}`)

/** The standard pads texts with spaces, and some modules with zeros. */
const trimmed = (text: string): string => text.replace(/[ \0]+$/, '')

/** `undefined` if the slot holds no initialised token that this module knows. */
function tokenIn(api: PKCS11, slot: Handle): Token | undefined {
  try {
    const [library, reader, token] = [api.C_GetInfo(), api.C_GetSlotInfo(slot), api.C_GetTokenInfo(slot)]
    if ((token.flags & constant('CKF_TOKEN_INITIALIZED')) === 0) return undefined
    return {
      slot,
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
  } catch (error) {
    if (returnValue(error).startsWith('CKR_TOKEN_NOT_')) return undefined
    throw error
  }
}

/** Refuses a URI that matches several tokens, since a PIN that is tried on the wrong one counts toward locking it. */
export async function openSession({ modulePath, token: wanted }: Uri): Promise<Session> {
  const Module = await loadBinding()
  const path = existsSync(modulePath) ? realpathSync(modulePath) : modulePath
  const api = modules.get(path) ?? startModule(new Module(), path)
  modules.set(path, api)

  const tokens = api.C_GetSlotList(true).flatMap((slot) => tokenIn(api, slot) ?? [])
  const [match, another] = tokens.filter((token) =>
    TOKEN_ATTRIBUTES.every((name) => wanted[name] === undefined || wanted[name] === token[name]),
  )
  if (match && !another) return new Session(api, path, match)
  const present = printable(tokens.map(({ token, serial }) => `token=${token};serial=${serial}`).join(', '))
  if (another) throw new ErafError('invalid_key', 'More than one token matches the URI.', `Name one of: ${present}.`)
  const hint = present ? `Connect it, or name one of: ${present}.` : 'Connect it: the module sees no token at all.'
  throw new ErafError('token_not_found', 'No token matches the URI.', hint)
}

/** The attributes that have a value, in the binding's form. */
export function template(values: Record<Constant, Attribute['value']>): Attribute[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : { type: constant(name as Constant), value },
  )
}

export class Session {
  readonly api: PKCS11
  readonly slot: Handle
  readonly handle: Handle
  readonly mechanisms: number[]
  /** The token's label, for messages. */
  readonly label: string
  /** The same for every session with this token, in whichever reader. */
  readonly tokenId: string

  constructor(api: PKCS11, modulePath: string, { slot, token, manufacturer, serial }: Token) {
    this.api = api
    this.slot = slot
    this.mechanisms = api.C_GetMechanismList(slot)
    this.label = printable(token)
    this.tokenId = JSON.stringify([modulePath, manufacturer, serial, token])
    // Nothing is stored in the token, but a TPM destroys the secret of a key agreement only in a read-write session.
    const access = this.hasFlag('CKF_WRITE_PROTECTED') ? 0 : constant('CKF_RW_SESSION')
    this.handle = api.C_OpenSession(slot, constant('CKF_SERIAL_SESSION') | access)
  }

  hasFlag(name: Constant): boolean {
    return (this.api.C_GetTokenInfo(this.slot).flags & constant(name)) !== 0
  }

  /** Up to two objects of a class, which is enough to tell none, one and several apart. */
  find(objectClass: Constant, { label, id }: Uri['object']): Handle[] {
    const { api, handle } = this
    api.C_FindObjectsInit(handle, template({ CKA_CLASS: constant(objectClass), CKA_LABEL: label, CKA_ID: id }))
    try {
      // Two calls, since a module may return fewer objects than it is asked for.
      const first = api.C_FindObjects(handle, 1)
      return first.length === 0 ? [] : [...first, ...api.C_FindObjects(handle, 1)]
    } finally {
      api.C_FindObjectsFinal(handle)
    }
  }

  /** An attribute's value, or `undefined` if it is empty or the object does not show it. */
  read(object: Handle, name: Constant): Buffer | undefined {
    try {
      const [attribute] = this.api.C_GetAttributeValue(this.handle, object, [{ type: constant(name) }])
      return attribute?.value?.length ? attribute.value : undefined
    } catch (error) {
      if (returnValue(error).startsWith('CKR_ATTRIBUTE_')) return undefined
      throw error
    }
  }

  /** The token logs out when its last session is closed. */
  close(): void {
    try {
      this.api.C_CloseSession(this.handle)
    } catch {
      // A token that was pulled out has closed it already.
    }
  }
}
