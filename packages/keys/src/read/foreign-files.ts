// Files that people mistake for a key or a certificate. Reading only the PEM inside one would drop the rest.
import type { BytesOrText } from '@eraf/core'
import { decodeText, equalBytes, toBytes, toHex, utf8 } from '@eraf/core/utils'

/** A kind of file that is not read. Both texts are safe to print. */
export interface ForeignFile {
  /** Such as `a ZIP archive`. */
  what: string
  hint: string
  /** It holds keys or certificates, in a format that is not read. */
  hidesKeys?: boolean
}

const UNPACK = 'Unpack it, and give the file inside.'
const TAR: ForeignFile = { what: 'a tar archive', hint: UNPACK }
const OPENPGP: ForeignFile = { what: 'OpenPGP (GPG) data', hint: 'Use a PEM, OpenSSH, age or JWK key.' }
const CONFLICT: ForeignFile = { what: 'text with git conflict markers', hint: 'Resolve the merge conflict first.' }
const CSV: ForeignFile = { what: 'a CSV table', hint: 'Save the value that you need in a file of its own.' }
const PUTTY: ForeignFile = { what: 'a PuTTY key', hint: 'Convert it with `puttygen -O private-openssh-new`.' }
const AGE: ForeignFile = { what: 'a file encrypted with age', hint: 'Decrypt it first, with `age -d`.' }
const JKS: ForeignFile = {
  hidesKeys: true,
  what: 'a Java keystore (JKS)',
  hint: 'Convert it with `keytool -importkeystore -deststoretype pkcs12`.',
}

/** By the hex of the first 16 bytes. */
const BINARY: [RegExp, ForeignFile][] = [
  [/^504b(?:0304|0506|0708)/, { what: 'a ZIP archive', hint: UNPACK }],
  [/^1f8b08/, { what: 'a gzip archive', hint: UNPACK }],
  [/^377abcaf271c/, { what: 'a 7-Zip archive', hint: UNPACK }],
  [/^(?:feedfeed|cececece)/, JKS],
  // A key packet (RFC 9580 section 5.5): its tag and length, a version, a time and an algorithm. Then a keybox.
  [/^(?:9[48]..|9[59]....|c[56](?:[\dab].|[cd]...|ff.{8}))0[456].{8}(?:0[1-3]|1[0-3]|1[6-9a-c])/, OPENPGP],
  [/^.{16}4b425866/, OPENPGP],
  [
    /^(?:(?:0[9ad]|[2-7].)00){8}|^(?:00(?:0[9ad]|[2-7].)){8}/,
    { what: 'UTF-16 text without a byte-order mark', hint: 'Save it as UTF-8.' },
  ],
]

const TEXT: [RegExp, ForeignFile][] = [
  [/^<{7}(?: |\r?$)|^={7}\r?\n(?:(?![=>]{7}).*\r?\n){0,2000}>{7} /m, CONFLICT],
  // PEM in a quoted cell, whatever the rows above it look like.
  [/"-----BEGIN (?<=^"?\w[^\n{}[\]:=]{0,200}[,;\t].{12})/m, CSV],
  [/-BEGIN PGP /, OPENPGP],
  [/^\s{0,16}PuTTY-User-Key-File/, PUTTY],
  [/^age-encryption\.org\/|-BEGIN AGE ENCRYPTED FILE-/, AGE],
]

/** At offset 257. The 100 bytes at the start are a file name, padded with zeros. */
const TAR_MAGIC = utf8('ustar')

/** What the file is, if it is a known kind that is not read, such as an archive, CSV or an unresolved merge. */
export function foreignFile(input: BytesOrText): ForeignFile | undefined {
  const source = typeof input === 'string' ? input : toBytes(input, 'The file')
  return (typeof source === 'string' ? undefined : foreignBytes(source)) ?? foreignText(decodeText(source))
}

export function foreignBytes(bytes: Uint8Array): ForeignFile | undefined {
  if (bytes[99] === 0 && equalBytes(bytes.subarray(257, 262), TAR_MAGIC)) return TAR
  const start = toHex(bytes.subarray(0, 16))
  return BINARY.find(([pattern]) => pattern.test(start))?.[1]
}

export function foreignText(text: string): ForeignFile | undefined {
  return TEXT.find(([pattern]) => pattern.test(text))?.[1] ?? (isTable(text) ? CSV : undefined)
}

/** Whether it has a line of short column names, and then only rows with such columns. */
function isTable(text: string): boolean {
  const columnNames = /^(?:sep=.\r?\n)?"?[\p{L}\d _.()/#-]{1,40}"?(?:([,;\t])"?[\p{L}\d _.()/#-]{0,40}"?){1,256}\r?\n/u
  const [header, delimiter] = columnNames.exec(text) ?? []
  // A comment in a list of keys may have a comma, and so may the options of each key below it.
  if (!header || !delimiter || /^#\s/.test(header)) return false
  const rows = text
    .slice(header.length)
    .replace(/"[^"]*"/g, 'cell')
    .split(/\r?\n/, 100)
    .filter((row) => row.trim() !== '')
  const columns = header.split(delimiter).length
  return rows.length > 0 && rows.every((row) => row.includes(delimiter) && row.split(delimiter).length <= columns + 1)
}
