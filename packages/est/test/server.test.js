import { cpSync, rmSync } from 'node:fs'
import { Agent } from 'node:https'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { invite, openAuthority, openFolderRecord, openRegistrar } from '@eraf/ca'
import { ErafError } from '@eraf/core'
import { serve } from '@eraf/est'
import { parsePrivateKey } from '@eraf/keys'
import { load } from '@eraf/node-fs'
import { createAuthority, issue, parseRevocationLists, readRequest, tlsOptions } from '@eraf/x509'
import { describe, expect, onTestFinished, test } from 'vitest'
import { refusal, samplePath, scratchFolder } from '../../../testdata/index.js'
import { authOf, newAuthority, newRequest, SECOND, startServer, until } from './harness.js'

const verdict = ({ status, code }) => [status, code]
const all = (facts) => Readable.from(facts).toArray()
const asDevice = ({ certificate }, { key }) => ({ certificate, cert: certificate.toPem(), key })

describe('an invitation', () => {
  test('fixes the names and the lifetime, whatever the request asks for', async () => {
    const est = await startServer({ days: 30 })
    const auth = authOf(await est.invite('gate-1', { san: ['gate-1.fleet.test'], days: 2 }))
    const { body, privateKey } = await newRequest('admin', { san: ['bank.test'], authority: true })
    const { certificates, headers, bytes } = await est.post('simpleenroll', body, { auth })
    expect(certificates).toHaveLength(1)
    expect(certificates[0]).toMatchObject({ subject: 'CN=gate-1', names: ['gate-1.fleet.test'], isAuthority: false })
    expect(certificates[0].days).toBeCloseTo(2)
    expect(await est.authority.certificatesFor(privateKey.publicKey)).toHaveLength(1)
    expect([headers['content-length'], /\s/.test(bytes)]).toEqual([String(bytes.length), false])
    expect((await est.enrolled('gate-2')).certificate.days).toBeCloseTo(30)
  })

  test('is won by one of twenty, whose request gets the same certificate again', async () => {
    const est = await startServer()
    const auth = authOf(await est.invite('gate-1'))
    const requests = await Promise.all(Array.from({ length: 20 }, () => newRequest()))
    const answers = await Promise.all(requests.map(({ body }) => est.post('simpleenroll', body, { auth })))
    expect(answers.map(({ code }) => code).sort()).toEqual([...Array(19).fill('invitation_used'), undefined])
    const winner = answers.findIndex(({ status }) => status === 200)
    const again = await est.post('simpleenroll', requests[winner].body, { auth })
    expect(again.certificate.sha256).toBe(answers[winner].certificate.sha256)
    const recorded = await Promise.all(
      requests.map(({ privateKey }) => est.authority.certificatesFor(privateKey.publicKey)),
    )
    expect(recorded.flat()).toHaveLength(1)

    await est.authority.revoke({ names: ['gate-1'] })
    expect(verdict(await est.post('simpleenroll', requests[winner].body, { auth }))).toEqual([403, 'revoked'])
  })

  test('needs its token, expires, and is voided when its name is revoked', async () => {
    const est = await startServer()
    const { body } = await newRequest()
    const use = async (auth) => verdict(await est.post('simpleenroll', body, { auth }))
    const [brief, voided] = [await est.invite('a', { validDays: SECOND / 100 }), await est.invite('Gate-1')]
    const asked = await est.post('simpleenroll', body)
    expect([asked.status, asked.headers['www-authenticate']]).toEqual([401, 'Basic realm="est"'])
    for (const auth of [`${voided.text('username')}:${brief.text('token')}`, '../../x:y', `${'0'.repeat(32)}:`]) {
      expect(await use(auth)).toEqual([401, 'invalid_invitation'])
    }
    await sleep(20)
    expect(await use(authOf(brief))).toEqual([403, 'invitation_expired'])
    await est.authority.revoke({ names: ['gate-1'] })
    expect(await use(authOf(voided))).toEqual([403, 'revoked'])
    // A new invitation is how the device is replaced.
    expect(await use(authOf(await est.invite('gate-1')))).toEqual([200, undefined])
  })

  test('certifies no revoked key and no key of another device, and is not spent on one', async () => {
    const est = await startServer()
    const [stolen, other] = [await est.enrolled('stolen'), await est.enrolled('other')]
    await est.authority.revoke({ names: ['stolen'] })
    const auth = authOf(await est.invite('gate-1'))
    const use = async (key) => (await est.post('simpleenroll', (await newRequest('x', {}, key)).body, { auth })).code
    expect([await use(stolen.privateKey), await use(other.privateKey), await use()]).toEqual([
      'revoked',
      'key_in_use',
      undefined,
    ])
  })

  test('is worth nothing if whoever can write to the record made or changed it', async () => {
    const est = await startServer()
    const stranger = await newAuthority({ record: est.record })
    const planted = await invite(stranger.authority, { name: 'admin', url: est.url })
    const { body } = await newRequest()
    expect((await est.post('simpleenroll', body, { auth: authOf(planted) })).status).toBe(401)

    const own = await est.invite('gate-1')
    const [fact] = await est.record.find('invitations', [own.text('username')])
    expect(fact.body).not.toContain(own.text('token'))
    expect(fact.body).toContain('gate-1')
    await est.record.remove([fact])
    await est.record.add([{ ...fact, body: fact.body.replaceAll('gate-1', 'admin') }])
    expect((await est.post('simpleenroll', body, { auth: authOf(own) })).certificate).toBeUndefined()
  })
})

