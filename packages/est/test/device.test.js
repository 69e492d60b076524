import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer as createHttpsServer } from 'node:https'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { openAuthority, openFolderRecord } from '@eraf/ca'
import { Container, generateSecretKey, inspect, secretKey } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { enroll, runAgent, serve } from '@eraf/est'
import { generateKey, parsePrivateKey, sign, verify } from '@eraf/keys'
import { load, save, update } from '@eraf/node-fs'
import { check, parseCertificates, tlsOptions } from '@eraf/x509'
import { describe, expect, onTestFinished, test } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'
import { backoff, renewalTime } from '../dist/device/schedule.js'
import { authOf, freePort, newAuthority, newRequest, SECOND, startServer, until, workspace } from './harness.js'

const keys = [secretKey(generateSecretKey())]
const leafOf = (container) => parseCertificates(container.get('certificate'))[0]
const decisions = ({ log }) => log.flatMap(({ decision }) => decision ?? [])

async function enrolled(est, invitation = {}, options = {}) {
  const folder = scratchFolder()
  const path = join(folder, 'device.eraf')
  const first = await enroll(await est.invite('gate-1', invitation), path, { to: keys, ...options })
  return { folder, path, first, open: () => load(path, { keys }) }
}

/** A way to the server that, while `isLossy`, breaks as soon as the server has decided. */
async function lossyLink(est) {
  const link = { isLossy: true }
  const proxy = createServer((near) => {
    const far = connect(new URL(est.url).port, '127.0.0.1')
    const before = decisions(est).length
    near.pipe(far)
    far.on('data', (data) => (link.isLossy && decisions(est).length > before ? near.destroy() : near.write(data)))
    for (const socket of [near, far]) socket.on('error', () => {}).on('close', () => near.destroy() && far.destroy())
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => proxy.close())
  return Object.assign(link, { url: `https://127.0.0.1:${proxy.address().port}` })
}

function inBackground(path, options) {
  const [events, stopping] = [[], new AbortController()]
  const done = runAgent(path, { keys, signal: stopping.signal, onEvent: (event) => events.push(event), ...options })
  done.catch(() => {})
  const stop = () => stopping.abort() ?? done
  onTestFinished(() => stop().catch(() => {}))
  return { done, stop, all: (type) => events.filter((event) => event.type === type) }
}

describe('enroll', () => {
  test('writes a whole credential, with what else the invitation held and without its token', async () => {
    const est = await startServer({}, await newAuthority({ isIntermediate: true }))
    const invitation = (await est.invite('gate-1')).set('serialNumber', '000417').setAny('broker', 'mqtt.test')
    const folder = scratchFolder()
    await enroll(invitation, join(folder, 'device.eraf'), { to: keys })
    const device = await load(join(folder, 'device.eraf'), { keys })
    expect((await check(device, { trust: est.root, purpose: 'client' })).problems).toEqual([])
    const names = ['broker', 'certificate', 'identifier', 'privateKey', 'rootCertificate', 'serialNumber', 'url']
    expect([...device.entries()].map(([name]) => name).sort()).toEqual(names)
    expect(readdirSync(folder)).toEqual(['device.eraf'])
  })

  test('spends no invitation on a slip, and sends no token to a server of another root', async () => {
    const [est, other] = [await startServer(), await startServer()]
    const [invitation, folder] = [await est.invite('gate-1'), scratchFolder()]
    const path = join(folder, 'device.eraf')
    const codeOf = async (...args) => (await refusal(() => enroll(...args))).code
    expect(await codeOf(invitation, path, {})).toBe('invalid_argument')
    expect(await codeOf(invitation, path, { to: keys, plian: true })).toBe('invalid_argument')
    expect(await codeOf(invitation, folder, { to: keys })).toBe('file_exists')
    await codeOf(invitation, join(folder, 'missing/device.eraf'), { to: keys })
    expect(await codeOf(invitation, path, { to: keys, type: 'x25519' })).toBe('invalid_key')
    expect(await codeOf(invitation.clone().delete('rootCertificate'), path, { to: keys })).toBe('invalid_invitation')
    expect(await codeOf(invitation.clone().setAny('url', 'http://127.0.0.1'), path, { to: keys })).toBe(
      'invalid_argument',
    )
    expect(await codeOf(invitation.clone().setAny('url', other.url), path, { to: keys })).toBe('untrusted_server')
    expect([decisions(est), decisions(other), readdirSync(folder)]).toEqual([[], [], []])

    await enroll(invitation, path, { plain: true })
    expect(await codeOf(invitation, join(folder, 'second.eraf'), { to: keys })).toBe('invitation_used')
    expect(readdirSync(folder)).toEqual(['device.eraf'])
  })

  test('gets the same certificate after a lost answer', async () => {
    const est = await startServer()
    const link = await lossyLink(est)
    const invitation = await est.invite('gate-1', { url: link.url })
    const path = join(scratchFolder(), 'device.eraf')
    const { privateKey, publicKey } = await generateKey('x25519')
    const attempt = (more) => enroll(invitation, path, { to: [publicKey], retrySeconds: 0, ...more })
    expect((await refusal(attempt)).code).toBe('server_unavailable')
    expect([existsSync(path), inspect(readFileSync(`${path}.pending`)).format]).toEqual([false, 'sealed'])
    link.isLossy = false
    expect((await refusal(attempt)).hint).toContain('--key')
    expect((await attempt({ keys: [privateKey] })).serialNumber).toBe(est.log[1].serial)
    expect(decisions(est)).toEqual(['issued', 'repeated'])
  })

  test('resumes from a pending file that holds only the key', async () => {
    const est = await startServer()
    const [invitation, { key, body }] = [await est.invite('gate-1'), await newRequest()]
    const { certificate } = await est.post('simpleenroll', body, { auth: authOf(invitation) })
    const path = join(scratchFolder(), 'device.eraf')
    await save(`${path}.pending`, new Container({ privateKey: key }), { to: keys })
    expect((await enroll(invitation, path, { to: keys })).sha256).toBe(certificate.sha256)
    const device = await load(path, { keys })
    expect([device.textAny('url'), (await check(device, { trust: est.root })).problems]).toEqual([est.url, []])
  })
})

describe('the agent', () => {
  test('renews with a new key of the same type, and keeps fields, recipients and form', async () => {
    const est = await startServer()
    const colleague = await generateKey('x25519')
    const sealing = { to: [...keys, colleague.publicKey], clear: ['certificate'], armor: true, type: 'ed25519' }
    const { path, first, open } = await enrolled(est, { san: ['gate-1.test'] }, sealing)
    const sealingAgain = { keyring: [colleague.publicKey] }
    await update(path, (device) => device.set('token', 'kept').setAny('site', 'north'), { keys, ...sealingAgain })
    const before = readFileSync(path)
    expect((await refusal(() => runAgent(path, { keys, once: true }))).code).toBe('recipients_lost')
    const options = { keys, once: true, ...sealingAgain }
    await runAgent(path, options)
    expect([readFileSync(path), decisions(est)]).toEqual([before, ['issued']])

    await runAgent(path, { ...options, now: true })
    const device = await load(path, { keys: [colleague.privateKey] })
    expect(leafOf(device)).toMatchObject({ names: ['gate-1.test'], keyType: 'ed25519' })
    expect(leafOf(device).keyFingerprint).not.toBe(first.keyFingerprint)
    expect([device.text('token'), [...device.named.keys()]]).toEqual(['kept', ['site', 'url']])
    expect(inspect(readFileSync(path))).toMatchObject({ armored: true, fields: { certificate: expect.anything() } })
    expect((await check(await open(), { trust: est.root })).problems).toEqual([])
  })

  test('takes the other recipients from an access file, and stops when that no longer lists them', async () => {
    const est = await startServer()
    const [own, colleague, other] = await Promise.all(['x25519', 'x25519', 'x25519'].map((type) => generateKey(type)))
    const { folder, path } = await enrolled(est, {}, { to: [own.publicKey, colleague.publicKey] })
    const list = ({ publicKey }) => writeFileSync(join(folder, '.eraf-recipients'), publicKey.toPem(), { mode: 0o600 })
    const renewNow = (more) => runAgent(path, { keys: [own.privateKey], once: true, now: true, ...more })
    list(colleague)
    await renewNow()
    expect(leafOf(await load(path, { keys: [colleague.privateKey] })).serialNumber).toBe(est.log.at(-1).serial)
    list(other)
    for (const more of [{}, { keyring: [colleague.publicKey] }]) {
      expect((await refusal(() => renewNow(more))).code).toBe('access_mismatch')
    }
    expect(decisions(est)).toEqual(['issued', 'issued'])
  })

  test('renews named copies of the certificate and the key', async () => {
    const { path, open } = await enrolled(await startServer())
    const copies = { 'client.crt': 'certificate', 'client.key': 'privateKey' }
    for (const [name, field] of Object.entries(copies)) {
      await update(path, (device) => device.setAny(name, device.get(field)), { keys })
    }
    const agent = inBackground(path, { once: true, now: true })
    await agent.done
    const device = await open()
    for (const [name, field] of Object.entries(copies)) expect(device.textAny(name)).toBe(device.text(field))
    expect([agent.all('renewed').length, agent.all('warning').length]).toEqual([1, 2])
  })

  test('finishes a renewal whose answer was lost, although none is due', async () => {
    const est = await startServer()
    const [{ path, first, open }, link] = [await enrolled(est), await lossyLink(est)]
    const lost = await refusal(() => runAgent(path, { keys, once: true, now: true, url: link.url }))
    expect([lost.code, leafOf(await open()).sha256]).toEqual(['server_unavailable', first.sha256])
    await runAgent(path, { keys, once: true })
    expect(decisions(est)).toEqual(['issued', 'issued', 'repeated'])
    expect(leafOf(await open()).serialNumber).toBe(est.log[2].serial)
  })

  test("keeps a device's own key, which no access file lists, through a sync after a lost answer", async () => {
    const { ok, path, read, write } = workspace({ ERAF_KEY_FILE: 'ops.key' })
    for (const name of ['ops', 'own']) await ok(`keygen --type x25519 -o ${name}.key`)
    write('.eraf-recipients', read('ops.key.pub'))
    write('devices.csv', 'name,to\ngate-1,own.key.pub\n')
    await ok('cert init --name Devices -o ca.eraf')
    await ok('cert issue --ca ca.eraf --from devices.csv -o .')
    const [ops, own] = [[await parsePrivateKey(read('ops.key'))], [await parsePrivateKey(read('own.key'))]]
    const record = await openFolderRecord(path('issued'))
    const authority = await openAuthority(await load(path('ca.eraf'), { keys: ops }), { record })
    const est = await startServer({}, { authority })
    const [file, link] = [path('gate-1.eraf'), await lossyLink(est)]

    await refusal(() => runAgent(file, { keys: own, once: true, now: true, url: link.url }))
    await ok('access sync')
    await runAgent(file, { keys: ops, once: true, url: est.url })
    expect(decisions(est)).toEqual(['issued', 'repeated'])
    expect(leafOf(await load(file, { keys: own })).serialNumber).toBe(est.log.at(-1).serial)

    await refusal(() => runAgent(file, { keys: own, once: true, now: true, url: link.url }))
    await authority.revoke({ names: ['gate-1'] })
    await ok('access sync')
    expect((await refusal(() => load(file, { keys: own }))).code).toBe('no_matching_key')
  })

  test('does not lock itself out when several run at once', async () => {
    const est = await startServer()
    const { path, open } = await enrolled(est)
    const renewNow = () => runAgent(path, { keys, once: true, now: true })
    await Promise.all([renewNow(), renewNow(), renewNow(), renewNow()])
    await renewNow()
    expect(leafOf(await open()).serialNumber).toBe(est.log.at(-1).serial)
  })

  test('writes the files before it reloads, and owes a failed reload until one works', async () => {
    const est = await startServer()
    const { folder, path, open } = await enrolled(est)
    const files = join(folder, 'tls')
    const seen = []
    const reload = () => seen.push(readFileSync(join(files, 'tls.crt'), 'utf8'))
    const run = (more) => runAgent(path, { keys, once: true, files, reload, ...more })
    await run()
    await run()
    expect([seen.length, statSync(join(files, 'tls.key')).mode & 0o777]).toEqual([1, 0o600])
    const broken = () => Promise.reject(new Error('No such unit.'))
    expect((await refusal(() => run({ now: true, reload: broken }))).code).toBe('reload_failed')
    await est.server.close()
    expect((await refusal(() => run({ now: true }))).code).toBe('server_unavailable')
    await run()
    expect(seen.slice(1)).toEqual([(await open()).text('certificate')])
    rmSync(join(files, 'ca.crt'))
    await run()
    expect([seen.length, readFileSync(join(files, 'ca.crt'), 'utf8')]).toEqual([3, est.root])
  })

  test('waits for a server that is away, tries a reload again, and stops when it is revoked', async () => {
    const [ca, port] = [await newAuthority(), await freePort()]
    const first = await startServer({ port }, ca)
    const { path } = await enrolled(first, { days: 4 * SECOND })
    await first.server.close()
    let reloads = 0
    const agent = inBackground(path, { reload: () => (++reloads === 1 ? Promise.reject(new Error('Busy.')) : 0) })
    await until(() => agent.all('failed').length >= 2)
    await startServer({ port, grace: 1 }, ca)
    await until(() => agent.all('reloaded').length >= 1)
    expect(new Set(agent.all('failed').map(({ error }) => error.code))).toEqual(
      new Set(['server_unavailable', 'reload_failed']),
    )
    await ca.authority.revoke({ names: ['gate-1'] })
    expect((await refusal(() => agent.done)).code).toBe('revoked')
  })

  test('renews a container from `issue`, and signs again only what verifies', async () => {
    const est = await startServer()
    const path = join(scratchFolder(), 'device.eraf')
    const { privateKey: signer } = await generateKey('ed25519')
    await save(path, await sign(await est.authority.issue({ name: 'gate-1' }), signer), { to: keys })
    const options = { keys, once: true, now: true }
    const codeOf = async (more) => (await refusal(() => runAgent(path, { ...options, ...more }))).code
    expect([await codeOf({ url: est.url }), await codeOf({ signer })]).toEqual(['signed', 'missing_field'])
    await runAgent(path, { ...options, signer, url: est.url })
    await verify(await load(path, { keys }), signer.publicKey)
    await update(path, (device) => device.set('token', 'planted'), { keys })
    expect([await codeOf({ signer, url: est.url }), decisions(est)]).toEqual(['bad_signature', ['issued']])
  })

  test('refuses a container that the old key would still open', async () => {
    const est = await startServer()
    const path = join(scratchFolder(), 'device.eraf')
    const { privateKey, pem, key } = await newRequest()
    const device = (await est.authority.issue({ name: 'gate-1', request: pem })).set('privateKey', key)
    await save(path, device, { to: [privateKey.publicKey] })
    const error = await refusal(() => runAgent(path, { keys: [privateKey], url: est.url }))
    expect(error.code).toBe('sealed_to_own_key')
  })

  test('shows its certificate also for cacerts, to a server that demands one on every connection', async () => {
    const est = await startServer()
    const { path } = await enrolled(est)
    const seen = []
    const tls = tlsOptions(await est.authority.issue({ name: '127.0.0.1' }))
    const strict = createHttpsServer({ ...tls, requestCert: true }, (request, response) => {
      seen.push([request.url, request.socket.getPeerCertificate().subject.CN])
      response.writeHead(403).end()
    })
    await once(strict.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => strict.close())
    await refusal(() =>
      runAgent(path, { keys, once: true, now: true, url: `https://127.0.0.1:${strict.address().port}` }),
    )
    expect(seen).toEqual([['/.well-known/est/cacerts', 'gate-1']])
  })

  test('spreads renewals around two thirds, and backs off within what is left', () => {
    const day = 86_400_000
    const shareAt = (sha256) => renewalTime({ sha256, notAfter: new Date(day), days: 1 }).getTime() / day
    for (const [sha256, share] of Object.entries({ '0000': 0.71, 8000: 0.665, ffff: 0.62 })) {
      expect(shareAt(sha256)).toBeCloseTo(share)
    }
    const inDays = (days) => new Date(Date.now() + days * day)
    expect(backoff(1, inDays(30))).toBeLessThanOrEqual(1000)
    expect(backoff(5000, inDays(30))).toSatisfy((wait) => wait >= 1_800_000 && wait <= 3_600_000)
    expect(backoff(5000, inDays(40 * SECOND))).toBeLessThanOrEqual(10_000)
    expect(backoff(1, inDays(30), 60_000)).toBeGreaterThanOrEqual(60_000)
  })
})

describe.each([
  ['a root', false],
  ['an intermediate', true],
])('when the old CA is %s', (_, isIntermediate) => {
  test('its devices move over, new ones enrol, and its revoked ones stay out', async () => {
    const [old, port] = [await newAuthority({ name: 'Old', isIntermediate }), await freePort()]
    const before = await startServer({ port }, old)
    const [device, stolen, foreign] = [
      await enrolled(before),
      await before.enrolled('stolen'),
      await before.enrolled('x'),
    ]
    const [unlucky, link] = [await enrolled(before, { name: 'unlucky' }), await lossyLink(before)]
    await refusal(() => runAgent(unlucky.path, { keys, once: true, now: true, url: link.url }))
    await old.authority.revoke({ names: ['stolen'] })
    await before.server.close()

    const fresh = await newAuthority({ name: 'New', isIntermediate, record: old.record })
    const onlyRoot = await refusal(() => serve(fresh.authority, { name: '127.0.0.1', port, trust: old.root }))
    expect(onlyRoot.code).toBe('old_root_unreachable')
    const during = await startServer({ port, previous: old.authority }, fresh)
    const withOldRoot = { ca: old.root }
    expect((await during.reenroll(stolen, await newRequest('stolen'), withOldRoot)).code).toBe('revoked')
    expect((await during.reenroll(foreign, await newRequest('x'), withOldRoot)).certificate.issuer).toBe('CN=New')
    const newcomer = await enrolled(during, { name: 'newcomer' })
    expect((await newcomer.open()).text('rootCertificate')).toBe(fresh.root)
    if (!isIntermediate) expect((await during.get('/healthz')).status).toBe(200)
    await runAgent(unlucky.path, { keys, once: true })
    expect(during.log.at(-1).decision).toBe('repeated')
    for (const { path } of [device, unlucky]) await runAgent(path, { keys, once: true, now: true })
    expect((await device.open()).text('rootCertificate')).toBe(fresh.root + old.root)
    await during.server.close()

    await startServer({ port }, fresh)
    for (const { path, open } of [device, unlucky, newcomer]) {
      await runAgent(path, { keys, once: true, now: true })
      expect((await check(await open(), { trust: fresh.root })).problems).toEqual([])
    }
  })
})

test("with only the old root, a container from the old CA keeps the server in its devices' reach", async () => {
  const [old, port] = [await newAuthority({ name: 'Old' }), await freePort()]
  const [tls, path] = [await old.authority.issue({ name: '127.0.0.1' }), join(scratchFolder(), 'device.eraf')]
  await save(path, await old.authority.issue({ name: 'gate-1' }), { to: keys })
  // This record has never heard of the old CA, so it cannot tell who is revoked without that CA's list.
  const fresh = await newAuthority({ name: 'New' })
  const options = { name: '127.0.0.1', port, trust: old.root, tls }
  expect((await refusal(() => serve(fresh.authority, options))).code).toBe('no_crl')
  const stolen = await old.authority.issue({ name: 'stolen' })
  await old.authority.revoke({ names: ['stolen'] })
  const est = await startServer({ ...options, crl: await old.authority.list() }, fresh)
  expect((await est.reenroll(tlsOptions(stolen), await newRequest('stolen'), { ca: old.root })).code).toBe('revoked')
  await runAgent(path, { keys, once: true, now: true, url: est.url })
  expect(leafOf(await load(path, { keys })).issuer).toBe('CN=New')
  expect((await enrolled(est, { name: 'newcomer' })).first.issuer).toBe('CN=New')
})
