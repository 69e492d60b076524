import { execFileSync } from 'node:child_process'
import { createHash, createHmac, hkdfSync } from 'node:crypto'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Worker } from 'node:worker_threads'
import { generateSecretKey } from '@eraf/core'
import { hkdf, hmac, randomBytes, sha256 } from '@eraf/core/utils'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { scratchFolder, toHex } from '../../../testdata/index.js'
import { SEEDED } from './fixtures.js'

const bytes = fc.uint8Array({ maxLength: 300, size: 'max' })

test('SHA-256, HMAC and HKDF agree with OpenSSL', () =>
  fc.assert(
    fc.property(bytes, bytes, bytes, fc.integer({ min: 1, max: 200 }), (key, a, b, length) => {
      expect(toHex(sha256([a, b]))).toBe(createHash('sha256').update(a).update(b).digest('hex'))
      expect(toHex(hmac(key, [a, b]))).toBe(createHmac('sha256', key).update(a).update(b).digest('hex'))
      expect(toHex(hkdf(key, a, [b], length))).toBe(toHex(hkdfSync('sha256', key, a, b, length)))
    }),
    SEEDED,
  ))

test('SHA-256 is right at every length around its blocks, whatever it hashed before', () => {
  for (let length = 260; length >= 0; length--) {
    const message = randomBytes(length)
    expect(toHex(sha256([message]))).toBe(createHash('sha256').update(message).digest('hex'))
  }
})

test('this run takes the path that it is named after', () => {
  const webRandom = vi.spyOn(globalThis.crypto, 'getRandomValues')
  generateSecretKey()
  expect(webRandom.mock.calls.length).toBe(process.env.ERAF_TEST_PATH === 'portable' ? 1 : 0)
  webRandom.mockRestore()
})

test('no randomness repeats across worker threads and start-up snapshots', async () => {
  const folder = scratchFolder()
  const program = `
    import { generateSecretKey } from '@eraf/core'
    const draw = () => Buffer.from(generateSecretKey()).toString('hex')
    draw()
    const { startupSnapshot } = require('node:v8')
    if (startupSnapshot.isBuildingSnapshot()) startupSnapshot.setDeserializeMainFunction(() => console.log(draw()))
    else require('node:worker_threads').parentPort.postMessage(draw())`
  const stdin = { contents: program, resolveDir: fileURLToPath(new URL('.', import.meta.url)) }
  const script = join(folder, 'draw.cjs')
  writeFileSync(script, buildSync({ stdin, bundle: true, platform: 'node', write: false }).outputFiles[0].text)
  const node = (...args) =>
    execFileSync(process.execPath, ['--snapshot-blob', join(folder, 'blob'), ...args], { stdio: 'pipe' })
  node('--build-snapshot', script)

  const fromWorker = async () => (await once(new Worker(script), 'message'))[0]
  const drawn = [String(node()).trim(), String(node()).trim(), await fromWorker(), await fromWorker()]
  expect(new Set(drawn.filter((hex) => hex.length === 64)).size).toBe(4)
})

test('keys and salts are drawn when they are asked for, so a restored process holds none', () => {
  const program = `
    import crypto from 'node:crypto'
    import { syncBuiltinESMExports } from 'node:module'
    let now = 1
    crypto.randomFillSync = globalThis.crypto.getRandomValues = (bytes) => bytes.fill(now)
    syncBuiltinESMExports()
    const { Container, encryptField, generateSecretKey, seal, secretKey } = await import('@eraf/core')
    await import('@eraf/crypto-aesgcm/register')
    const key = secretKey(generateSecretKey())
    const draw = async () => [
      ...generateSecretKey(),
      ...(await seal(new Container(), { to: [key] })).subarray(7, 39),
      ...(await encryptField('token', '', key)).subarray(2, 34),
    ]
    await draw()
    now = 2
    console.log(new Set(await draw()))`
  const cwd = fileURLToPath(new URL('.', import.meta.url))
  const conditions = process.execArgv.filter((word) => word === '--conditions=eraf-portable')
  const output = execFileSync(process.execPath, [...conditions, '--input-type=module', '-e', program], { cwd })
  expect(String(output)).toBe('Set(1) { 2 }\n')
})

test('no randomness repeats or comes out zeroed across many draws of any length', () => {
  const draws = Array.from({ length: 3000 }, (_, index) => randomBytes(12 + (index % 90)))
  expect(draws.every((bytes, index) => bytes.buffer.byteLength === 12 + (index % 90))).toBe(true)
  const windows = draws.flatMap((bytes) =>
    Array.from(bytes.subarray(11), (_, at) => toHex(bytes.subarray(at, at + 12))),
  )
  expect(new Set([...windows, '00'.repeat(12)]).size).toBe(windows.length + 1)
})
