import { readdirSync, readFileSync } from 'node:fs'

const FOLDERS = ['vectors', 'go-sdk', 'pki', 'inputs']

/** The frozen samples as `{ 'folder/file': base64 }`, which can be sent to a runtime that has no files. */
export function readSamples() {
  const url = (path) => new URL(`../../testdata/${path}`, import.meta.url)
  const paths = FOLDERS.flatMap((folder) => readdirSync(url(folder)).map((file) => `${folder}/${file}`))
  return Object.fromEntries(paths.map((path) => [path, readFileSync(url(path), 'base64')]))
}
