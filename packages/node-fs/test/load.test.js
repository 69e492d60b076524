import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { armor, ErafError, encode, seal } from '@eraf/core'
import { load, readFileBytes, save, update, watch } from '@eraf/node-fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hexFields, refusal, sample, samplePath } from '../../../testdata/index.js'
import { codeOf, confined, isRoot, keyNumber, NOBODY, outputOf, scratchFile, startChild, withToken } from './support.js'

const keys = [keyNumber(1)]

test('loads a file of the Go SDK by path and by URL', async () => {
  const path = samplePath('go-sdk/device.eraf')
  for (const name of [path, pathToFileURL(path), pathToFileURL(path).href]) {
    expect(encode(await load(name))).toEqual(sample('go-sdk/device.eraf'))
  }
})

test('with keys the file must be sealed, and without it must be plain', async () => {
  const { file } = scratchFile()
  writeFileSync(file, armor(await seal(withToken('t'), { to: keys, context: 'c' })))
  expect((await load(file, { keys, context: 'c' })).text('token')).toBe('t')
  expect(await codeOf(() => load(file, { keys }))).toBe('no_matching_key')
  expect(await codeOf(() => load(file))).toBe('sealed')
  writeFileSync(file, armor(withToken('plain')))
  expect((await load(file)).text('token')).toBe('plain')
  expect(await codeOf(() => load(file, { keys }))).toBe('not_sealed')
  expect(await codeOf(() => load(file, { context: 'c' }))).toBe('invalid_argument')
  expect(await codeOf(() => load(file, { keys: [] }))).toBe('not_sealed')
})

test.each([0, 1, 8191, 8192, 8193, 32768, 8 * 2 ** 20])('reads %i bytes into a buffer of their own', async (size) => {
  const { file } = scratchFile()
  writeFileSync(file, Buffer.alloc(size, 'abcdefg'))
  const bytes = await readFileBytes(file)
  expect(readFileSync(file).equals(bytes)).toBe(true)
  expect(bytes.buffer.byteLength).toBe(size)
})

test('stops at the limit, also on an endless device', async () => {
  const { file } = scratchFile()
  writeFileSync(file, 'four')
  expect(await readFileBytes(file, { maxBytes: 4 })).toHaveLength(4)
  expect(await codeOf(() => readFileBytes(file, { maxBytes: 3 }))).toBe('too_large')
  expect(await codeOf(() => readFileBytes(file, { maxBytes: Number.NaN }))).toBe('invalid_argument')
  expect(await codeOf(() => load('/dev/zero'))).toBe('too_large')
  writeFileSync(file, new Uint8Array(8 * 2 ** 20 + 1))
  expect(await codeOf(() => readFileBytes(file))).toBe('too_large')
})

test('reads a FIFO', async () => {
  const { file } = scratchFile()
  execFileSync('mkfifo', [file])
  const [bytes] = await Promise.all([readFileBytes(file), writeFile(file, 'x'.repeat(200_000))])
  expect(bytes).toHaveLength(200_000)
})

test('reads /dev/stdin when it is a socket, and stops when it is endless', async () => {
  const job = { action: 'read', file: '/dev/stdin' }
  const { child, done } = startChild(job)
  child.stdin.end('piped')
  expect((await done).output).toBe('piped\ndone')
  expect(await outputOf(job, ['sh', '-c', 'yes 2>/dev/null | "$@"', 'sh'])).toBe('too_large')
})

test('a fault names the path, printably, and keeps the system error', async () => {
  const { folder } = scratchFile()
  const error = await refusal(() => load(join(folder, 'a\x1b[2J')))
  expect(error).toMatchObject({ code: 'file_not_found', cause: { code: 'ENOENT' } })
  expect(error.reason).toBe(`Cannot read ${folder}/a\\u{1b}[2J: there is no such file or folder.`)
  expect(await refusal(() => load(folder))).toMatchObject({
    code: 'io_error',
    reason: expect.stringMatching(/folder\.$/),
  })
})

const pem = readFileSync(samplePath('pki/p256.key'), 'utf8')
const base64 = pem.replace(/-.*-|\s/g, '')
test.each([
  ['armor', armor(withToken('a token of some length'))],
  ['a container in base64', Buffer.from(encode(withToken('a token of some length'))).toString('base64')],
  ['PEM', pem],
  ['PEM on one line', pem.replaceAll('\n', '\\n')],
  ['DER in base64', base64],
  ['a JWK', `{"kty":"oct","k":"${base64.slice(40, 83)}"}`],
  ['a secret key', `eraf_key_${'a1'.repeat(32)}`],
  ['an age identity', `AGE-SECRET-KEY-1${'QPZRY9X8GF'.repeat(6)}`],
  ['a key in hex', 'c0ffee01'.repeat(8)],
])('%s in place of a path is in no error', async (_, content) => {
  const watched = new Promise((_, reject) => {
    const watcher = watch(content, () => {}, { onError: (error) => watcher.close() ?? reject(error) })
  })
  const calls = [() => watched, () => load(content), () => update(content, () => {}), () => save(`${content}\n/a`, 'x')]
  for (const call of calls) {
    const logged = inspect(await refusal(call))
    expect(logged).toContain("looks like a file's content")
    expect(logged).not.toContain(content.slice(30, 50))
  }
})

test.each([
  '/Users/Alice/Projects/Fleet2/devices/gateway7/current',
  `${'c0ffee01'.repeat(8)}.eraf`,
  'eraf_key_prod.txt',
])('the path %s is named', async (path) => expect((await refusal(() => load(path))).reason).toContain(path))

test('a file that may not be read is permission_denied', async () => {
  const { file } = scratchFile()
  writeFileSync(file, 'x', { mode: 0 })
  expect(await outputOf({ action: 'read', file, user: isRoot && NOBODY })).toBe('permission_denied EACCES')
})

test("so is a file that the runtime's permissions withhold", async () => {
  const { file } = scratchFile()
  writeFileSync(file, 'x')
  expect(await outputOf({ action: 'save', file }, confined())).toBe('permission_denied ERR_ACCESS_DENIED')
})

test.each([[undefined], [''], [0], ['a\0b'], [new URL('data:,x')], [{}]])('refuses the path %j', async (path) => {
  expect(await codeOf(() => load(path))).toBe('invalid_argument')
})

test('a damaged sealed file gives its right content or an ErafError', async () => {
  const { file } = scratchFile()
  const container = withToken('secret')
  const sealed = await seal(container, { to: keys })
  const damage = fc.tuple(fc.nat(sealed.length), fc.nat(8), fc.uint8Array({ maxLength: 8 }))
  const property = fc.asyncProperty(damage, async ([at, dropped, added]) => {
    writeFileSync(file, Buffer.concat([sealed.subarray(0, at), added, sealed.subarray(at + dropped)]))
    const result = await load(file, { keys }).catch((error) => error)
    if (!(result instanceof ErafError)) expect(hexFields(result)).toEqual(hexFields(container))
  })
  await fc.assert(property, { seed: 1, numRuns: 100 })
})
