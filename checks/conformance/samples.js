import { sign } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'

const FOLDERS = {
  vectors: 'testdata/vectors',
  'go-sdk': 'testdata/go-sdk',
  pki: 'testdata/pki',
  inputs: 'testdata/inputs',
  keys: 'packages/keys/test/samples',
  sm2: 'bridges/sm2/test/samples',
  'config-value': 'bridges/config-value/test/samples',
  fdo: 'bridges/fdo/test/samples',
  opcua: 'bridges/opcua/test/samples',
  openspa: 'bridges/openspa/test/samples',
  kdbx: 'bridges/kdbx/test/samples',
  wallet: 'bridges/wallet/test/samples',
  merkle: 'bridges/merkle/test/samples',
  legacy: 'bridges/legacy/test/samples',
}

/** OpenSSL's signatures with every hash, since a runtime may call a pairing that it lacks a bad signature. */
function signatures() {
  return ['p256', 'p384', 'p521', 'secp256k1', 'rsa'].flatMap((type) => {
    const key = readFileSync(new URL(`../../testdata/pki/${type}.key`, import.meta.url))
    return ['SHA-256', 'SHA-384', 'SHA-512'].map((hash) => ({
      type,
      hash,
      hex: sign(hash, Buffer.of(1), key).toString('hex'),
    }))
  })
}

/** The samples as `{ 'folder/file': base64 }`, which can be sent to any runtime. */
export function readSamples() {
  const samples = { 'signatures.json': btoa(JSON.stringify(signatures())) }
  for (const [name, path] of Object.entries(FOLDERS)) {
    const folder = new URL(`../../${path}/`, import.meta.url)
    for (const file of readdirSync(folder)) samples[`${name}/${file}`] = readFileSync(new URL(file, folder), 'base64')
  }
  return samples
}
