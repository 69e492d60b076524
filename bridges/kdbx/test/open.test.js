import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { inspect } from 'node:util'
import { Container, ErafError } from '@eraf/core'
import { isKdbx, openKdbx } from '@eraf/kdbx'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { hasShared, refusal, sample, scratchFolder, sharedJson, sharedPath } from '../../../testdata/index.js'
import {
  build,
  databaseOf,
  document,
  entry,
  hasKeepassxc,
  keepassxc,
  open,
  own,
  PASSWORD,
  u32,
  u64,
} from './support.js'

const SAMPLES = ['v3-aes.kdbx', 'v4-aes-kdf.kdbx', 'v4-chacha-argon2d.kdbx']
const PATHS = ['Servers/clone', 'Servers/Büro/gateway']
const gateway = new Container({ identifier: 'gateway', username: 'alice', password: '<s3cret> & 🔑' })
const paths = (database) => database.entries.map(({ path }) => path)
const codeOf = async (call) => (await refusal(call)).code

test('the hint for a wrong password says how to give a key file', async () => {
  const error = await refusal(() => open(own('v4-aes-kdf.kdbx'), { passphrase: 'other' }))
  expect(error.hint).toContain('a key file (--source-key)')
})

describe.each(SAMPLES)("KeePassXC's %s", (name) => {
  test('lists entries without the recycle bin and history, and converts them', async () => {
    const file = own(name)
    const database = await open(file)
    expect(file).toEqual(own(name))
    expect(paths(database)).toEqual(PATHS)
    const [clone, original] = await database.toContainers()
    expect([[...original.container.named.keys()], original.skipped]).toEqual([['Notes', 'URL', 'readme.txt'], []])
    expect(original.container.named.text('readme.txt')).toBe('hello\n')
    for (const { container } of [clone, original]) container.named.clear()
    expect(original.container.equals(gateway)).toBe(true)
    expect(clone.container.equals(gateway.clone().set('identifier', 'clone'))).toBe(true)
    expect(Buffer.from(database.attachment('gateway', 'readme.txt')).toString()).toBe('hello\n')
    expect(
      inspect([database, original], { depth: 9, showHidden: true }) + JSON.stringify([database, original]),
    ).not.toContain('s3cret')
    database.wipe()
    expect([database.entries, original.container.equals(gateway)]).toEqual([[], true])
  })

  test('tells a wrong password from damage', async () => {
    expect(await codeOf(() => open(own(name), { passphrase: 'other' }))).toBe('wrong_passphrase')
    const file = own(name)
    file[file.length - 200] ^= 1
    expect(await codeOf(() => open(file))).toBe('malformed')
    expect(await codeOf(() => open(own(name).subarray(0, -100)))).toBe('truncated')
  })

  test('a changed or cut file gives the right entry or an ErafError', async () => {
    const limits = { aesRounds: 100_000 }
    const property = fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 0, max: 255 }),
      fc.boolean(),
      async (at, mask, early) => {
        const file = own(name)
        const index = at % (early ? 330 : file.length)
        file[index] ^= mask
        const read = async () =>
          (await (await open(mask ? file : file.subarray(0, index), { limits })).toContainer('gateway')).container
        const result = await read().catch((error) => error)
        expect(result instanceof ErafError || result.equals(gateway)).toBe(true)
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 150 })
  })
})

test('no damaged byte of a KDBX 4 file passes, or is blamed on the password', async () => {
  const file = build(document(entry({ Title: 'a' })))
  for (const index of file.keys()) {
    const code = await codeOf(() => open(file.map((byte, at) => (at === index ? byte ^ 1 : byte))))
    expect(['malformed', 'truncated', ...(index < 12 ? ['not_kdbx', 'unsupported'] : [])]).toContain(code)
  }
})

test('damage to the first bytes of a KDBX 3 body is not blamed on the password', async () => {
  const start = own('v3-aes.kdbx').indexOf('\r\n\r\n') + 4
  for (const offset of [0, 16, 32]) {
    const file = own('v3-aes.kdbx')
    file[start + offset] ^= 1
    expect(await codeOf(() => open(file))).toBe('malformed')
  }
})

