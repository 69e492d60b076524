// Keys that are written on a line: authorized_keys and known_hosts, age's recipients and identities, and did:key.
import { stripTextNoise } from '@eraf/core/internal'
import { fromBase64 } from '@eraf/core/utils'
import { bech32 } from '@scure/base'
import { readMultibase } from '../encoding/multibase.js'
import { ensure, invalidKey } from '../errors.js'
import { typeByName } from '../model/registry.js'
import { isCompleteKey, listedSshKey, readWrapped } from '../openssh/public-key.js'
import { checkPartCount, linesOf } from './limits.js'
import { lineCounter, type Part, part } from './part.js'

// The lookbehind skips `age1` inside base64: a large revocation list has it by chance, and exceeds the limit on lines.
const MAY_HOLD_KEY = /ssh-|ecdsa-sha2-|(?<![A-Za-z\d+/])age1[a-z\d.+-]{20}|AGE-|did:key:/
/** The most that OpenSSH reads of a line. */
const MAX_LINE_LENGTH = 16_384

// A marker, options or host names, the type, the key and a comment: AUTHORIZED_KEYS FILE FORMAT in sshd(8).
const SSH_LINE =
  /^(?:(@[\w-]+)\s+)?(?:([\w|*[!](?:[^\s"]|"(?:\\.|[^"\\])*")*)(?<!:)\s+)??(?:sk-)?(?:ssh|ecdsa-sha2)-[\w@.-]{1,64}\s+(AAAA[A-Za-z\d+/=]+)(?:\s+(.*))?$/s
// A loose key is one that is wrapped, quoted or among words. It is matched by a lookahead, since what seems to be its
// next piece may be the start of the next key.
const LOOSE_SSH_KEY = /(?:ssh-|ecdsa-sha2-)[\w@.-]{1,64}[\s>]{1,16}(?=(AAAA[A-Za-z\d+/=\s>]{1,4096}))/g
const AGE_LINE = /^(age1[a-z\d.+-]{20,}|AGE-(?:SECRET-KEY|PLUGIN)-[A-Z\d.+-]+)(?:\s+(.*))?$/s
const LOOSE_AGE_KEY = /(?<=\b|\\[nr])(?:age1[a-z\d]{58}|AGE-SECRET-KEY-1[A-Z\d]{58})(?![a-zA-Z\d])/g
// A DID counts only on a line of its own. Inside a JWK or a certificate's text dump, it may name another key.
const DID_LINE = /^did:key:(z[1-9A-HJ-NP-Za-km-z]{44,})(?:#\w*)?(?:\s+(.*))?$/s
const DID_CONTINUED = /^(?!age1)[1-9A-HJ-NP-Za-km-z]+(?:#\w*)?$/
const MULTIBASE = /^(?:did:key:)?(z[1-9A-HJ-NP-Za-km-z]{44,})(?:#\w*)?$/
/** In what seems to be a key's comment: the next line of a list whose line ends are escaped. */
const ESCAPED_NEXT_KEY = /\\n(?:ssh-|ecdsa-|age1|AGE-|did:key:)/
const COMMENT = /^[\s>"']*(?:#|;|\/\/)/

/**
 * The keys on the lines of a text, after `listed`, which were already taken out of it. If the text is only a list,
 * each line that is not a key, a comment or blank becomes a part too, so that it can be reported.
 */
export function keyLineParts(text: string, listed: Part[], hasNothingElse: boolean): Part[] {
  if (listed.length === 0 && !MAY_HOLD_KEY.test(text)) return []
  const lines = linesOf(text).map((line) => line.trim())
  const parts = [...listed]
  const unread: number[] = []
  let heading: string | undefined
  // What is left of each line is searched for keys that mail has wrapped or quoted.
  const left = lines.map((line, index) => {
    const above = heading
    heading = line.startsWith('#') && !MAY_HOLD_KEY.test(line) ? line.replace(/^#+\s*/, '') : undefined
    if (line === '' || line.startsWith('#')) return ''
    const found = line.length > MAX_LINE_LENGTH ? undefined : readLine(lines, index)
    if (!found?.listed) {
      checkPartCount(unread.push(index + 1))
      return line
    }
    checkPartCount(parts.push(found))
    const comment = found.listed.name ?? ''
    if (ESCAPED_NEXT_KEY.test(comment)) found.read = severalOnLine
    found.listed.name = comment.replace(/^#+\s*/, '') || above || undefined
    // A second key may hide in the comment. The colon keeps the comment from counting as the start of a line.
    return /(?:^|\s)#/.test(comment) ? '' : `:${comment}`
  })
  const rest = left.join('\n')
  const loose = looseKeys(rest, LOOSE_SSH_KEY, ([, encoded], where) =>
    part('publicKey', where, { read: () => readWrapped(encoded as string) }),
  )
  if (!hasNothingElse) return [...parts, ...loose]
  if (loose.length > 0) return [...parts, ...loose, ...looseAgeKeys(rest)]
  const unreadPart = (line: number): Part => part('other', `line ${line}`, { what: 'text that is not a key' })
  return parts.length > 0 ? [...parts, ...unread.map(unreadPart)] : []
}

/** For a text with no other part: a did:key or multibase key that was wrapped or quoted, or age keys among words. */
export function unlistedKeys(text: string): Part[] | undefined {
  const multibase = MULTIBASE.exec(stripTextNoise(text))?.[1]
  if (multibase) return [part('publicKey', 'line 1', { read: () => readMultibase(multibase), isGuess: true })]
  const parts = looseAgeKeys(text)
  return parts.length > 0 ? parts : undefined
}

/** The key that has this line to itself. If it is a wrapped DID, its further lines are emptied in `lines`. */
function readLine(lines: string[], index: number): Part | undefined {
  const [text, line] = [lines[index] as string, index + 1]
  const where = `line ${line}`
  const [, age, ageComment] = AGE_LINE.exec(text) ?? []
  if (age) {
    const found = agePart(age, where)
    return { ...found, listed: { line, name: ageComment, keyText: age, isUnusable: found.hint !== undefined } }
  }
  let [, did, didComment] = DID_LINE.exec(text) ?? []
  if (did) {
    for (let next = line; !didComment && DID_CONTINUED.test(lines[next] ?? ''); next++) {
      did += lines[next]
      lines[next] = ''
    }
    const key = did.replace(/#.*/, '')
    return part('publicKey', where, {
      read: () => readMultibase(key),
      listed: { line, name: didComment, keyText: key },
    })
  }
  const [, marker, options = '', encoded, comment] = SSH_LINE.exec(text) ?? []
  const blob = encoded && fromBase64(encoded)
  if (!blob || !isCompleteKey(blob)) return undefined
  const found = listedSshKey(blob, line, comment, encoded)
  if (marker === '@revoked') return { ...found, read: revoked, listed: { line } }
  const isAuthority = marker === '@cert-authority' || /(?:^|,)cert-authority(?:,|$)/i.test(options)
  if (!isAuthority) return marker ? undefined : found
  return {
    ...found,
    what: 'the key of an SSH certificate authority',
    listed: { line, name: comment, isUnusable: true },
  }
}

const looseAgeKeys = (text: string): Part[] => looseKeys(text, LOOSE_AGE_KEY, ([key], where) => agePart(key, where))

/** A part for each match that is not in a comment. */
function looseKeys(text: string, pattern: RegExp, toPart: (match: RegExpMatchArray, where: string) => Part): Part[] {
  const lineAt = lineCounter(text)
  const parts: Part[] = []
  // `before` is the line up to the match. In a JSON string or a variable, a line ends in an escape.
  let [before, from] = ['', 0]
  for (const match of text.matchAll(pattern)) {
    const gap = text.slice(from, match.index)
    const [lineEnd, escaped] = [gap.lastIndexOf('\n'), gap.lastIndexOf('\\n')]
    const start = Math.max(lineEnd + 1, escaped < 0 ? 0 : escaped + 2)
    before = start > 0 ? gap.slice(start) : before.slice(0, 256) + gap
    from = match.index
    if (COMMENT.test(before) || /#\s?(?:sk-)?$/.test(before.slice(-5))) continue
    const found = toPart(match, `line ${lineAt(from)}`)
    checkPartCount(parts.push(before.includes('@revoked') ? { ...found, read: revoked } : found))
  }
  return parts
}

function severalOnLine(): never {
  throw invalidKey('The list is ambiguous: its keys are joined by \\n on one line.', 'Put each on a line of its own.')
}

function revoked(): never {
  throw invalidKey('The SSH key is marked as revoked.', 'Give only keys that are in use.')
}

/** age's native keys are X25519, in Bech32. A plug-in's key has the plug-in's name before the last `1`. */
function agePart(text: string, where: string): Part {
  const isSecret = text.startsWith('AGE-')
  const kind = isSecret ? 'privateKey' : 'publicKey'
  if (/^(?:AGE-PLUGIN-|AGE-SECRET-KEY-PQ-|age1[a-z][a-z\d.+-]{0,30}1[a-z\d]{58})/.test(text)) {
    const what = 'an age key for a plug-in, or a post-quantum one'
    return part(kind, where, { what, hint: 'Use an X25519 key from `age-keygen`.' })
  }
  return part(kind, where, {
    read() {
      const decoded = bech32.decodeUnsafe(text as `${string}1${string}`)
      ensure(decoded && decoded.prefix === (isSecret ? 'age-secret-key-' : 'age') && decoded.words.length === 52)
      const bytes = bech32.fromWordsUnsafe(decoded.words) || undefined
      ensure(bytes)
      return { type: typeByName('x25519'), ...(isSecret ? { secret: bytes } : { publicKey: bytes }) }
    },
  })
}
