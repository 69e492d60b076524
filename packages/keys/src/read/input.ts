// Finds what a file or a text holds, whatever its format and however it was wrapped.
import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, equalBytes, stripTextNoise, toBytes } from '@eraf/core/utils'
import { hexToBytes } from '@noble/hashes/utils.js'
import { tryBase64Url } from '../encoding/base64url.js'
import { readMultibase } from '../encoding/multibase.js'
import { damagedKey, emptyKey, invalidKey, ownError } from '../errors.js'
import { readDecrypted, readDer } from './der.js'
import type { Found, Scratch } from './found.js'
import { readJson } from './jwk.js'
import { readOpenSsh, readPublicLines } from './openssh.js'
import { type PemBlock, readPem } from './pem.js'

const MAX_KEY_INPUT_LENGTH = 2 ** 20

const MULTIBASE = /^(?:did:key:)?(z[1-9A-HJ-NP-Za-km-z]{44,})(?:#\w*)?$/
// Only a whole line: inside a JWK or a certificate's description, a DID names the owner and may be another key.
const DID_LINE = /^did:key:z[1-9A-HJ-NP-Za-km-z]{44,}$/gm
const HEX = /^(?:0x)?((?:[\da-f]{2})+)$/i

/** Files that people take for keys. */
const OTHER_FILES: [pattern: RegExp, what: string, hint: string][] = [
  [/^[\s"']*eraf_key_/, 'an ERAF secret key', 'Use it as a secret key, or make a pair with `eraf keygen --type`.'],
  [/^(?:\0\p{Cc}\0|ERAF\p{Cc})|-BEGIN ERAF-/u, 'an ERAF container', 'Take the key out of it first, with `eraf get`.'],
  [/^\s*PuTTY-User-Key-File/, 'a PuTTY key', 'Convert it with `puttygen -O private-openssh-new`.'],
  [/["']kty["']/, 'a JWK that is not valid JSON', 'Check its quotes, commas and braces.'],
  [/^\s*\{/, 'JSON with no `kty` and no PEM', 'Check that it is the right file.'],
  [/-BEGIN PGP /, 'OpenPGP data', 'Use a PEM, OpenSSH or JWK key.'],
  [/AGE-SECRET-KEY-1|^\s*age1[a-z\d]{58}\s*$/, 'an age key', 'Use a PEM, OpenSSH or JWK key.'],
]

/** What an input holds in a known format, and the raw keys that it could be if nothing rules that out. */
export interface Reading {
  found: Found[]
  raw?: Uint8Array[]
}

/** Binary formats come first, then text, then either of them inside hex or base64. */
export function readInput(input: BytesOrText, scratch: Scratch): Reading {
  const source = typeof input === 'string' ? input : toBytes(input, 'The key')
  if (source.length > MAX_KEY_INPUT_LENGTH) {
    throw new ErafError(
      'too_large',
      'The input is too large for a key: over 1 MiB.',
      'Check that it is the right file.',
    )
  }
  if (source.length === 0) throw emptyKey()
  // A copy, because the caller may reuse the bytes while we wait.
  const bytes = typeof source === 'string' ? undefined : scratch.copy(source)
  const binary = bytes && readBinary(bytes, scratch)
  if (binary) return { found: binary }
  const text = decodeText(bytes ?? source)
  const found = readText(text, scratch)
  if (found) return { found }

  const bare = stripTextNoise(text)
  const hex = HEX.exec(bare.replaceAll(':', ''))?.[1]
  const decoded = scratch.keep(hex ? hexToBytes(hex) : tryBase64Url(bare))
  const inner = decoded && (readBinary(decoded, scratch) ?? readText(decodeText(decoded), scratch))
  if (inner) return { found: inner }
  // A raw key can look like any of these by chance.
  const raw = [decoded, bytes].filter((candidate) => candidate !== undefined)
  if (MULTIBASE.test(bare)) return { found: [{ is: 'public', read: () => readDid(bare) }], raw }
  const start = bytes ? String.fromCharCode(...bytes.subarray(0, 5)) : ''
  const other = OTHER_FILES.find(([pattern]) => pattern.test(text) || pattern.test(start))
  return { found: other ? [{ is: 'other', what: other[1], hint: other[2] }] : [], raw }
}

function readDid(text: string): ReturnType<typeof readMultibase> {
  try {
    return readMultibase(MULTIBASE.exec(text)?.[1] as string)
  } catch (error) {
    throw ownError(error, damagedKey)
  }
}

function readBinary(bytes: Uint8Array, scratch: Scratch): Found[] | undefined {
  return readDer(bytes, scratch) ?? readOpenSsh(bytes, scratch)
}

/** Every format is looked for: if one hid the others, a key added to a genuine file could take its place. */
function readText(text: string, scratch: Scratch): Found[] | undefined {
  if (/-BEGIN (?:PGP |ERAF-)/.test(text)) return undefined
  const blocks = readPem(text)
  for (const { der } of blocks) scratch.keep(der)
  // The same encrypted key twice in a row is decrypted once.
  const distinct = blocks.filter(({ der }, i) => i === 0 || !equalBytes(der, (blocks[i - 1] as PemBlock).der))
  const found = [
    ...(readJson(parseJson(text), scratch) ?? []),
    ...distinct.flatMap((block) => readBlock(block, scratch)),
    ...readPublicLines(text),
  ]
  // A did:key on its own is left to the caller, because mail may have wrapped it.
  if (found.length === 0) return undefined
  return found.concat(
    Array.from(text.matchAll(DID_LINE), ([did]): Found => ({ is: 'public', read: () => readDid(did) })),
  )
}

/** Also JSON that was quoted for a shell or in a mail, or put in a JSON string. */
function parseJson(text: string): unknown {
  const start = text.indexOf('{')
  if (start < 0) return undefined
  const object = text.slice(start, text.lastIndexOf('}') + 1)
  // No member that we read holds a space, a backslash or a `>`.
  for (const candidate of [object, object.replace(/\\{1,4}[nrt]|[\s>\\\u200b]/g, '').replace(/[\u201c\u201d]/g, '"')]) {
    try {
      return JSON.parse(candidate)
    } catch {}
  }
  return undefined
}

function readBlock(block: PemBlock, scratch: Scratch): Found[] {
  if (block.headers['Proc-Type']?.includes('ENCRYPTED') || block.headers['DEK-Info']) {
    return [
      {
        is: 'encrypted',
        async decrypt(passphrase) {
          const { decryptProcType } = await import('../encrypted/proc-type.js')
          return readDecrypted(await decryptProcType(block, passphrase), scratch)
        },
      },
    ]
  }
  if (block.label.endsWith('PARAMETERS')) return [{ is: 'other', what: 'a set of parameters' }]
  const found = readBinary(block.der, scratch)
  if (found) return found
  // Skipping a damaged key or leaf could let another one stand in for it.
  if (block.label.endsWith('KEY')) throw damagedKey()
  if (block.label.endsWith('CERTIFICATE')) throw invalidKey('The certificate is damaged or cut short.')
  return [{ is: 'other', what: 'another kind of PEM block' }]
}