describe('keys', () => {
  test.each(['xml-1', 'raw', 'hex', 'hex-line', 'other-xml'])('a password with the key file %s', async (name) => {
    const [file, keyFile] = [own(`${name}.kdbx`), own(`${name}.key`)]
    expect(paths(await open(file, { keyFile, passphrase: async () => PASSWORD }))).toEqual(PATHS)
    expect(keyFile).toEqual(own(`${name}.key`))
    expect((await refusal(() => open(file))).hint).toContain('key file')
    expect((await refusal(() => openKdbx(file, { keyFile }))).hint).toContain('password')
  })

  test('a key file alone asks for no password, however an editor saved it', async () => {
    const passphrase = vi.fn()
    const text = `\ufeff${own('xml-2.key').toString().replaceAll('\n', '\r\n')}`
    for (const keyFile of [own('xml-2.key'), Buffer.from(text), Buffer.from(text, 'utf16le')]) {
      expect(paths(await openKdbx(own('xml-2.kdbx'), { keyFile, passphrase }))).toEqual(PATHS)
    }
    expect(passphrase).not.toHaveBeenCalled()
  })

  test('a damaged key file is named as such', async () => {
    const mistyped = own('xml-2.key')
      .toString()
      .replace(/\t[0-9A-F]{8}/, '\t00000000')
    for (const keyFile of [mistyped, ''])
      expect(await codeOf(() => open(own('xml-2.kdbx'), { keyFile }))).toBe('invalid_key')
  })

  test('the password may compose its accents differently, and cannot be left out', async () => {
    expect(paths(await open(own('v3-aes.kdbx'), { passphrase: PASSWORD.normalize('NFD') }))).toEqual(PATHS)
    expect(await codeOf(() => openKdbx(own('v3-aes.kdbx')))).toBe('passphrase_required')
  })

  test('progress rises from 0 to 1', async () => {
    const fractions = []
    await open(own('v4-aes-kdf.kdbx'), { onProgress: (fraction) => fractions.push(fraction) })
    expect(fractions).toEqual([0, 32_768 / 70_001, 65_536 / 70_001, 1])
  })

  test.skipIf(!hasKeepassxc)('a new database with the millions of rounds that KeePassXC picks', async () => {
    const path = join(scratchFolder(), 'new.kdbx')
    keepassxc(['db-create', '-p', '-t', '100', path], `${PASSWORD}\n${PASSWORD}\n`)
    keepassxc(['add', '-u', 'bob', path, 'only'])
    expect((await (await open(readFileSync(path))).toContainer()).container.text('username')).toBe('bob')
  })
})

