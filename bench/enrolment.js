// `eraf serve` beside a real Vault's pki/sign, each on its own durable storage, with 32 clients over TLS on loopback.
// The servers take turns. The clients share the machine with them, so each server's own CPU time is given too.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { Agent, request } from 'node:https'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { createSecureContext } from 'node:tls'
import { invite, openAuthority, openFolderRecord, openRegistrar } from '@eraf/ca'
import { generateKey } from '@eraf/keys'
import { load } from '@eraf/node-fs'
import { createRequest, issue, readRequest, tlsOptions } from '@eraf/x509'
import { freePort } from '../testdata/loopback.js'
import { median, QUICK } from './measure.js'
import { BIN } from './processes.js'
import { printTable } from './report.js'

const CLIENTS = 32
const [REQUESTS, WARM_UPS, ROUNDS, CROWD] = QUICK ? [64, 0, 1, 200] : [400, 4, 3, 100_000]
const MODES = /** @type {const} */ (['kept', 'new', 'again'])

/**
 * @typedef {{ path: string, body: string, headers?: Record<string, string>, auth?: string, own?: object }} Call
 * @typedef {object} Contender
 * @property {string} name
 * @property {number} pid
 * @property {number} port
 * @property {string} ca
 * @property {(mode: (typeof MODES)[number]) => Promise<Call | undefined>} prepare One request, made before the clock runs.
 */

// On the disk, and not in memory, if TMPDIR is: the syncs are most of the work.
const folder = mkdtempSync(join(tmpdir(), 'eraf-bench-'))
/** @type {(() => unknown)[]} */
const cleanups = []
let devices = 0

/** @type {<T>(count: number, work: (index: number) => Promise<T>) => Promise<T[]>} */
async function inParallel(count, work) {
  const results = []
  let next = 0
  const client = async () => {
    for (let index = next++; index < count; index = next++) results[index] = await work(index)
  }
  await Promise.all(Array.from({ length: CLIENTS }, client))
  return results
}

/** @type {(program: string, words: string[], cwd: string) => number} */
function start(program, words, cwd) {
  const child = spawn(program, words, { cwd, stdio: 'ignore', env: { PATH: process.env.PATH, HOME: cwd } })
  const closed = once(child, 'close')
  cleanups.push(() => child.kill() && closed)
  return child.pid
}

/** @type {(port: number, call: Call, options: import('node:https').RequestOptions) => Promise<string>} */
async function send(port, { path, body, headers, auth }, options) {
  const sending = request({ host: '127.0.0.1', port, path, headers, auth, method: body ? 'POST' : 'GET', ...options })
  const [response] = await once(sending.end(body), 'response')
  const answer = await text(response)
  if (response.statusCode >= 300) throw new Error(`${path}: ${response.statusCode} ${answer}`)
  return answer
}

/** @type {<T>(attempt: () => Promise<T>) => Promise<T>} */
async function patiently(attempt) {
  for (let left = 300; ; left--) {
    try {
      return await attempt()
    } catch (error) {
      if (left === 0) throw error
      await sleep(200)
    }
  }
}

async function newDevice() {
  const name = `device-${devices++}.fleet.test`
  return { name, request: await createRequest((await generateKey('p256')).privateKey, { name }) }
}

/**
 * Gives the record the files of so many enrolled devices. To sign and flush each would take longer than all the rest,
 * so they are copies of one device's files under other keys. A request lists their folders, and never opens them.
 * @type {(authority: import('@eraf/ca').Authority, record: string, count: number) => Promise<void>}
 */
async function addCrowd(authority, record, count) {
  const { name, request } = await newDevice()
  const invitation = await invite(authority, { name, url: 'https://127.0.0.1' })
  const login = { username: invitation.text('username'), token: invitation.text('token') }
  await (await openRegistrar(authority)).enroll({ ...login, request: await readRequest(request) })
  const facts = await openFolderRecord(record)
  for (const kind of ['invitations', 'invited', 'uses', 'keys', 'names', 'certificates']) {
    for await (const { key, id, body } of facts.scan(kind)) {
      for (let index = 0; index < count; index++) {
        const other = randomBytes(key.length / 2).toString('hex')
        const shard = join(record, kind, other.slice(0, 3))
        if (!existsSync(shard)) mkdirSync(shard)
        writeFileSync(join(shard, `${other}.${id}`), body)
      }
      break
    }
  }
  execFileSync('sync')
}

/** @type {(crowd: number) => Promise<Contender>} */
async function startEraf(crowd) {
  const cwd = join(folder, `eraf-${crowd}`)
  mkdirSync(cwd)
  const init = [BIN, 'cert', 'init', '--name', 'Bench', '--plain', '-o', 'ca.eraf']
  execFileSync(process.execPath, init, { cwd, stdio: 'ignore' })
  const container = await load(join(cwd, 'ca.eraf'))
  const authority = await openAuthority(container, { record: await openFolderRecord(join(cwd, 'issued')) })
  await addCrowd(authority, join(cwd, 'issued'), crowd)

  const [port, ca] = [await freePort(), container.text('rootCertificate')]
  const words = [BIN, 'serve', '--ca', 'ca.eraf', '--name', '127.0.0.1', '--listen', `127.0.0.1:${port}`]
  const pid = start(process.execPath, words, cwd)
  await patiently(() => send(port, { path: '/healthz', body: '' }, { ca, agent: false }))
  const headers = { 'content-type': 'application/pkcs10' }
  return {
    name: crowd > 0 ? `eraf, ${crowd.toLocaleString('en')} more devices` : 'eraf',
    pid,
    port,
    ca,
    async prepare(mode) {
      const { name, request: body } = await newDevice()
      if (mode === 'again') {
        const own = tlsOptions(await authority.issue({ name, days: 1 }))
        return { path: '/.well-known/est/simplereenroll', body, headers, own }
      }
      const invitation = await invite(authority, { name, url: `https://127.0.0.1:${port}`, days: 1 })
      const auth = `${invitation.text('username')}:${invitation.text('token')}`
      return { path: '/.well-known/est/simpleenroll', body, headers, auth }
    },
  }
}

