// The text of an access file. A browser runs this too, so nothing here touches the disk.
import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, printable } from '@eraf/core/utils'
import { type PublicKey, parseNamedRecipients } from '@eraf/keys'
import '@eraf/keys/register'
import { about, invalidAccessFile } from '../errors.js'

/** A line of an access file that is no comment. `name` is the comment after it, or else on the line above. */
export type AccessLine = { line: number; name: string | undefined } & (
  | { kind: 'key'; key: PublicKey }
  | { kind: 'source'; uri: string }
  | { kind: 'include'; path: string }
)

export { ACCESS_FILE } from './name.js'

const MAX_LENGTH = 2 ** 20
const MAX_LINES = 1000
const MAX_URI_LENGTH = 255

const INCLUDE = /^include\s+(.+?)(?:\s+#.*)?$/
const URI = /^(?!did:)(([a-z][a-z\d+.-]+):\S*)(?:\s+(.*))?$/i
/** No host, user, query or `..`: the user's own settings choose the server. */
const SERVICE_KEY = /^(?:vault|aws-kms):(?!.*\.\.)[\w-][\w.-]*(?::[\w-]*|\/[\w.-]+)+$/
const PEM_BEGIN = /^-----BEGIN (PUBLIC KEY|RSA PUBLIC KEY|CERTIFICATE)-----$/
const SECRET = /PRIVATE KEY-|AGE-SECRET-KEY-|eraf_key_/i
const CONFLICT_MARKER = /^([<=>|])\1{6}(\s|$)/

/** Reads the lines of an access file, and refuses the whole file for one that it cannot use. It follows no `include`. */
export async function parseAccessText(input: BytesOrText): Promise<AccessLine[]> {
  const text = decodeText(input)
  if (text.length > MAX_LENGTH) throw tooLarge('over 1 MiB')
  const statements = statementsIn(text)
  if (statements.length > MAX_LINES) throw tooLarge(`over ${MAX_LINES} entries`)
  const lines: AccessLine[] = []
  for (const statement of statements) lines.push(await about(`Line ${statement.line}`, () => parse(statement)))
  return lines
}

/** A line, or the lines of one PEM block. */
interface Statement {
  text: string
  line: number
  commentAbove: string | undefined
}

function statementsIn(text: string): Statement[] {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trim())
  const statements: Statement[] = []
  let openBlock: Statement | undefined
  for (const [index, line] of lines.entries()) {
    if (openBlock) {
      openBlock.text += `\n${line}`
      if (!/^[\w+/=]*$/.test(line)) openBlock = undefined
    } else if (line !== '' && !line.startsWith('#')) {
      const above = lines[index - 1]
      const statement = { text: line, line: index + 1, commentAbove: above?.startsWith('#') ? above : undefined }
      statements.push(statement)
      if (PEM_BEGIN.test(line)) openBlock = statement
    }
  }
  return statements
}

async function parse({ text, line, commentAbove }: Statement): Promise<AccessLine> {
  if (CONFLICT_MARKER.test(text)) {
    throw invalidAccessFile('This is a conflict marker from git.', 'Settle who has access, and remove the markers.')
  }
  if (SECRET.test(text)) throw secretInAccessFile()
  // A line that was commented out names someone who left, not the key below it.
  const nameAbove = /age1|ssh-|ecdsa-|did:key:|vault:|aws-kms:|^#\s*include /.test(commentAbove ?? '')
    ? undefined
    : nameIn(commentAbove)

  const [, path] = INCLUDE.exec(text) ?? []
  if (path) return { kind: 'include', path, line, name: undefined }

  const [, uri, scheme, comment] = URI.exec(text) ?? []
  if (uri && scheme) return { kind: 'source', uri: checkedUri(uri, scheme), line, name: nameIn(comment) ?? nameAbove }

  const isPem = text.startsWith('-----BEGIN ')
  if (!isPem && !/^(age1|did:key:)|(ssh|ecdsa-sha2)-\S+\s+AAAA/.test(text)) throw notAnEntry()
  const [found] = await parseNamedRecipients(text)
  // A key among other words may be one that those words say to remove.
  if (!found || !('toPem' in found.key) || (!isPem && found.line === undefined)) throw notAnEntry()
  return { kind: 'key', key: found.key, line, name: found.name ?? nameAbove }
}

function nameIn(comment: string | undefined): string | undefined {
  return printable(comment?.replace(/^#*\s*/, '').slice(0, 256) ?? '') || undefined
}

function checkedUri(uri: string, scheme: string): string {
  if (scheme !== 'vault' && scheme !== 'aws-kms') {
    throw invalidAccessFile(
      `An access file comes with a clone, so it takes no ${scheme}: key, only vault: and aws-kms:.`,
      'List the public key instead.',
    )
  }
  if (SERVICE_KEY.test(uri) && uri.length <= MAX_URI_LENGTH) return uri
  throw invalidAccessFile(
    `This is not the bare name of a ${scheme}: key. An access file names no address and no setting.`,
    'Write vault:MOUNT/NAME, aws-kms:ARN or aws-kms:alias/NAME.',
  )
}

function notAnEntry(): ErafError {
  return invalidAccessFile(
    'This is no public key, vault: or aws-kms: key, include or comment.',
    "For a file or folder of keys, write 'include PATH'. Start any other text with #.",
  )
}

/** @internal */
export function secretInAccessFile(): ErafError {
  return invalidAccessFile(
    'This is a secret or private key, and an access file lists public keys.',
    'Take it out, and replace the key if others have seen it.',
  )
}

function tooLarge(size: string): ErafError {
  return new ErafError('too_large', `The access file is too large: ${size}.`, 'Check that it is the right file.')
}
