import { setTimeout as sleep } from 'node:timers/promises'
import { invite, openAuthority } from '@eraf/ca'
import { openPostgresRecord } from '@eraf/ca-postgres'
import { decode } from '@eraf/core'
import { parseRevocationLists } from '@eraf/x509'
import { expect, onTestFinished, test } from 'vitest'
import { hasPostgres, startPostgres } from '../../ca-postgres/test/postgres.js'
import { authOf, call, newRequest, until, workspace } from './harness.js'

const CLIENTS = 6

test.skipIf(!hasPostgres)('two servers on one database act as one, through a kill and a crash', async () => {
  const postgres = await startPostgres()
  onTestFinished(() => postgres.stop())
  const [url, space] = [await postgres.newDatabase(), workspace()]
  await space.ok(`cert init --name Devices --record ${url} --plain -o ca.eraf`)
  const flags = `--ca ca.eraf --record ${url}`
  const servers = await Promise.all([space.serve(flags), space.serve(flags)])
  const [container, record] = [decode(space.bytes('ca.eraf')), await openPostgresRecord(url)]
  onTestFinished(() => record.close())
  const authority = await openAuthority(container, { record })
  const ca = container.text('rootCertificate')

  /** As an operator or a device does, with the same request each time. */
  async function patiently(attempt) {
    for (;;) {
      const answer = await attempt().catch((error) => {
        if (!/^(record_unavailable|ECONNRE|EPIPE)/.test(error.code)) throw error
      })
      if (answer && answer.status !== 503) return answer
      await sleep(100)
    }
  }
  const received = []
  async function post(first, operation, request, options) {
    let turn = first
    const next = () => `${servers[turn++ % 2].url}/.well-known/est/${operation}`
    const answer = await patiently(() => call(next(), { ca, body: request.body, ...options }))
    if (answer.certificate) received.push(answer.certificate)
    return { ...answer, request }
  }

  /** Two rivals ask a server each. The loser's key must be nowhere in the record. */
  const losers = []
  async function race(name, operation, options, refusal) {
    const requests = [await newRequest(name), await newRequest(name)]
    const answers = await Promise.all(requests.map((request, index) => post(index, operation, request, options)))
    expect(answers.map(({ code }) => code).sort()).toEqual([refusal, undefined])
    losers.push(answers.find(({ code }) => code).request.privateKey.publicKey)
    const { certificate, request } = answers.find(({ code }) => !code)
    return { cert: certificate.toPem(), key: request.key }
  }

  const revoked = []
  let [lives, isOver] = [0, false]
  async function live(name) {
    const auth = authOf(await patiently(() => invite(authority, { name, url: servers[0].url })))
    const device = await race(
      name,
      'simplereenroll',
      await race(name, 'simpleenroll', { auth }, 'invitation_used'),
      'key_replaced',
    )
    // A renewal that runs beside the revocation may succeed, and is then on the list too.
    const request = await newRequest(name)
    const [beside] = await Promise.all([
      post(lives, 'simplereenroll', request, device),
      patiently(() => authority.revoke({ names: [name] })),
    ])
    revoked.push(name)
    const newest = beside.certificate ? { cert: beside.certificate.toPem(), key: request.key } : device
    for (const first of [0, 1])
      expect((await post(first, 'simplereenroll', await newRequest(name), newest)).code).toBe('revoked')
    lives++
  }
  const load = Promise.all(
    Array.from({ length: CLIENTS }, async (_, client) => {
      for (let count = 0; !isOver; count++) await live(`device-${client}-${count}`)
    }),
  )
  onTestFinished(() => {
    isOver = true
  })
  async function runOn() {
    const goal = lives + CLIENTS
    await Promise.race([load, until(() => lives >= goal)])
  }

  await runOn()
  await servers[0].stop('SIGKILL')
  await runOn()
  servers[0] = await space.serve(flags, servers[0].port)
  const spare = {
    auth: authOf(await invite(authority, { name: 'spare', url: servers[0].url })),
    ...(await newRequest()),
  }
  await postgres.crash()
  for (const { url } of servers) {
    const enrolling = await call(`${url}/.well-known/est/simpleenroll`, { ca, auth: spare.auth, body: spare.body })
    for (const { status, headers } of [
      enrolling,
      await call(`${url}/crl`, { ca }),
      await call(`${url}/healthz`, { ca }),
    ]) {
      expect([status, headers['retry-after']]).toEqual([503, '5'])
    }
    expect(String((await call(`${url}/metrics`, { ca })).bytes)).toContain('eraf_record_up 0')
  }
  await postgres.start()
  await runOn()
  isOver = true
  await load

  const lists = await Promise.all(
    servers.map(async ({ url }) => parseRevocationLists((await call(`${url}/crl`, { ca })).bytes)[0]),
  )
  expect(new Set(received.map(({ commonName }) => commonName))).toEqual(new Set(revoked))
  for (const certificate of received) {
    const recorded = await authority.certificatesFor(await certificate.publicKey())
    expect(recorded.map(({ sha256 }) => sha256)).toEqual([certificate.sha256])
    expect(lists.map((list) => list.has(certificate.serialNumber))).toEqual([true, true])
  }
  for (const key of losers) expect(await authority.certificatesFor(key)).toEqual([])
  expect(await Promise.all(servers.map(({ stop }) => stop('SIGTERM')))).toEqual([0, 0])
})
