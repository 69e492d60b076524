// Nothing is registered here: the call must work in a program that imports only it.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Container, createRegistry, defaultRegistry, encode, parseSecretKey, seal, secretKey } from '@eraf/core'
import { xchacha20Poly1305 } from '@eraf/crypto-chacha'
import { loadSecrets } from '@eraf/node-fs'
import { passphrase } from '@eraf/passphrase'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { refusal, samplePath, scratchFolder } from '../../../testdata/index.js'

const KEY = `eraf_key_${'a1'.repeat(32)}\n`
const registry = createRegistry([xchacha20Poly1305])

function fileWith(content, name = 'app.eraf') {
  const path = join(scratchFolder(), name)
  writeFileSync(path, content)
  return path
}
const sealed = async (named, to = secretKey(parseSecretKey(KEY))) =>
  fileWith(await seal(new Container({ named }), { to: [to], registry }))

beforeEach(() => {
  for (const name of ['ERAF_KEY', 'ERAF_KEY_FILE', 'ERAF_PASSPHRASE']) vi.stubEnv(name, '')
})
afterEach(() => vi.unstubAllEnvs())

test('gives the variables of several files, and changes nothing', async () => {
  const files = [await sealed({ API_KEY: 'k', 'db.password': 'p' }), await sealed({ PORT: '80', OLD: '' })]
  const options = { keyFile: fileWith(KEY), env: { PGPASSWORD: 'db.password' }, omit: ['OLD'] }
  expect(await loadSecrets(files, options)).toEqual({ API_KEY: 'k', PGPASSWORD: 'p', PORT: '80' })
  expect([process.env.API_KEY, defaultRegistry.list()]).toEqual([undefined, []])
})

test.each(['ERAF_KEY', 'ERAF_KEY_FILE', 'ERAF_PASSPHRASE'])(
  '%s opens a file, and refuses a plain one',
  async (name) => {
    const cost = { memoryKiB: 64, passes: 1, lanes: 1 }
    const file = await sealed({ A: '1' }, name === 'ERAF_PASSPHRASE' ? passphrase('words', cost) : undefined)
    const plain = fileWith(encode(new Container({ named: { A: 'planted' } })))
    expect(await refusal(() => loadSecrets(file))).toMatchObject({
      code: 'sealed',
      hint: expect.stringContaining(name),
    })
    expect(await loadSecrets(plain)).toEqual({ A: 'planted' })
    vi.stubEnv(name, { ERAF_KEY: KEY, ERAF_KEY_FILE: fileWith(KEY), ERAF_PASSPHRASE: 'words' }[name])
    expect(await loadSecrets(file)).toEqual({ A: '1' })
    expect(await refusal(() => loadSecrets([file, plain]))).toMatchObject({
      code: 'not_sealed',
      reason: expect.stringContaining(plain),
    })
  },
)

test("refuses a name that runs code, two values for a name, the Go SDK's ciphertext and an unknown option", async () => {
  const keys = [secretKey(parseSecretKey(KEY))]
  const codeOf = async (files, options) => (await refusal(() => loadSecrets(files, options))).code
  expect(await codeOf(await sealed({ NODE_OPTIONS: '-r x' }), { keys })).toBe('unsafe_variable')
  expect(await codeOf([await sealed({ A: '1' }), await sealed({ A: '2' })], { keys })).toBe('variable_conflict')
  expect(await codeOf(samplePath('go-sdk/device-aes256.eraf'))).toBe('go_encrypted')
  expect(await codeOf(await sealed({ A: '1' }), { keyfile: 'a' })).toBe('invalid_argument')
  expect((await refusal(() => loadSecrets('a.eraf', { keyFile: KEY }))).message).not.toContain('a1a1')
})
