import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:https'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { invite, openAuthority, openFolderRecord } from '@eraf/ca'
import { serve } from '@eraf/est'
import { generateKey } from '@eraf/keys'
import { createAuthority, createRequest, parseCertificates } from '@eraf/x509'
import { expect, onTestFinished, vi } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'
import { freePort } from '../../../testdata/loopback.js'

export { freePort }

export const BIN = fileURLToPath(new URL('../../cli/bin/eraf.cjs', import.meta.url))
export const SECOND = 1 / 86_400

export const until = (isSo) => vi.waitUntil(isSo, { timeout: 90_000, interval: 50 })

/** A new CA with a whole record. `isIntermediate` makes it as the guide does: under a root, with no CA below it. */
export async function newAuthority({ name = 'Devices', record, isIntermediate = false, ...options } = {}) {
  const parent = isIntermediate ? await createAuthority({ name: `${name} Root` }) : undefined
  const container = await createAuthority({ name, parent, ...options })
  record ??= await openFolderRecord(join(scratchFolder(), 'issued'))
  const authority = await openAuthority(container, { record, begin: true })
  await authority.begin()
  return { authority, container, record, root: container.text('rootCertificate') }
}

/** One HTTPS request, as a client that is not ours would make it. */
export async function call(url, { body, ...options }) {
  const headers = { ...(body !== undefined && { 'content-type': 'application/pkcs10' }), ...options.headers }
  const sending = request(url, { method: body === undefined ? 'GET' : 'POST', agent: false, ...options, headers })
  const [response] = await once(sending.end(body), 'response')
  const bytes = await buffer(response)
  const { statusCode: status, headers: got } = response
  const isCertified = status === 200 && got['content-type'].startsWith('application/pkcs7-mime')
  const certificates = isCertified ? parseCertificates(Buffer.from(String(bytes), 'base64')) : []
  const { reusedSocket } = sending
  return {
    status,
    code: got['eraf-code'],
    headers: got,
    bytes,
    certificates,
    certificate: certificates[0],
    reusedSocket,
  }
}

/** A new key, and a request for it in base64. */
export async function newRequest(name = 'whatever', options = {}, privateKey = undefined) {
  privateKey ??= (await generateKey('p256')).privateKey
  const pem = await createRequest(privateKey, { name, ...options })
  return { privateKey, key: privateKey.toPem(), pem, body: pem.replace(/-----.*-----|\n/g, '') }
}

export const authOf = (invitation) => `${invitation.text('username')}:${invitation.text('token')}`

/** A server on loopback, and a device's ways of calling it. */
export async function startServer(options = {}, ca = undefined) {
  ca ??= await newAuthority()
  const log = []
  const server = await serve(ca.authority, { name: '127.0.0.1', port: 0, log: (entry) => log.push(entry), ...options })
  onTestFinished(() => server.close())
  const get = (path, more) => call(server.url + path, { ca: ca.root, ...more })
  const post = (operation, body, more) => get(`/.well-known/est/${operation}`, { body, ...more })
  const inviteOne = (name, more) => invite(ca.authority, { name, url: server.url, ...more })
  const reenroll = ({ cert, key }, { body }, more) => post('simplereenroll', body, { cert, key, ...more })
  async function enrolled(name, more) {
    const { key, body, privateKey } = await newRequest()
    const { certificate } = await post('simpleenroll', body, { auth: authOf(await inviteOne(name, more)) })
    return { certificate, cert: certificate.toPem(), key, privateKey }
  }
  return { ...ca, server, url: server.url, log, get, post, invite: inviteOne, enrolled, reenroll }
}

/** A scratch folder in which to run `eraf` and other programs, without blocking a server in this process. */
export function workspace(extraEnv = {}) {
  const cwd = scratchFolder()
  const inherited = Object.entries(process.env).filter(([name]) => !/^(ERAF_|VAULT_|AWS_|PG[A-Z]+$)/.test(name))
  const env = { ...Object.fromEntries(inherited), NODE: process.execPath, BIN, ...extraEnv }
  const path = (name) => join(cwd, name)
  const wordsOf = (line) => [BIN, ...(Array.isArray(line) ? line : line.split(' '))]
  const exec = (program, words) =>
    new Promise((resolve) => {
      const done = (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr })
      execFile(program, words, { cwd, env, timeout: 100_000 }, done).stdin.end()
    })
  const succeeded = ({ status, stdout, stderr }) => expect(status, stderr).toBe(0) && stdout
  const run = (line) => exec(process.execPath, wordsOf(line))

  function start(line, program = undefined) {
    const child = program ? spawn(program, line, { cwd, env }) : spawn(process.execPath, wordsOf(line), { cwd, env })
    const running = { child, output: '', closed: once(child, 'close') }
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (running.output += text))
    running.stop = async (signal) => {
      child.kill(signal)
      return (await running.closed)[0]
    }
    running.says = (text) =>
      until(() => running.output.includes(text) || (child.exitCode !== null && expect.fail(running.output)))
    onTestFinished(() => running.stop('SIGKILL'))
    return running
  }

  return {
    cwd,
    env,
    path,
    run,
    exec,
    start,
    read: (name) => readFileSync(path(name), 'utf8'),
    bytes: (name) => readFileSync(path(name)),
    write: (name, content) => writeFileSync(path(name), content),
    exists: (name) => existsSync(path(name)),
    ok: async (line) => succeeded(await run(line)),
    shell: async (script) => succeeded(await exec('bash', ['-euo', 'pipefail', '-c', script])),
    async serve(flags, port = undefined) {
      port ??= await freePort()
      const running = start(`serve --name 127.0.0.1 --listen 127.0.0.1:${port} ${flags}`)
      await running.says('"listening"')
      return Object.assign(running, { port, url: `https://127.0.0.1:${port}` })
    },
  }
}
