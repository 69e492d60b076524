import { readdirSync, readFileSync } from 'node:fs'

const FOLDERS = {
  vectors: 'testdata/vectors',
  'go-sdk': 'testdata/go-sdk',
  pki: 'testdata/pki',
  inputs: 'testdata/inputs',
  'config-value': 'packages/config-value/test/samples',
  kdbx: 'packages/kdbx/test/samples',
}

/** The samples as `{ 'folder/file': base64 }`, which can be sent to a runtime that has no files. */
export function readSamples() {
  const samples = {}
  for (const [name, path] of Object.entries(FOLDERS)) {
    const folder = new URL(`../../${path}/`, import.meta.url)
    for (const file of readdirSync(folder)) samples[`${name}/${file}`] = readFileSync(new URL(file, folder), 'base64')
  }
  return samples
}
