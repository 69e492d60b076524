// From an access file and all that it includes to the list of people.
import { readdir, realpath } from 'node:fs/promises'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { ErafError, type Recipient, type RecipientInfo } from '@eraf/core'
import { keyIdOf } from '@eraf/core/internal'
import { decodeText, printable } from '@eraf/core/utils'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import { isPrivateKey, readParts, wipeParts } from '@eraf/keys/parts'
import { readFileBytes } from '@eraf/node-fs'
import { keyFileName } from '@eraf/node-fs/internal'
import { about, invalidAccessFile } from '../errors.js'
import { checkTrusted, ifPresent, isInside, shown, statusOf } from './places.js'
import { type FindRecipient, serviceRecipient } from './service-keys.js'
import { type AccessLine, parseAccessText, secretInAccessFile } from './text.js'

/** Someone, or some service, that an access file lists. */
export interface Member {
  readonly key: Recipient
  /** A public key's ID in hex, or the URI of a key in a service. It is the `hint` that `inspect` shows for their slot. */
  readonly id: string
  /** From the key's comment, and from the name of an included file. Safe to print. */
  readonly name: string | undefined
  /** The slot that it gets, as `inspect` shows it. */
  readonly info: RecipientInfo
  /** Each way to name it. */
  readonly aliases: readonly string[]
  /** The file and line that list it. Safe to print. */
  readonly where: string
}

/** As many as a container has room for. */
const MAX_MEMBERS = 255

/** Reads `file`, which may include nothing outside the real folder `top`. */
export async function readMembers(file: string, top: string, findRecipient: FindRecipient): Promise<Member[]> {
  const members = new Map<string, Member>()
  const visited = new Set<string>()

  /** The real path of what `path` names, if that may be read. */
  async function admit(path: string): Promise<string> {
    const real = await ifPresent(path, (path) => realpath(path))
    if (real === undefined) throw invalidAccessFile(`There is no ${shown(path)}.`, 'Mend the path, or remove the line.')
    if (!isInside(top, real) || relative(top, real).split(sep).includes('.git')) throw outside(top)
    await checkTrusted(path, top)
    if (real !== path) await checkTrusted(real, top)
    return real
  }

  async function include(path: string): Promise<void> {
    const real = await admit(path)
    // Two groups may include a third, or each other.
    if (visited.has(real)) return
    visited.add(real)
    const status = await statusOf(real)
    if (status?.isFile()) return about(shown(path), () => readList(path, real))
    if (!status?.isDirectory() || path === file) {
      throw invalidAccessFile(`${shown(path)} is not a regular file.`, 'Put a file of public keys there.')
    }
    const names = (await ifPresent(real, (path) => readdir(path))) ?? []
    for (const name of names.sort()) if (!/^(\.|README(\.|$))/i.test(name)) await include(join(real, name))
  }

  async function readList(path: string, real: string): Promise<void> {
    const bytes = await readFileBytes(real, { maxBytes: 2 ** 21 })
    const stem = path === file ? undefined : printable(keyFileName(path)).replace(/^\.eraf-recipients$/, '')
    const lines: AccessLine[] =
      path !== file && isOneKeyFile(bytes)
        ? [{ kind: 'key', key: await parsePublicKey(bytes), line: 1, name: undefined }]
        : await parseAccessText(bytes)
    for (const line of lines) {
      if (line.kind !== 'include') add(line, stem, `${shown(path)}:${line.line}`)
      else await about(`Line ${line.line}`, () => include(includedPath(real, line.path, top)))
    }
  }

  function add(line: Exclude<AccessLine, { kind: 'include' }>, stem: string | undefined, where: string): void {
    const [key, id, identity] =
      line.kind === 'key'
        ? [line.key, keyIdOf(line.key), line.key.fingerprint]
        : [serviceRecipient(line.uri, findRecipient), line.uri, line.uri]
    const parts = [...new Set([stem, line.name])].filter((part): part is string => Boolean(part))
    const name = parts.join(': ') || undefined
    const earlier = members.get(identity)
    const aliases = [...(earlier?.aliases ?? []), ...(name ? [name, ...parts] : [])]
    const shownName = earlier?.name ?? name
    const type = line.kind === 'key' ? slotType(line.key) : id.slice(0, id.indexOf(':'))
    const info = { kind: key.kind, type, hint: id, ...(shownName && { name: shownName }) }
    members.set(identity, { key, id, name: shownName, info, aliases, where: earlier?.where ?? where })
    if (members.size <= MAX_MEMBERS) return
    throw new ErafError('too_large', `A file can have ${MAX_MEMBERS} recipients, and more are listed.`, 'List fewer.')
  }

  await include(file)
  if (members.size > 0) return [...members.values()]
  throw invalidAccessFile(`${shown(file)} lists nobody.`, 'Add the public keys of those who may open the files.')
}

/** An Ed25519 key is sealed to in its X25519 form. */
const slotType = ({ type }: PublicKey): string => (type === 'ed25519' ? 'x25519' : type)

/** Checked before the disk is asked, so that an error does not tell which files exist elsewhere. */
function includedPath(from: string, given: string, top: string): string {
  const path = join(dirname(from), given)
  if (isAbsolute(given) || !isInside(top, path)) throw outside(top)
  return path
}

/** Whether it is one key in a form that has no lines to read one by one: DER, JWK, a chain, a container. */
function isOneKeyFile(bytes: Uint8Array): boolean {
  const parts = readParts(bytes)
  wipeParts(parts)
  if (parts.some((part) => isPrivateKey(part) || part.kind === 'secretKey')) throw secretInAccessFile()
  const isBinaryKey = parts.some(({ where }) => where.startsWith('byte'))
  const isChain = parts.length > 1 && parts.every(({ kind }) => kind === 'certificate')
  return isBinaryKey || isChain || /^\s*(\{|---- BEGIN SSH2)/.test(decodeText(bytes))
}

function outside(top: string): ErafError {
  return invalidAccessFile(
    `The path is absolute or leads out of the repository (${printable(top)}), or into .git.`,
    'Copy the keys into the repository, and name them by a relative path.',
  )
}
