// The conformance run. It and its cases use only what every runtime has.
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import '@eraf/keys/register'
import { fromBase64 } from '@eraf/core/utils'
import { certificateCases } from './cases/certificates.js'
import { chainCases, legacyCases, merkleCases } from './cases/chains.js'
import { configFileCases } from './cases/config-files.js'
import { containerCases } from './cases/containers.js'
import { configValueCases, kdbxCases, vrfCases, walletCases } from './cases/formats.js'
import { keyCases } from './cases/keys.js'
import { fdoCases, opcuaCases, openspaCases } from './cases/protocols.js'
import { vectorCases } from './cases/vectors.js'

const EVERYWHERE = [
  vectorCases,
  containerCases,
  keyCases,
  certificateCases,
  configValueCases,
  kdbxCases,
  walletCases,
  vrfCases,
  chainCases,
  merkleCases,
  legacyCases,
  configFileCases,
  fdoCases,
  opcuaCases,
  openspaCases,
]

/** Runs every case, and returns `{ name, error }` for each; `error` only if it failed. */
export async function runSuite(samples, moreCases = []) {
  const bytes = (path) => fromBase64(samples[path])
  const text = (path) => new TextDecoder().decode(bytes(path))
  const sample = { bytes, text, json: (path) => JSON.parse(text(path)) }

  const cases = []
  for (const declare of [...EVERYWHERE, ...moreCases]) {
    declare((name, run) => cases.push({ name, run }), sample)
  }
  const results = []
  for (const { name, run } of cases) {
    try {
      await run()
      results.push({ name })
    } catch (error) {
      results.push({ name, error: `${error}\n${error?.stack}` })
    }
  }
  return results
}