describe('enrolling again', () => {
  test('keeps the names and the lifetime, and refuses a request for other names', async () => {
    const est = await startServer()
    const device = await est.enrolled('gate-1', { san: ['gate-1.test', '10.0.0.7'], organization: 'Acme', days: 3 })
    for (const [name, more] of [['gate-2'], ['gate-1', { san: ['bank.test'] }], ['gate-1', { organization: 'Bank' }]]) {
      expect(verdict(await est.reenroll(device, await newRequest(name, more)))).toEqual([403, 'name_mismatch'])
    }
    const { certificate } = await est.reenroll(device, await newRequest('gate-1'))
    expect(certificate).toMatchObject({ subject: 'O=Acme, CN=gate-1', names: ['gate-1.test', '10.0.0.7'] })
    expect(certificate.days).toBeCloseTo(3)
  })

  test('lets a replaced key fetch its successor, and nothing else', async () => {
    const est = await startServer()
    const [first, other] = [await est.enrolled('gate-1'), await est.enrolled('gate-2')]
    const requests = await Promise.all(Array.from({ length: 8 }, () => newRequest('gate-1')))
    const answers = await Promise.all(requests.map((request) => est.reenroll(first, request)))
    expect(answers.map(({ code }) => code).sort()).toEqual([...Array(7).fill('key_replaced'), undefined])
    const won = answers.findIndex(({ status }) => status === 200)
    expect((await est.reenroll(first, requests[won])).certificate.sha256).toBe(answers[won].certificate.sha256)
    expect(est.log.at(-1).decision).toBe('repeated')
    expect((await est.reenroll(first, await newRequest('gate-1', {}, first.privateKey))).code).toBe('key_replaced')

    const second = asDevice(answers[won], requests[won])
    for (const { privateKey } of [first, other]) {
      expect((await est.reenroll(second, await newRequest('gate-1', {}, privateKey))).status).toBe(403)
    }
    // A key that cannot leave its chip stays.
    expect((await est.reenroll(second, requests[won])).certificate.sha256).not.toBe(second.certificate.sha256)
  })

  test('sees a revocation on a connection that is still open, and in the list', async () => {
    const est = await startServer()
    const device = await est.enrolled('gate-1')
    const agent = new Agent({ keepAlive: true, maxSockets: 1 })
    onTestFinished(() => agent.destroy())
    const request = await newRequest('gate-1', {}, device.privateKey)
    const isListed = async () =>
      parseRevocationLists((await est.get('/crl')).bytes)[0].has(device.certificate.serialNumber)
    expect(await isListed()).toBe(false)
    expect((await est.reenroll(device, request, { agent })).status).toBe(200)

    const elsewhere = await openAuthority(est.container, { record: await openFolderRecord(est.record.location) })
    await elsewhere.revoke({ names: ['gate-1'] })
    expect(await est.reenroll(device, request, { agent })).toMatchObject({ code: 'revoked', reusedSocket: true })
    expect(await isListed()).toBe(true)
  })

  test("refuses no certificate, a stranger's and a CA's, and takes a broker's", async () => {
    const est = await startServer()
    await est.enrolled('gate-1')
    const request = await newRequest('gate-1')
    const stranger = await issue(await createAuthority({ name: 'Devices' }), { name: 'gate-1' })
    expect(verdict(await est.reenroll({}, request))).toEqual([403, 'no_certificate'])
    expect(verdict(await est.reenroll(tlsOptions(stranger), request))).toEqual([403, 'not_issued'])
    expect(est.log.at(-1).name).toBeUndefined()
    expect((await est.reenroll(tlsOptions(est.container), await newRequest('Devices'))).status).toBe(403)
    const broker = await est.authority.issue({ name: 'broker.test', usage: 'server' })
    expect((await est.reenroll(tlsOptions(broker), await newRequest('broker.test'))).status).toBe(200)
  })

  test('takes an expired certificate only within the grace, or to fetch its successor', async () => {
    const ca = await newAuthority()
    const [strict, lenient] = [await startServer({ days: 1 }, ca), await startServer({ grace: 1 }, ca)]
    const brief = { days: 10 * SECOND }
    const [late, unlucky] = [await strict.enrolled('late', brief), await strict.enrolled('unlucky', brief)]
    const lostRequest = await newRequest('unlucky')
    const lost = await strict.reenroll(unlucky, lostRequest)
    await until(() => Date.now() > unlucky.certificate.notAfter.getTime() + 1000)
    const request = await newRequest('late')
    expect(verdict(await strict.reenroll(late, request))).toEqual([403, 'expired'])
    expect((await strict.reenroll(late, await newRequest('late', {}, late.privateKey))).code).toBe('expired')
    expect((await lenient.reenroll(late, request)).status).toBe(200)
    expect((await strict.reenroll(unlucky, lostRequest)).certificate.sha256).toBe(lost.certificate.sha256)
  })
})

