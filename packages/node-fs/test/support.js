import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Container, ErafError, secretKey } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { expect, onTestFinished } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'

export const CHILD = fileURLToPath(new URL('child.js', import.meta.url))
export const isRoot = process.geteuid?.() === 0
export const NOBODY = 65534

/** Key 1 is also the one that child processes use. */
export const keyNumber = (number) => secretKey(new Uint8Array(32).fill(number))
export const withToken = (token) => new Container({ token })
export const PLAIN = { plain: true }
export const append = (text) => (bytes) => `${Buffer.from(bytes)}${text}`
export const textOf = (path) => readFileSync(path, 'utf8')
export const modeOf = (path) => statSync(path).mode & 0o7777
export const everythingIn = (folder) => readdirSync(folder, { recursive: true }).sort()

/** An empty folder, and a name in it. */
export function scratchFile() {
  const folder = scratchFolder()
  return { folder, file: join(folder, 'a.eraf') }
}

export async function codeOf(call) {
  const error = await refusal(call)
  expect(error).toBeInstanceOf(ErafError)
  return error.code
}

/** Runs child.js on a job. `said(text)` waits for that output; `done` for the end. */
export function startChild(job, prefix = []) {
  const [command, ...args] = [...prefix, process.execPath, CHILD, JSON.stringify(job)]
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] })
  onTestFinished(() => child.kill('SIGKILL'))
  let output = ''
  child.stdout.on('data', (chunk) => {
    output += chunk
  })
  const said = async (text) => {
    while (!output.includes(text)) await once(child.stdout, 'data')
  }
  const done = once(child, 'close').then(([status, signal]) => ({ status, signal, output: output.trim() }))
  return { child, said, done }
}

const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission'
/** A prefix that runs the child under Node's permission model. */
export const confined = (...grants) => [
  'env',
  `NODE_OPTIONS=${PERMISSION} --no-warnings --allow-fs-read=* ${grants.join(' ')}`,
]

export const outputOf = async (job, prefix) => (await startChild(job, prefix).done).output