describe('refusals', () => {
  const argon2 = {
    $UUID: Buffer.from('ef636ddf8c29444b91f7a9a403e30a0c', 'hex'),
    M: u64(65_536),
    I: u64(1),
    P: u32(1),
    V: u32(19),
  }

  test.each([
    ['cost_too_high', /AES-KDF rounds/, { kdf: { R: u64(1_000_000_001) } }],
    ['cost_too_high', /memory,/, { kdf: { ...argon2, M: u64(2 ** 31) } }],
    ['cost_too_high', /passes/, { kdf: { ...argon2, I: u64(2n ** 63n) } }],
    ['malformed', /settings/, { kdf: { ...argon2, P: u32(0) } }],
    ['unsupported', /key derivation/, { kdf: { $UUID: Buffer.alloc(16) } }],
    ['unsupported', /AES-128.*KeePassXC.*AES/, { cipher: '61ab05a1946441c38d743a563df8dd35' }],
  ])('%s for %s, before the password is asked for', async (code, message, settings) => {
    const passphrase = vi.fn()
    const error = await refusal(() => open(build('', settings), { passphrase }))
    expect([error.code, passphrase.mock.calls]).toEqual([code, []])
    expect(error.message).toMatch(message)
  })

  test('other files', async () => {
    const old = Buffer.from('03d9a29a65fb4bb503000000', 'hex')
    expect([own('v3-aes.kdbx'), old, sample('pki/root.crt'), new Uint8Array()].map(isKdbx)).toEqual([
      true,
      true,
      false,
      false,
    ])
    expect(await codeOf(() => open(sample('pki/root.crt')))).toBe('not_kdbx')
    expect((await refusal(() => open(old))).reason).toContain('KeePass 1')
  })

  test('sizes', async () => {
    const file = build(document(''), { binaries: [Buffer.alloc(2 ** 22)] })
    expect((await open(file)).entries).toEqual([])
    expect((await refusal(() => open(file, { limits: { size: 2 ** 20 } }))).reason).toContain('decompressed')
    expect(await codeOf(() => open(file, { limits: { size: 100 } }))).toBe('too_large')
    expect(await codeOf(() => open(file, { limits: { size: Number.NaN } }))).toBe('invalid_argument')
    expect(await codeOf(() => databaseOf('<a/>'.repeat(4_000_001)))).toBe('too_large')
    expect(await codeOf(() => databaseOf('<Group>'.repeat(1100) + '</Group>'.repeat(1100)))).toBe('too_large')
    const shared = entry({}, { attachments: { 'eraf-tag.bin': 0 } }).repeat(30)
    const database = await open(build(document(shared), { binaries: [Buffer.alloc(60_000)] }), {
      limits: { size: 2 ** 20 },
    })
    expect(await codeOf(() => database.toContainers())).toBe('too_large')
  })

  test.each([
    `<!DOCTYPE a [<!ENTITY e "hunter2">]>${document(entry({ Title: '&e;' }))}`,
    document('<hunter2>'),
    document('<a>'.repeat(100_000)),
    '<hunter2/>',
    Buffer.of(0xff),
  ])('XML that is not a database, without quoting it (%#)', async (xml) => {
    const error = await refusal(() => open(build(xml)))
    expect(error.code).toBe('malformed')
    expect(inspect(error)).not.toContain('hunter2')
  })

  test('changed XML gives containers or an ErafError', async () => {
    const xml = document(
      `<Group><Name>g</Name>${entry({ Title: 't', Password: '{TITLE}' }, { attachments: { a: 0 } })}</Group>`,
    )
    const insert = fc.oneof(
      fc.string({ maxLength: 3 }),
      fc.constantFrom(' Protected="True"', '<Entry/>', '<String/>', '<Binary/>'),
    )
    const property = fc.asyncProperty(fc.nat(xml.length), fc.nat(2), insert, async (at, cut, text) => {
      const reading = open(build(xml.slice(0, at) + text + xml.slice(at + cut))).then((database) =>
        database.toContainers(),
      )
      const result = await reading.catch((error) => error)
      expect(Array.isArray(result) || result instanceof ErafError).toBe(true)
    })
    await fc.assert(property, { seed: 1, numRuns: 300 })
  })
})

describe.skipIf(!hasShared('kdbx'))("gokeepasslib's published databases", () => {
  test('each holds the published entries', async () => {
    const read = (name) => (name ? readFileSync(sharedPath(`kdbx/${name}`)) : undefined)
    const manifest = sharedJson('kdbx/manifest.json')
    expect(manifest.length).toBeGreaterThan(0)
    for (const { file, password, keyFile, entries } of manifest) {
      const database = await openKdbx(read(file), { passphrase: password, keyFile: read(keyFile) })
      const found = (await database.toContainers()).map(({ entry: { path, attachments }, container }) => ({
        path: path.replace(/\/?[^/]*$/, ''),
        title: container.text('identifier'),
        username: container.text('username'),
        password: container.text('password'),
        attachments: attachments.map((name) => ({
          name,
          sha256: createHash('sha256').update(database.attachment(path, name)).digest('hex'),
        })),
      }))
      expect(found).toEqual(entries)
    }
  })
})
