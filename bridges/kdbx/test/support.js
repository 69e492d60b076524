// Samples, keepassxc-cli, and a second KDBX 4 writer on node:crypto for files that no tool would write.
import { spawnSync } from 'node:child_process'
import { createCipheriv, createHash, createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { openKdbx } from '@eraf/kdbx'

export const PASSWORD = 'pässword 1'
export const own = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url))
export const hasKeepassxc = spawnSync('keepassxc-cli', ['--version']).status === 0

export function keepassxc(args, input = `${PASSWORD}\n`) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' }
  const { status, stdout, stderr } = spawnSync('keepassxc-cli', args, {
    input,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  })
  if (status !== 0) throw new Error(`keepassxc-cli failed: ${stderr}`)
  return stdout
}

const hex = (text) => Buffer.from(text, 'hex')
const hash = (name, ...parts) => createHash(name).update(Buffer.concat(parts)).digest()
export const u32 = (value) => Buffer.from(Uint32Array.of(value).buffer)
export const u64 = (value) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer)
const record = (type, value) => Buffer.concat([Buffer.of(type), u32(value.length), value])

/** The key is always derived by one round of AES-KDF, whatever `kdf` announces. */
export function build(
  xml,
  { binaries = [], kdf = {}, cipher = '31c1f2e6bf714350be5805216afc5aff', streamId = 3 } = {},
) {
  const seed = Buffer.alloc(32, 7)
  const iv = Buffer.alloc(16, 9)
  const settings = Object.entries({ $UUID: hex('c9d9f39a628a4460bf740d08c18a4fea'), S: seed, R: u64(1), ...kdf }).map(
    ([name, value]) => [record({ 4: 4, 8: 5 }[value.length] ?? 0x42, Buffer.from(name)), u32(value.length), value],
  )
  const header = Buffer.concat([
    hex('03d9a29a67fb4bb501000400'),
    ...[record(2, hex(cipher)), record(3, u32(1)), record(4, seed), record(7, iv)],
    record(11, Buffer.concat([hex('0001'), ...settings.flat(), hex('00')])),
    record(0, hex('0d0a0d0a')),
  ])
  const composite = hash('sha256', hash('sha256', Buffer.from(PASSWORD)))
  const derived = hash('sha256', createCipheriv('aes-256-ecb', seed, null).update(composite))
  const mac = (index, data) =>
    createHmac('sha256', hash('sha512', u64(index), hash('sha512', seed, derived, hex('01'))))
      .update(data)
      .digest()
  const attachments = binaries.map((bytes) => record(3, Buffer.concat([hex('00'), bytes])))
  const inner = [record(1, u32(streamId)), record(2, seed), ...attachments, record(0, hex('')), Buffer.from(xml)]
  const aes = createCipheriv('aes-256-cbc', hash('sha256', seed, derived), iv)
  const blocks = [Buffer.concat([aes.update(gzipSync(Buffer.concat(inner))), aes.final()]), hex('')].flatMap(
    (data, i) => {
      const sized = Buffer.concat([u32(data.length), data])
      return [mac(i, Buffer.concat([u64(i), sized])), sized]
    },
  )
  return Buffer.concat([header, hash('sha256', header), mac(-1, header), ...blocks])
}

/** Attachments are given as their numbers in `binaries`. */
export function entry(strings, { id = 1, attachments = {} } = {}) {
  const parts = [
    ...Object.entries(strings).map(([key, value]) => `<String><Key>${key}</Key><Value>${value}</Value></String>`),
    ...Object.entries(attachments).map(([key, ref]) => `<Binary><Key>${key}</Key><Value Ref="${ref}"/></Binary>`),
  ]
  return `<Entry><UUID>${Buffer.alloc(16, id).toString('base64')}</UUID>${parts.join('')}</Entry>`
}

export const document = (content) => `<KeePassFile><Root><Group><Name>Top</Name>${content}</Group></Root></KeePassFile>`
export const open = (file, options) => openKdbx(file, { passphrase: PASSWORD, ...options })
export const databaseOf = (content, settings) => open(build(document(content), settings))
