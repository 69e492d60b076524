// The conformance run. It and its cases use only what every runtime has.
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import '@eraf/keys/register'
import { fromBase64 } from '@eraf/core/utils'
import * as certificates from './cases/certificates.js'
import * as chains from './cases/chains.js'
import * as configFiles from './cases/config-files.js'
import * as containers from './cases/containers.js'
import * as fleet from './cases/fleet.js'
import * as formats from './cases/formats.js'
import * as keys from './cases/keys.js'
import * as protocols from './cases/protocols.js'
import * as revocation from './cases/revocation.js'
import * as signatures from './cases/signatures.js'
import * as vectors from './cases/vectors.js'

// checks/test/runtimes.test.js names any group in cases/ that a run has left out.
const EVERYWHERE = Object.assign(
  {},
  vectors,
  containers,
  keys,
  signatures,
  certificates,
  revocation,
  fleet,
  formats,
  configFiles,
  chains,
  protocols,
)

/** Runs every case, and returns `{ group, name, error }` for each; `error` only if it failed. */
export async function runSuite(samples, moreCases = {}) {
  const bytes = (path) => fromBase64(samples[path])
  const text = (path) => new TextDecoder().decode(bytes(path))
  const sample = { bytes, text, json: (path) => JSON.parse(text(path)) }

  const cases = []
  for (const [group, declare] of Object.entries({ ...EVERYWHERE, ...moreCases })) {
    if (group.endsWith('Cases')) declare((name, run) => cases.push({ group, name, run }), sample)
  }
  const results = []
  for (const { run, ...which } of cases) {
    try {
      await run()
      results.push(which)
    } catch (error) {
      results.push({ ...which, error: `${error}\n${error?.stack}` })
    }
  }
  return results
}
