// A password, a key file or both, as the one key that the derivation stretches.
import { type Bytes, type BytesOrText, ErafError, type MaybePromise } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { decodeText, equalBytes, fromBase64, fromHex, sha256, strictText, toBytes } from '@eraf/core/utils'
import { child, parseRoot, textOf } from '../content/xml.js'

/** The text, or a function that is called only if the text is needed. */
export type Passphrase = string | (() => MaybePromise<string>)

const MAX_XML_KEY_FILE_LENGTH = 65_536

export async function readPassphrase(passphrase: Passphrase): Promise<string> {
  const text = typeof passphrase === 'function' ? await passphrase() : passphrase
  if (typeof text === 'string') return text
  throw invalidArgument('The passphrase is not text.', 'Pass a string, or a function that returns one.')
}

export function compositeKey(password: string | undefined, fileKey: Uint8Array | undefined): Bytes {
  const typed = password === undefined ? undefined : toBytes(password, 'The passphrase')
  const hash = typed && sha256([typed])
  const key = sha256([hash, fileKey].filter((part) => part !== undefined))
  typed?.fill(0)
  hash?.fill(0)
  return key
}

function badKeyFile(fault: string): ErafError {
  return new ErafError('invalid_key', `The KeePass key file ${fault}.`, 'Restore it from a backup.')
}

/** KeePass's forms, in its order: XML 1.0 and 2.0, 32 bytes, 64 hex digits, and the hash of any other file. */
export function readKeyFile(keyFile: BytesOrText, limit: number): Uint8Array {
  const bytes = toBytes(keyFile, 'The key file')
  if (bytes.length === 0) throw badKeyFile('is empty')
  if (bytes.length > limit) throw new ErafError('too_large', 'The key file is too large.', 'Check the file.')
  if (bytes.length === 32) return new Uint8Array(bytes)
  const hex = bytes.length === 64 ? fromHex(strictText(bytes) ?? '-') : undefined
  return hex ?? readXmlKey(bytes) ?? sha256([bytes])
}

function readXmlKey(bytes: Uint8Array): Uint8Array | undefined {
  const root = bytes.length <= MAX_XML_KEY_FILE_LENGTH ? parseRoot(decodeText(bytes)) : undefined
  const data = child(child(root, 'Key'), 'Data')
  if (root?.name !== 'KeyFile' || !data) return undefined
  const version = Number.parseInt(textOf(child(child(root, 'Meta'), 'Version')), 10)
  if (version !== 1 && version !== 2) {
    throw new ErafError('unsupported', 'The KeePass key file is not of version 1 or 2.', 'Make a new one in KeePassXC.')
  }
  const digits = textOf(data).replace(/\s/g, '')
  const key = version === 1 ? fromBase64(digits) : fromHex(digits)
  if (!key?.length) throw badKeyFile('holds no valid key')
  const checksum = version === 2 ? data.attributes.Hash?.replace(/\s/g, '') : undefined
  if (checksum && !equalBytes(fromHex(checksum) ?? new Uint8Array(), sha256([key]).subarray(0, 4))) {
    throw badKeyFile('is damaged: its key does not match its checksum')
  }
  return key
}
