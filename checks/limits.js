// Inputs past each limit, for the test that they are refused in a small heap and the benchmark that times it.
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readPem, writePem } from '@eraf/keys/pem'

const MIB = 2 ** 20
const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))
const read = (path) => readFileSync(inRepository(path))
const hex = (text) => Buffer.from(text, 'hex')
const filled = (start, unit, end, length) =>
  start + unit.repeat((length - start.length - end.length) / unit.length) + end
const sequence = (...parts) => Buffer.concat([Buffer.of(0x30, Buffer.concat(parts).length), ...parts])

/** The bytes with `value` written `offset` bytes after the last `marker`. */
function patched(bytes, marker, offset, value) {
  const copy = Buffer.from(bytes)
  if (!copy.includes(marker)) throw new Error('The sample has changed.')
  copy.set(value, copy.lastIndexOf(marker) + offset)
  return copy
}

const vector = (note) => hex(JSON.parse(read('testdata/vectors/sealed.json')).find((one) => one.note === note).hex)

function costlyPkcs8() {
  const pbkdf2 = sequence(hex('06092a864886f70d01050c'), sequence(hex('0408'.padEnd(20, '1')), hex('02047fffffff')))
  const aes = sequence(hex('060960864801650304012a'), hex('0410'.padEnd(36, '2')))
  return sequence(sequence(hex('06092a864886f70d01050d'), sequence(pbkdf2, aes)), hex('0410'.padEnd(36, '3')))
}

/** The last value of a PKCS#12 file is its MAC's iteration count, here grown from two bytes to four. */
function costlyPkcs12() {
  const file = read('testdata/inputs/modern.p12')
  const grown = Buffer.concat([file.subarray(0, -4), hex('02047fffffff')])
  grown.writeUInt16BE(grown.length - 4, 2)
  grown[file.lastIndexOf(hex('3031300d')) - 1] += 2
  return grown
}

function costlyOpenSsh() {
  const [{ label, der }] = readPem(read('packages/keys/test/samples/ssh-locked'))
  return writePem(label, patched(der, 'bcrypt', 30, hex('7fffffff')))
}

function costlyKeystore() {
  const kdfparams = { n: 2 ** 30, r: 8, p: 1, dklen: 32, salt: '11'.repeat(32) }
  const cipher = { cipher: 'aes-128-ctr', cipherparams: { iv: '22'.repeat(16) }, ciphertext: '33'.repeat(32) }
  return JSON.stringify({ version: 3, crypto: { ...cipher, kdf: 'scrypt', kdfparams, mac: '44'.repeat(32) } })
}

const withNamed = (start, rest) =>
  Buffer.concat([hex('455241460300000035'), read('testdata/go-sdk/empty.eraf'), hex(start), Buffer.from(rest)])

function manyKeys() {
  const start = Buffer.from('\0\0\0\x0bssh-ed25519\0\0\0\x20')
  const key = (n) => Buffer.concat([start, Buffer.from(String(n).padStart(32, '0'))]).toString('base64')
  return Array.from({ length: 95_000 }, (_, n) => `ssh-ed25519 ${key(n)}\n`).join('')
}

const IMPORT = 'import input --source-passphrase-file words'
const [BEGIN, END] = ['-----BEGIN ERAF-----', '-----END ERAF-----']

/** What it is, the expected code, the command's arguments, and the content of the file `input`. */
export const PAST_LIMITS = [
  ['endless standard input', 'too_large', 'inspect - < /dev/zero'],
  ['an endless key file', 'too_large', 'create --to <(yes)'],
  ['an endless source', 'too_large', 'import /dev/zero'],
  ['a token of 8 MiB', 'too_large', 'create --token-file input', () => 'x'.repeat(8 * MIB)],
  ['a sealed container over 2 MiB', 'too_large', 'inspect input', () => filled('ERAF\x02', '\0', '', 8 * MIB)],
  ['65,535 named fields', 'too_large', 'inspect input', () => withNamed('ffff', '')],
  ['a named field of 7 MiB', 'too_large', 'inspect input', () => withNamed('0001014100700000', 'x'.repeat(7 * MIB))],
  ['95,000 keys to seal to', 'too_large', 'create --to input', manyKeys],
  ['8 MiB of quoted armor', 'not_eraf', 'inspect input', () => filled(BEGIN, 'A>', END, 8 * MIB - 2)],
  ['8 MiB of BEGIN lines', 'malformed', 'inspect input', () => filled('', BEGIN, '', 8 * MIB)],
  [
    'Argon2id with 4 GiB',
    'cost_too_high',
    'unseal input --passphrase-file words',
    () => vector('4 GiB of passphrase memory'),
  ],
  ['8 MiB as a private key', 'too_large', 'create --private-key input', () => filled('', 'MIIB ', '', 8 * MIB)],
  [
    '2,000 certificates',
    'too_large',
    'create --certificate input',
    () => String(read('testdata/pki/root.crt')).repeat(2000),
  ],
  ['PKCS#8 with 2³¹ iterations', 'cost_too_high', IMPORT, costlyPkcs8],
  ['PKCS#12 with 2³¹ iterations', 'cost_too_high', IMPORT, costlyPkcs12],
  ['OpenSSH with 2³¹ rounds', 'cost_too_high', IMPORT, costlyOpenSsh],
  ['a keystore with n = 2³⁰', 'cost_too_high', IMPORT, costlyKeystore],
]

/** Writes a case's files into `cwd`, and returns a function that runs it with a heap of 128 MB. */
export function prepare([, , words, content = () => ''], cwd) {
  writeFileSync(join(cwd, 'input'), content())
  writeFileSync(join(cwd, 'words'), 'correct horse')
  const command = [
    `exec "$0" --max-old-space-size=128 "$1" ${words}`,
    process.execPath,
    inRepository('packages/cli/bin/eraf.cjs'),
  ]
  return () => spawnSync('bash', ['-c', ...command], { cwd, encoding: 'utf8', timeout: 100_000 })
}