/**
 * With its integrated storage, which syncs each write, and a P-256 root. It stores what it signs, as it does by default.
 * @returns {Promise<Contender>}
 */
async function startVault() {
  const cwd = join(folder, 'vault')
  mkdirSync(join(cwd, 'data'), { recursive: true })
  const { cert, key, ca } = tlsOptions(await issue(await load(join(folder, 'eraf-0/ca.eraf')), { name: '127.0.0.1' }))
  const [port, cluster] = [await freePort(), await freePort()]
  const tls = { tls_cert_file: 'tls.crt', tls_key_file: 'tls.key', tls_disable_client_certs: true }
  const settings = {
    storage: { raft: { path: 'data' } },
    listener: { tcp: { address: `127.0.0.1:${port}`, cluster_address: `127.0.0.1:${cluster}`, ...tls } },
    api_addr: `https://127.0.0.1:${port}`,
    cluster_addr: `https://127.0.0.1:${cluster}`,
    disable_mlock: true,
  }
  const files = { 'tls.crt': cert, 'tls.key': key, 'vault.json': JSON.stringify(settings) }
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content)
  const pid = start('vault', ['server', '-config=vault.json'], cwd)

  const headers = {}
  /** @type {(path: string, data: object) => Promise<string>} */
  const write = (path, data) => send(port, { path: `/v1/${path}`, body: JSON.stringify(data), headers }, { ca })
  const made = JSON.parse(await patiently(() => write('sys/init', { secret_shares: 1, secret_threshold: 1 })))
  headers['x-vault-token'] = made.root_token
  await write('sys/unseal', { key: made.keys[0] })
  await patiently(() => write('sys/mounts/pki', { type: 'pki' }))
  await write('pki/root/generate/internal', { common_name: 'Bench', key_type: 'ec', ttl: '720h' })
  await write('pki/roles/device', { allow_any_name: true, key_type: 'ec', ttl: '24h' })
  return {
    name: execFileSync('vault', ['version'], { encoding: 'utf8' }).split(/[ ,]/, 2).join(' '),
    pid,
    port,
    ca,
    async prepare(mode) {
      if (mode === 'again') return undefined
      const { name, request: csr } = await newDevice()
      return { path: '/v1/pki/sign/device', body: JSON.stringify({ csr, common_name: name }), headers }
    },
  }
}

/** @param {number} pid */
function cpuMsOf(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13)
  return 10 * (Number(user) + Number(system))
}

/** @type {(pid: number, field: string) => number} */
const megabytesOf = (pid, field) =>
  Math.round(Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024)

/** @type {(contender: Contender, mode: (typeof MODES)[number]) => Promise<{ rate: number, cpuMs: number } | undefined>} */
async function turn({ pid, port, ca, prepare }, mode) {
  const calls = await inParallel(REQUESTS, () => prepare(mode))
  if (!calls[0]) return undefined
  const shared = createSecureContext({ ca })
  const contexts = calls.map(({ own }) => (own ? createSecureContext(own) : shared))
  // A new connection is a full handshake: a device that comes once a day has no session to resume.
  const agent = new Agent({ keepAlive: mode === 'kept', maxCachedSessions: 0 })
  const [cpuBefore, before] = [cpuMsOf(pid), performance.now()]
  await inParallel(REQUESTS, (index) => send(port, calls[index], { agent, secureContext: contexts[index] }))
  const result = {
    rate: (1000 * REQUESTS) / (performance.now() - before),
    cpuMs: (cpuMsOf(pid) - cpuBefore) / REQUESTS,
  }
  agent.destroy()
  return result
}

try {
  const contenders = [await startEraf(0), await startEraf(CROWD)]
  if (spawnSync('vault', ['version']).error) console.log('There is no `vault` on the PATH, so it is left out.\n')
  else contenders.push(await startVault())
  const turns = new Map(contenders.map((contender) => [contender, { kept: [], new: [], again: [] }]))
  // Node compiles during its first few thousand requests, and a server runs for months.
  for (let left = WARM_UPS; left > 0; left--) for (const contender of contenders) await turn(contender, 'kept')
  for (let round = 0; round < ROUNDS; round++) {
    for (const mode of MODES) {
      for (const contender of round % 2 ? contenders.toReversed() : contenders) {
        turns.get(contender)[mode].push(await turn(contender, mode))
      }
    }
  }
  /** @param {({ rate: number, cpuMs: number } | undefined)[]} results */
  const cellOf = (results) => {
    if (!results[0]) return ''
    const [rate, cpuMs] = ['rate', 'cpuMs'].map((name) => median(results.map((result) => result[name])))
    return `${Math.round(rate).toLocaleString('en')}/s (${cpuMs.toFixed(2)} ms of CPU)`
  }
  printTable(
    ['Server', 'Kept connections', 'New connections', 'Enrolling again, new connections', 'Peak memory, MB'],
    contenders.map((each) => [
      each.name,
      ...MODES.map((mode) => cellOf(turns.get(each)[mode])),
      megabytesOf(each.pid, 'VmHWM'),
    ]),
  )
} finally {
  await Promise.all(cleanups.map((cleanup) => cleanup()))
  // Node's own removal is slow over 600,000 files.
  execFileSync('rm', ['-rf', folder])
}
