import { readFileSync } from 'node:fs'
import { parsePrivateKey } from '@eraf/keys'
import '@eraf/vrf'
import { fromHex } from '../../../testdata/index.js'

export const own = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8')
export const manifest = JSON.parse(own('manifest.json'))

export const word = (value) => BigInt(value).toString(16).padStart(64, '0')
export const keyOf = (hex, type = 'secp256k1') => parsePrivateKey(fromHex(hex), { type })
export const bytesOf = (hex) => fromHex(hex.slice(2))
