import { readFileSync } from 'node:fs'
import { parsePrivateKey } from '@eraf/keys'
import '@eraf/wallet'
import { fromHex, refusal, toHex } from '../../../testdata/index.js'

export const own = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8')
export const { secret, passphrase, files, presale, ecies } = JSON.parse(own('manifest.json'))

export const keyOf = (hex, type = 'secp256k1') => parsePrivateKey(fromHex(hex.padStart(64, '0')), { type })
export const secretIn = async (container) => toHex((await parsePrivateKey(container.get('privateKey'))).toRaw())

/** A sample's JSON after `change` has edited it. */
export function edited(name, change) {
  const json = JSON.parse(own(name))
  change(json)
  return JSON.stringify(json)
}

export function mustNotAsk() {
  throw new Error('The passphrase was asked for.')
}

/** A cost that keeps a test quick. */
export const kdf = { name: 'scrypt', n: 16, r: 8, p: 1 }

export const chains = JSON.parse(own('other-chains.json'))
export const codeOf = async (call) => (await refusal(call)).code
