// How tests reach the frozen samples in this folder, and published values that are kept outside the repository.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const samplePath = (name) => fileURLToPath(new URL(name, import.meta.url))
export const sample = (name) => new Uint8Array(readFileSync(samplePath(name)))
export const sampleText = (name) => readFileSync(samplePath(name), 'utf8')
export const sampleJson = (name) => JSON.parse(sampleText(name))

/** Use with `describe.skipIf(!hasShared(folder))`, so that the skip is visible. */
export const sharedPath = (name) => samplePath(`../../shared/data/${name}`)
export const hasShared = (name) => existsSync(sharedPath(name))
export const sharedJson = (name) => JSON.parse(readFileSync(sharedPath(name), 'utf8'))

export const fromHex = (hex) => new Uint8Array(Buffer.from(hex, 'hex'))
export const toHex = (bytes) => Buffer.from(bytes).toString('hex')

/** The fields that are set, in hex, as the manifests give them. */
export const hexFields = (container) =>
  Object.fromEntries(Object.keys(container.toJSON().fields).map((field) => [field, toHex(container.get(field))]))

/** The named fields in hex, as the vectors give them. */
export const hexNamed = ({ named }) => Object.fromEntries(Array.from(named, ([name, value]) => [name, toHex(value)]))

/** The error that a call throws or rejects with. Fails if there is none. */
export async function refusal(call) {
  try {
    await call()
  } catch (error) {
    return error
  }
  throw new Error('Expected a refusal, and the call succeeded.')
}

/** An empty folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'eraf-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}