describe('the record', () => {
  test('after pruning, has no expired invitation, and no grace for a key that was replaced', async () => {
    const est = await startServer({ grace: 30, days: 1 })
    const first = await est.enrolled('gate-1', { days: 2 * SECOND, validDays: 5 * SECOND })
    const open = await est.invite('gate-2')
    expect((await est.reenroll(first, await newRequest('gate-1'))).status).toBe(200)
    const usernames = async () => (await all(est.record.scan('invitations'))).map(({ key }) => key)
    await until(async () => {
      await est.authority.prune({ olderThanDays: 0 })
      const kept = await est.authority.certificatesFor(first.privateKey.publicKey)
      return kept.length === 0 && (await usernames()).length === 1
    })
    expect([await usernames(), await all(est.record.scan('uses'))]).toEqual([[open.text('username')], []])
    expect((await est.reenroll(first, await newRequest('gate-1'))).status).toBe(403)
  })

  test('stops the server when it is gone, and does not pass for an empty one', async () => {
    const est = await startServer()
    const device = await est.enrolled('gate-1')
    await est.authority.revoke({ names: ['gate-1'] })
    rmSync(est.record.location, { recursive: true })
    const answers = [
      await est.reenroll(device, await newRequest('gate-1')),
      await est.get('/crl'),
      await est.get('/healthz'),
    ]
    expect(answers.map(({ status }) => status)).toEqual([503, 503, 503])
  })

  test('of the old CA counts also where it is a folder of its own', async () => {
    const before = await startServer({}, await newAuthority({ name: 'Old' }))
    const [replaced, stolen, honest] = [
      await before.enrolled('a'),
      await before.enrolled('b'),
      await before.enrolled('c'),
    ]
    const lostRequest = await newRequest('a')
    const lost = await before.reenroll(replaced, lostRequest)
    const est = await startServer({ previous: before.authority })
    await before.authority.revoke({ names: ['b'] })
    expect((await est.reenroll(replaced, await newRequest('a'))).code).toBe('key_replaced')
    expect((await est.reenroll(replaced, lostRequest)).certificate.sha256).toBe(lost.certificate.sha256)
    expect((await est.reenroll(stolen, await newRequest('b'))).code).toBe('revoked')
    expect((await est.reenroll(honest, await newRequest('c'))).certificate.issuer).toBe('CN=Devices')
  })

  test('still means the same with the invitations of the frozen sample', async () => {
    const folder = scratchFolder()
    cpSync(samplePath('invitations'), folder, { recursive: true })
    const container = await load(join(folder, 'ca.eraf'))
    const authority = await openAuthority(container, { record: join(folder, 'issued'), clockIsRight: true })
    const registrar = await openRegistrar(authority)
    async function use(name, key) {
      const [username, token] = authOf(await load(join(folder, `${name}.eraf`))).split(':')
      return registrar.enroll({ username, token, request: await readRequest((await newRequest('x', {}, key)).pem) })
    }
    const device = await load(join(folder, 'device.eraf'))
    expect((await use('open')).certificate).toMatchObject({ subject: 'O=Acme, CN=open', names: ['open.fleet.test'] })
    expect((await use('used', await parsePrivateKey(device))).certificate.toPem()).toBe(device.text('certificate'))
    expect((await refusal(() => use('used'))).code).toBe('invitation_used')
    expect((await refusal(() => use('void'))).code).toBe('revoked')
  })
})

