// From an access file and all that it includes to the list of people.
import { readdir, realpath } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { ErafError, Keyring, type Recipient, type RecipientInfo } from '@eraf/core'
import { about, describeNamed, keyIdOf } from '@eraf/core/internal'
import { decodeText, printable } from '@eraf/core/utils'
import { parsePublicKey } from '@eraf/keys'
import { isPrivateKey, readParts, wipeParts } from '@eraf/keys/parts'
import { readFileBytes } from '@eraf/node-fs'
import { keyFileName } from '@eraf/node-fs/internal'
import { invalidAccessFile, secretInAccessFile } from './errors.js'
import { checkTrusted, ifPresent, isInside, shown, statusOf } from './paths.js'
import { type FindRecipient, serviceRecipient } from './service-keys.js'
import { ACCESS_FILE, parseAccessText } from './text.js'

/** A person or a service that an access file lists. */
export interface Member {
  readonly key: Recipient
  /** A public key's ID in hex, or the URI of a key in a service. It is the `hint` that `inspect` shows for its slot. */
  readonly id: string
  /** From the name of an included file and from the key's comment. Safe to print. */
  readonly name: string | undefined
  /** Its slot, as `inspect` shows it. */
  readonly info: RecipientInfo
  /** Each way to name it. */
  readonly aliases: readonly string[]
}

/** As many as a container has room for. */
const MAX_MEMBERS = 255

/** The names of a key in the file at `path`: its full name, and then the parts of that. Empty if it has none. */
export function aliasesOf(path: string, comment: string | undefined): string[] {
  const stem = basename(path) === ACCESS_FILE ? undefined : printable(keyFileName(path))
  const parts = [...new Set([stem, comment])].filter((part): part is string => Boolean(part))
  return parts.length > 0 ? [parts.join(': '), ...parts] : []
}

/** Reads `file`, which may include nothing outside the real folder `top`. */
export async function readMembers(file: string, top: string, findRecipient: FindRecipient): Promise<Member[]> {
  const members = new Map<string | undefined, Member>()
  const visited = new Set<string>()

  async function include(path: string): Promise<void> {
    const real = await trustedRealPath(path, top)
    // Two groups may include a third, or each other.
    if (visited.has(real)) return
    visited.add(real)
    const status = await statusOf(real)
    if (status?.isFile()) return about(shown(path), () => readList(path, real))
    if (!status?.isDirectory() || path === file) {
      throw invalidAccessFile(`${shown(path)} is not a regular file.`, 'Put a file of public keys there.')
    }
    const names = (await ifPresent(real, readdir(real))) ?? []
    for (const name of names.sort()) if (!/^(\.|README(\.|$))/i.test(name)) await include(join(real, name))
  }

  async function readList(path: string, real: string): Promise<void> {
    const bytes = await readFileBytes(real, { maxBytes: 2 ** 21 })
    if (path !== file && isOneKeyFile(bytes)) return add(await parsePublicKey(bytes), aliasesOf(path, undefined))
    for (const line of await parseAccessText(bytes)) {
      if (line.kind === 'include') await about(`Line ${line.line}`, () => include(includedPath(real, line.path, top)))
      else add(line.kind === 'key' ? line.key : serviceRecipient(line.uri, findRecipient), aliasesOf(path, line.name))
    }
  }

  function add(key: Recipient, more: string[]): void {
    const aliases = [...(members.get(key.fingerprint)?.aliases ?? []), ...more]
    const [name] = aliases
    const info = describeNamed(key, new Keyring([{ key, name }]))
    members.set(key.fingerprint, { key, id: keyIdOf(key), name, info, aliases })
    if (members.size <= MAX_MEMBERS) return
    throw new ErafError('too_large', `A file can have ${MAX_MEMBERS} recipients, and more are listed.`, 'List fewer.')
  }

  await include(file)
  if (members.size > 0) return [...members.values()]
  throw invalidAccessFile(`${shown(file)} lists nobody.`, 'Add the public keys of those who may open the files.')
}

async function trustedRealPath(path: string, top: string): Promise<string> {
  const real = await ifPresent(path, realpath(path))
  if (real === undefined)
    throw invalidAccessFile(`There is no ${shown(path)}.`, 'Correct the path, or remove the line.')
  if (!isInside(top, real) || relative(top, real).split(sep).includes('.git')) throw outside(top)
  for (const each of new Set([path, real])) await checkTrusted(each, top)
  return real
}

/** Checked before any file is read, so that an error does not reveal which files exist elsewhere. */
function includedPath(from: string, given: string, top: string): string {
  const path = join(dirname(from), given)
  if (isAbsolute(given) || !isInside(top, path)) throw outside(top)
  return path
}

/** Whether it is one key in a form that cannot be read line by line: DER, JWK, a chain, a container. */
function isOneKeyFile(bytes: Uint8Array): boolean {
  const parts = readParts(bytes)
  wipeParts(parts)
  if (parts.some((part) => isPrivateKey(part) || part.kind === 'secretKey')) throw secretInAccessFile()
  const isBinaryKey = parts.some(({ where }) => where.startsWith('byte'))
  const isChain = parts.length > 1 && parts.every(({ kind }) => kind === 'certificate')
  return isBinaryKey || isChain || /^\s*(\{|---- BEGIN SSH2)/.test(decodeText(bytes))
}

function outside(top: string): ErafError {
  const reason = `The path is absolute or leads out of the repository (${printable(top)}), or into .git.`
  return invalidAccessFile(reason, 'Copy the keys into the repository, and name them by a relative path.')
}
