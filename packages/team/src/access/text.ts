// The text of an access file. A browser runs this too, so nothing here touches the disk.
import { type BytesOrText, ErafError } from '@eraf/core'
import { about } from '@eraf/core/internal'
import { decodeText, printable } from '@eraf/core/utils'
import { type PublicKey, parseNamedRecipients } from '@eraf/keys'
import '@eraf/keys/register'
import { invalidAccessFile, secretInAccessFile } from './errors.js'

/** A line of an access file that is not a comment. `name` is the comment after it, or else on the line above. */
export type AccessLine = { line: number; name: string | undefined } & (
  | { kind: 'key'; key: PublicKey }
  | { kind: 'source'; uri: string }
  | { kind: 'include'; path: string }
)

export { ACCESS_FILE } from './name.js'

const MAX_LENGTH = 2 ** 20
const MAX_ENTRIES = 1000
const MAX_URI_LENGTH = 255

const INCLUDE = /^include\s+(.+?)(?:\s+#.*)?$/
const URI = /^(?!did:)(([a-z][a-z\d+.-]+):\S*)(?:\s+(.*))?$/i
/** No host, user, query or `..`, because only the user's own settings may choose the server. */
const SERVICE_KEY = /^(?:vault|aws-kms):(?!.*\.\.)[\w-][\w.-]*(?::[\w-]*|\/[\w.-]+)+$/
const KEY_LINE = /^(age1|did:key:)|(ssh|ecdsa-sha2)-\S+\s+AAAA/
const PEM_BEGIN = /^-----BEGIN (PUBLIC KEY|RSA PUBLIC KEY|CERTIFICATE)-----$/
const SECRET = /PRIVATE KEY-|AGE-SECRET-KEY-|eraf_key_/i
const CONFLICT_MARKER = /^([<=>|])\1{6}(\s|$)/
/** An entry that was commented out names someone who left, not the key below it. */
const NAME_COMMENT = /^#(?!\s*include )(?!.*(age1|ssh-|ecdsa-|did:key:|vault:|aws-kms:))/

/** Reads the lines of an access file, and refuses the whole file for one that it cannot use. It follows no `include`. */
export async function parseAccessText(input: BytesOrText): Promise<AccessLine[]> {
  const text = decodeText(input)
  if (text.length > MAX_LENGTH) throw tooLarge('over 1 MiB')
  const entries = entriesIn(text)
  if (entries.length > MAX_ENTRIES) throw tooLarge(`over ${MAX_ENTRIES} entries`)
  const lines: AccessLine[] = []
  for (const entry of entries) lines.push(await about(`Line ${entry.line}`, () => parseEntry(entry)))
  return lines
}

/** A line, or the lines of one PEM block. */
interface Entry {
  text: string
  line: number
  lineAbove: string
}

function entriesIn(text: string): Entry[] {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trim())
  const entries: Entry[] = []
  let openBlock: Entry | undefined
  for (const [index, line] of lines.entries()) {
    if (openBlock) {
      openBlock.text += `\n${line}`
      if (!/^[\w+/=]*$/.test(line)) openBlock = undefined
    } else if (line !== '' && !line.startsWith('#')) {
      entries.push({ text: line, line: index + 1, lineAbove: lines[index - 1] ?? '' })
      if (PEM_BEGIN.test(line)) openBlock = entries.at(-1)
    }
  }
  return entries
}

async function parseEntry({ text, line, lineAbove }: Entry): Promise<AccessLine> {
  if (CONFLICT_MARKER.test(text)) {
    throw invalidAccessFile('This is a conflict marker from git.', 'Decide who has access, and remove the markers.')
  }
  if (SECRET.test(text)) throw secretInAccessFile()
  const nameAbove = NAME_COMMENT.test(lineAbove) ? nameIn(lineAbove) : undefined

  const [, path] = INCLUDE.exec(text) ?? []
  if (path) return { kind: 'include', path, line, name: undefined }

  const [, uri, scheme, comment] = URI.exec(text) ?? []
  if (uri && scheme) return { kind: 'source', uri: checkedUri(uri, scheme), line, name: nameIn(comment) ?? nameAbove }

  const isPem = text.startsWith('-----BEGIN ')
  const [found] = isPem || KEY_LINE.test(text) ? await parseNamedRecipients(text) : []
  // A key that was found among other words has no `line`. Those words might say to remove it.
  if (found && 'toPem' in found.key && (isPem || found.line !== undefined)) {
    return { kind: 'key', key: found.key, line, name: found.name ?? nameAbove }
  }
  const hint = "For a file or folder of keys, write 'include PATH'. Start any other text with #."
  throw invalidAccessFile('This is not a public key, a vault: or aws-kms: key, an include or a comment.', hint)
}

function nameIn(comment: string | undefined): string | undefined {
  return printable(comment?.replace(/^#*\s*/, '').slice(0, 256) ?? '') || undefined
}

function checkedUri(uri: string, scheme: string): string {
  if (scheme !== 'vault' && scheme !== 'aws-kms') {
    const reason = `An access file comes with a clone, so it takes no ${scheme}: key, only vault: and aws-kms:.`
    throw invalidAccessFile(reason, 'List the public key instead.')
  }
  if (SERVICE_KEY.test(uri) && uri.length <= MAX_URI_LENGTH) return uri
  const reason = `This is not the bare name of a ${scheme}: key. An access file names no address and no setting.`
  throw invalidAccessFile(reason, 'Write vault:MOUNT/NAME, aws-kms:ARN or aws-kms:alias/NAME.')
}

function tooLarge(size: string): ErafError {
  return new ErafError('too_large', `The access file is too large: ${size}.`, 'Check that it is the right file.')
}
