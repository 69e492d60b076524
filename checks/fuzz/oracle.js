// What every target shares: its samples, and the rule that bad input gets an ErafError and nothing else.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ErafError } from '@eraf/core'

/** The result of a reader, or `undefined` if it refuses properly. Any other exception is a finding. */
export function attempt(read) {
  try {
    const result = read()
    return result instanceof Promise ? result.catch(checkRefusal) : result
  } catch (error) {
    return checkRefusal(error)
  }
}

function checkRefusal(error) {
  if (!(error instanceof ErafError)) throw error
  assert(error.code && error.reason && error.hint, 'A refusal lacks its code, reason or hint.')
  assert(!/[\p{Cc}\p{Cf}]/u.test(error.message), 'A refusal holds a control character.')
  return undefined
}

export function assertSameBytes(actual, expected, what) {
  assert(Buffer.compare(actual, expected) === 0, what)
}

export const fromHex = (hex) => new Uint8Array(Buffer.from(hex, 'hex'))

// A bundled target no longer knows where it came from, so paths start at the repository, where run.js starts it.
export const readSample = (path) => new Uint8Array(readFileSync(path))
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
export const readSamples = (folder, pattern) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => readSample(join(folder, name)))
