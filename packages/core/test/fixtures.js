import { Container, FIELDS, generateSecretKey, secretKey } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import fc from 'fast-check'
import { refusal } from '../../../testdata/index.js'

export const TOKEN = 'tok_5ecret_value'
export const CHEAP = { memoryKiB: 8, passes: 1, lanes: 1 }
export const SEEDED = { seed: 2026, numRuns: 300 }

export const device = () => new Container({ version: '1.2.3', identifier: 'gateway-7', token: TOKEN })
export const newKey = (name) => secretKey(generateSecretKey(), { name })
export const codeOf = async (call) => (await refusal(call)).code
export const isZero = (bytes) => bytes.length > 0 && bytes.every((byte) => byte === 0)

export const anyContainer = fc
  .record(
    {
      version: fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255)).map((parts) => parts.join('.')),
      named: fc.dictionary(fc.stringMatching(/^[A-Z_][\w.-]{0,9}$/), fc.uint8Array({ maxLength: 40 }), { maxKeys: 4 }),
      ...Object.fromEntries(FIELDS.map((field) => [field, fc.uint8Array({ maxLength: 40 })])),
    },
    { requiredKeys: [] },
  )
  .map((init) => new Container(init))
