// KeePass databases, key files, and the decrypted content. Checksums and MACs would stop nearly every change to a
// file, so this also reaches behind them through the package's own modules.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { Container } from '@eraf/core'
import { isKdbx, openKdbx } from '@eraf/kdbx'
import { readContent } from '../../../bridges/kdbx/dist/content/read-content.js'
import { writeContent } from '../../../bridges/kdbx/dist/content/write-content.js'
import { KdbxDatabase } from '../../../bridges/kdbx/dist/entries/database.js'
import { attempt, readSample, readSamples } from '../oracle.js'

const SAMPLES = 'bridges/kdbx/test/samples'
const limits = { size: 2 ** 20, aesRounds: 1000, argon2MemoryKiB: 64, argon2Work: 128 }
const lockedByKeyFile = readSample(`${SAMPLES}/xml-2.kdbx`)
const HEADER_END = Buffer.from('00040000000d0a0d0a', 'hex')
const VERSION_3 = { version: 3, bytes: new Uint8Array(0), stream: { id: 2, key: new Uint8Array(32) } }

export const words = ['<Group>', '</Group>', '<History>', ' Protected="True"', ' Compressed="True"', '{REF:P@T:', '&#x']
words.push(
  '<![CDATA[',
  ']]>',
  '<!DOCTYPE a [',
  '<!--',
  '-->',
  '{S:',
  '{USERNAME}',
  '{PASSWORD}',
  '{URL:HOST}',
  '__proto__',
)

const entry = (title, password) =>
  `<Entry><UUID>AAAAAAAAAAAAAAAAAAAAAQ==</UUID><String><Key>Title</Key><Value>${title}</Value></String>` +
  `<String><Key>Password</Key><Value>${password}</Value></String><Binary><Key>a.pem</Key><Value Ref="0"/></Binary></Entry>`

export const seeds = () => [
  ...readSamples(SAMPLES, /^v\d.*\.kdbx$|\.key$/),
  writeContent([
    new Container({ version: '1.2.3', identifier: 'a', password: 'p', token: 't', nonce: Uint8Array.of(255) }),
  ]),
  '<KeePassFile><Meta><Binaries><Binary ID="0" Compressed="True">H4sIAAAAAAAAA0sEAEO+t+gBAAAA</Binary></Binaries></Meta>' +
    `<Root><Group>${entry('a', 'p')}<Group><Name>g</Name>${entry('b', '{REF:P@T:a}')}</Group></Group></Root></KeePassFile>`,
]

export async function check(input) {
  if (isKdbx(input)) {
    const file = Buffer.from(input)
    const end = file.indexOf(HEADER_END) + HEADER_END.length
    if (file[10] === 4) createHash('sha256').update(file.subarray(0, end)).digest().copy(file, end)
    return checkDatabase(await attempt(() => openKdbx(file, { passphrase: 'pässword 1', limits })))
  }
  if (!Buffer.from(input).includes('KeePassFile')) {
    return checkDatabase(await attempt(() => openKdbx(lockedByKeyFile, { keyFile: input, limits })))
  }
  await checkDatabase(await attempt(() => openContent(input[0] === 0x3c ? VERSION_3 : { version: 4 }, input)))
}

const openContent = async (header, content) =>
  new KdbxDatabase(await readContent(header, content, limits.size), limits.size)

async function checkDatabase(database) {
  if (!database) return
  for (const { path } of database.entries) {
    assert(!/\p{Cc}/u.test(path), 'A path is not printable.')
    await attempt(() => database.toContainer(path))
  }
  for (const { container } of (await attempt(() => database.toContainers())) ?? []) {
    const again = await (await openContent({ version: 4 }, writeContent([container]))).toContainer()
    assert(again.container.equals(container), 'A container changes when it is exported and imported.')
  }
}
