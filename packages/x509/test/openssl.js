// Makes and judges certificates with OpenSSL, in a folder of its own.
import { spawnSync } from 'node:child_process'
import { createPublicKey, generateKeyPairSync, randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'

export const hasOpenssl = /^OpenSSL [3-9]/.test(spawnSync('openssl', ['version'], { encoding: 'utf8' }).stdout ?? '')

export const CA = ['basicConstraints=critical,CA:TRUE', 'keyUsage=critical,keyCertSign']
export const LEAF = ['basicConstraints=CA:FALSE']

export function newKey(type = 'ec', options = { namedCurve: 'P-256' }) {
  return generateKeyPairSync(type, options).privateKey.export({ type: 'pkcs8', format: 'pem' })
}

/** One workbench for all the tests of a `describe`. Call the result in `beforeAll`. */
export function sharedWorkbench() {
  const folder = join(tmpdir(), `eraf-test-${randomUUID()}`)
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return () => {
    mkdirSync(folder)
    return workbench(folder)
  }
}

export function workbench(folder = scratchFolder()) {
  let count = 0
  const file = (content) => {
    const path = join(folder, `file-${count++}`)
    writeFileSync(path, content)
    return path
  }
  const attempt = (...args) => spawnSync('openssl', args, { encoding: 'utf8', input: '' })
  const run = (...args) => {
    const { status, stdout, stderr } = attempt(...args)
    if (status !== 0) throw new Error(`openssl ${args[0]} failed: ${stderr}`)
    return stdout
  }
  const output = (...args) => {
    const path = file('')
    run(...args, '-out', path)
    return new Uint8Array(readFileSync(path))
  }
  const config = file('[req]\ndistinguished_name=dn\n[dn]\n')
  const request = (subject, key, ...args) =>
    run('req', '-new', '-utf8', '-config', config, '-subj', subject, '-key', file(key), ...args)

  /** A certificate and its key. It is self-signed without an issuer, and version 1 without extensions. */
  function make(name, issuer, extensions, { key = newKey(), days = 30, serial, args = [] } = {}) {
    const subject = name.startsWith('/') ? name : `/CN=${name}`
    const publicKey = createPublicKey(key).export({ type: 'spki', format: 'pem' })
    // Only `req` takes a subject as UTF-8.
    const source = /^[ -~]*$/.test(subject)
      ? ['-new', '-subj', subject, '-force_pubkey', file(publicKey)]
      : ['-req', '-in', file(request(subject, key))]
    const signer = issuer ? ['-CA', file(issuer.pem), '-CAkey', file(issuer.key)] : ['-key', file(key)]
    const extensionFile = extensions ? ['-extfile', file(extensions.join('\n'))] : []
    const number = ['-set_serial', serial ?? String(count)]
    return {
      key,
      pem: run('x509', ...source, '-days', String(days), ...number, ...signer, ...extensionFile, ...args),
    }
  }

  /** Level 2 is what refuses SHA-1 and RSA below 2048 bits. */
  function verify([leaf, ...rest], roots, ...args) {
    const untrusted = rest.length > 0 ? ['-untrusted', file(rest.join(''))] : []
    const trust = ['-no-CApath', '-no-CAstore', '-CAfile', file(roots)]
    const { status, stdout, stderr } = attempt(
      'verify',
      '-auth_level',
      '2',
      ...trust,
      ...untrusted,
      ...args,
      file(leaf),
    )
    return { ok: status === 0, said: stdout + stderr }
  }

  return { file, attempt, run, output, request, make, verify }
}
