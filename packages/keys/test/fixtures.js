import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { Container, ErafError } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import '@eraf/keys/register'
import { expect } from 'vitest'
import { refusal, sampleText } from '../../../testdata/index.js'

export const TYPES = ['ed25519', 'x25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa', 'xwing']
export const SIGNERS = TYPES.filter((type) => !type.startsWith('x'))
export const ECDSA = ['p256', 'p384', 'p521', 'secp256k1']

export const privatePem = (type) => sampleText(`pki/${type}.key`)
export const publicPem = (type) => sampleText(`pki/${type}.pub`)
export const privateKeyOf = (type) => parsePrivateKey(privatePem(type))
export const publicKeyOf = (type) => parsePublicKey(publicPem(type))
export const ownSample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8')
export const device = () => new Container({ version: '1.2.3', identifier: 'gateway-7', token: 'tok_123' })

/** A DER element, for building inputs that no tool would write. */
export function der(tag, ...content) {
  const body = Buffer.concat(content.map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)))
  const length = body.length < 128 ? [body.length] : [0x82, body.length >> 8, body.length & 255]
  return Buffer.concat([Buffer.of(tag, ...length), body])
}

export async function expectRefusal(call, code, pattern = /./) {
  const error = await refusal(call)
  expect(error).toBeInstanceOf(ErafError)
  expect(error.code, error.message).toBe(code)
  expect(error.message).toMatch(pattern)
}

export const hasTool = (name) => spawnSync(name, ['--unknown-option']).error === undefined
export const run = (tool, args, options) => execFileSync(tool, args, { stdio: 'pipe', ...options })

/** Runs a module in a new process, on the same path (native or portable) as this one, and returns its output. */
export function runModule(source, flags = []) {
  const conditions = process.env.ERAF_TEST_PATH === 'portable' ? ['--conditions=eraf-portable'] : []
  const args = [...conditions, ...flags, '--input-type=module', '-e', source]
  return run(process.execPath, args, { cwd: new URL('.', import.meta.url), encoding: 'utf8', timeout: 100_000 }).trim()
}