describe('the server', () => {
  test('has cacerts, csrattrs, health and metrics', async () => {
    const est = await startServer({}, await newAuthority({ isIntermediate: true, days: 100 }))
    const { certificates } = await est.get('/.well-known/est/cacerts')
    expect(certificates.map(({ commonName }) => commonName).sort()).toEqual(['Devices', 'Devices Root'])
    const attributes = await est.get('/.well-known/est/csrattrs')
    expect([attributes.headers['content-type'], String(attributes.bytes)]).toEqual(['application/csrattrs', 'MAA='])
    expect((await est.get('/healthz')).status).toBe(200)
    await est.enrolled('gate-1')
    const metrics = String((await est.get('/metrics')).bytes)
    expect(metrics).toMatch(/^eraf_ca_days_left 99\.9/m)
    expect(metrics).toMatch(/^eraf_list_days_left 29\.9/m)
    expect(metrics).toContain('eraf_decisions_total{operation="enroll",decision="issued",code=""} 1')
  })

  test('logs each decision once, with no secret', async () => {
    const est = await startServer()
    const invitation = await est.invite('gate-1')
    const [username, token] = authOf(invitation).split(':')
    for (const auth of [`${token}:${username}`, authOf(invitation), authOf(invitation)]) {
      await est.post('simpleenroll', (await newRequest()).body, { auth })
    }
    expect(est.log.slice(1)).toMatchObject([
      { event: 'enroll', decision: 'refused', code: 'invalid_invitation', address: '127.0.0.1' },
      { decision: 'issued', name: 'gate-1', invitation: username, serial: expect.stringMatching(/^[\da-f]+$/) },
      { decision: 'refused', code: 'invitation_used', name: 'gate-1', invitation: username },
    ])
    expect(JSON.stringify(est.log)).not.toContain(token)
  })

  test('hands out nothing that the record did not take, and says when to come back', async () => {
    const folder = await openFolderRecord(scratchFolder())
    let isAway = false
    const failing = (facts) =>
      new Proxy(facts, {
        get(target, name) {
          if (name === 'exclusive') return (lock, work) => target.exclusive(lock, (inner) => work(failing(inner)))
          if (name === 'add' && isAway) throw new ErafError('record_unavailable', 'The disk /secret is full.', 'Wait.')
          return typeof target[name] === 'function' ? target[name].bind(target) : target[name]
        },
      })
    const est = await startServer({}, await newAuthority({ record: failing(folder) }))
    const [auth, device] = [authOf(await est.invite('gate-1')), await est.enrolled('gate-2')]
    const [first, second] = [await newRequest(), await newRequest('gate-2')]
    const both = () => Promise.all([est.post('simpleenroll', first.body, { auth }), est.reenroll(device, second)])
    isAway = true
    for (const { status, headers, bytes } of await both()) {
      expect([status, headers['retry-after'], String(bytes).includes('/secret')]).toEqual([503, '5', false])
    }
    expect(est.log.at(-1)).toMatchObject({ decision: 'failed', code: 'record_unavailable' })
    isAway = false
    expect((await both()).map(({ status }) => status)).toEqual([200, 200])
  })

  test('renews its own certificate before that ends', async () => {
    const est = await startServer({ tlsDays: 4 * SECOND })
    await until(() => est.log.filter(({ event }) => event === 'tls_renewed').length >= 3)
    expect((await est.get('/healthz')).status).toBe(200)
  })

  test('shows a container that it is given, if that is for its name', async () => {
    const [ca, outside] = [await newAuthority(), await createAuthority({ name: 'Outside' })]
    const wrong = { name: '127.0.0.1', port: 0, tls: await issue(outside, { name: 'other.test' }) }
    expect((await refusal(() => serve(ca.authority, wrong))).code).toBe('invalid_certificate')
    const est = await startServer({ tls: await issue(outside, { name: '127.0.0.1' }) }, ca)
    expect((await est.get('/healthz', { ca: outside.text('certificate') })).status).toBe(200)
    await est.server.setTls(await ca.authority.issue({ name: '127.0.0.1' }))
    expect((await est.get('/healthz')).status).toBe(200)
  })

  test('refuses options that are unknown or make no sense', async () => {
    const { authority } = await newAuthority()
    for (const bad of [{ graze: 1 }, { grace: -1 }, { days: 0 }, { name: [] }, { port: 70_000 }]) {
      const error = await refusal(() => serve(authority, { name: 'localhost', port: 0, ...bad }))
      expect(error.code, JSON.stringify(bad)).toBe('invalid_argument')
    }
  })
})
