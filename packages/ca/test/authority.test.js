import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { adopt, beginRecord, openAuthority, openFolderRecord, readStatus, renewFile } from '@eraf/ca'
import { ownKeysOf } from '@eraf/ca/internal'
import { generateKey, parsePrivateKey } from '@eraf/keys'
import {
  certificate,
  createAuthority,
  createRequest,
  issue,
  parseCertificates,
  parseRevocationLists,
  renew,
  revoke,
} from '@eraf/x509'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { importRecord } from '../dist/adopt/begin.js'
import { readIndex } from '../dist/adopt/openssl-index.js'
import { importList } from '../dist/lists/make-list.js'
import { jsonFact, signFact } from '../dist/record/facts.js'
import { shortHash } from '../dist/record/ids.js'
import { importCertificates } from '../dist/record/import.js'
import { isNameRevoked } from '../dist/record/look-up.js'
import { codeOf, DAY, hasTool, intercepted, newAuthority, travel } from './support.js'

const serialOf = (container) => certificate(container).serialNumber
const listed = (list, ...containers) => containers.map((each) => list.has(serialOf(each)))
const newKey = async () => (await generateKey('p256')).privateKey
const listIn = (path) => parseRevocationLists(readFileSync(path))[0]
const copyInto = ({ context }, record) => importRecord(context, record)
const importInto = ({ context }, certificates) => importCertificates(context.facts, context.ca, certificates)
const daysOf = (list) => Math.round((list.nextUpdate - Date.now()) / DAY)

describe('a revoked device', () => {
  test('is not renewed, also from an expired copy, and can be revoked when all its certificates have expired', async () => {
    const { authority, store, open } = await newAuthority()
    const device = await authority.issue({ name: 'a', days: 1 })
    travel(10)
    // A list from the same millisecond as a revocation does not count as having carried it.
    const record = intercepted(store, ({ kind }) => kind === 'revocations' && vi.setSystemTime(Date.now() + 1))
    const { list } = await (await open({ record })).revoke({ names: ['A'] })
    expect(await codeOf(() => authority.renew(device))).toBe('revoked')
    travel(1)
    // One list has carried it past its expiry.
    expect([list.size, (await authority.publish()).list.size]).toEqual([1, 0])
    expect(await codeOf(() => authority.renew(device))).toBe('revoked')
  })

  test.each(['names', 'certificates'])('is refused if that happens while its renewal writes %s', async (kind) => {
    const { authority, store, open } = await newAuthority()
    const device = await authority.issue({ name: 'a' })
    const record = intercepted(store, (fact) => fact.kind === kind && authority.revoke({ names: ['a'] }))
    expect(await codeOf(async () => (await open({ record })).renew(device))).toBe('revoked')
  })

  test('takes along a renewal that the record never saw, when that turns up', async () => {
    const { authority, ca } = await newAuthority()
    const device = await authority.issue({ name: 'a' })
    const [sameKey, otherKey] = [await renew(ca, device), await renew(ca, device, { newKey: true })]
    await authority.revoke({ names: ['a'] })
    for (const each of [sameKey, otherKey]) expect(await codeOf(() => authority.renew(each))).toBe('revoked')
    const replacement = await authority.issue({ name: 'a' })
    expect(listed(await authority.list(), sameKey, otherKey, replacement)).toEqual([true, true, false])
    await authority.renew(replacement)
  })

  test('keeps its key banned under any name, unless it was only superseded', async () => {
    const { authority } = await newAuthority()
    const [a, b] = [await authority.issue({ name: 'a' }), await authority.issue({ name: 'b' })]
    await authority.revoke({ certificates: [certificate(a)] })
    await authority.revoke({ certificates: [certificate(b)], reason: 'superseded' })
    const again = async (old) => authority.issue({ name: 'c', request: await createRequest(old, { name: 'c' }) })
    expect(await codeOf(() => again(a))).toBe('revoked')
    expect(listed((await authority.publish()).list, b, await again(b))).toEqual([true, false])
    const key = await parsePrivateKey(a.get('privateKey'))
    expect(await codeOf(() => authority.createIntermediate({ name: 'Sub', key }))).toBe('revoked')
    expect(await codeOf(async () => authority.renew(await authority.issue({ name: 'd' }), { newKey: key }))).toBe(
      'revoked',
    )
  })
})

test('a list is reused without a lock or a look-up, until another process revokes or a minute has passed', async () => {
  const { authority: other, store, open } = await newAuthority()
  const [a, b] = [await other.issue({ name: 'a' }), await other.issue({ name: 'b' })]
  await other.revoke({ names: ['a'] })
  const authority = await open({ record: store })
  const first = await authority.list()
  const [find, exclusive] = [vi.spyOn(store, 'find'), vi.spyOn(store, 'exclusive')]
  expect(await authority.list()).toBe(first)
  expect([find.mock.calls.map(([kind]) => kind), exclusive.mock.calls]).toEqual([['moves'], []])
  await other.revoke({ names: ['b'] })
  expect(listed(await authority.list(), a, b)).toEqual([true, true])

  // As a merge brings it: a certificate for a revoked key, and no revocation.
  const merged = await renew(authority.issuer, a)
  await importInto(other, [certificate(merged)])
  travel(61_000 / DAY)
  expect(listed(await authority.list(), merged)).toEqual([true])
})

test('a serial number that the record lacks is refused with a guess, and nothing is revoked', async () => {
  const { authority } = await newAuthority()
  const serial = serialOf(await authority.issue({ name: 'a' }))
  const hintFor = async (text) => (await refusal(() => authority.revoke({ serials: [serial, text] }))).hint
  expect(await hintFor('000417')).toContain("device's own serial number")
  expect(await hintFor(String(BigInt(`0x${serial}`)))).toContain(`--serial ${serial}`)
  expect((await authority.list()).size).toBe(0)
  expect((await authority.revoke({ serials: ['000417'], force: true })).list.has('0417')).toBe(true)
})

describe('a new key', () => {
  test('is given to one of many who ask at once, and the old certificate can then fetch only that', async () => {
    const { authority, open } = await newAuthority()
    const old = certificate(await authority.issue({ name: 'a' }))
    const keys = await Promise.all(Array.from({ length: 8 }, newKey))
    const results = await Promise.allSettled(
      keys.map(async ({ publicKey }) => (await open()).renewCertificate(old, { publicKey })),
    )
    const won = results.findIndex(({ value }) => value)
    expect(results.map(({ reason }) => reason?.code).filter((code) => code === 'key_replaced')).toHaveLength(7)
    const fetched = await authority.renewCertificate(old, { publicKey: keys[won].publicKey })
    expect(fetched.sha256).toBe(results[won].value.sha256)
    expect(await codeOf(() => authority.renewCertificate(old))).toBe('key_replaced')
    expect(await codeOf(async () => authority.renewCertificate(fetched, { publicKey: await old.publicKey() }))).toBe(
      'key_replaced',
    )
  })

  test('that someone planted in the file is not certified', async () => {
    const { authority, save, load, path } = await newAuthority()
    const [device, planted] = [await authority.issue({ name: 'a' }), await newKey()]
    device.named.set('ca.nextKey', planted.toPem())
    device.named.set('API_KEY', 'kept')
    save('a.eraf', device)
    const renewed = await renewFile(authority, path('a.eraf'), { newKey: true })
    expect(renewed.keyFingerprint).not.toBe(planted.publicKey.fingerprint)
    expect([...load('a.eraf').named.keys()]).toEqual(['API_KEY'])
  })

  test('that a killed run left is taken up by a plain renewal, although the file is not due', async () => {
    const { authority, store, open, save, load, path } = await newAuthority()
    const device = await authority.issue({ name: 'a' })
    save('a.eraf', device)
    const record = intercepted(store, ({ kind }) => kind === 'days' && Promise.reject(new Error('Killed.')))
    await expect(renewFile(await open({ record }), path('a.eraf'), { newKey: true })).rejects.toThrow('Killed.')
    expect(serialOf(load('a.eraf'))).toBe(serialOf(device))
    const renewed = await renewFile(authority, path('a.eraf'), { expiresWithin: 1 })
    expect(renewed.keyFingerprint).not.toBe(certificate(device).keyFingerprint)
    await authority.renew(load('a.eraf'))
  })
})

describe('another CA', () => {
  test("'s devices move only with its complete record or its current list", async () => {
    const [old, next] = [await newAuthority({ name: 'Old' }), await newAuthority({ name: 'New' })]
    const [good, bad] = [await old.authority.issue({ name: 'a' }), await old.authority.issue({ name: 'b' })]
    const { list: crl } = await old.authority.revoke({ names: ['b'], days: 5 })
    const trust = certificate(old.ca)
    expect(await codeOf(() => next.authority.renew(good, { trust }))).toBe('no_crl')
    expect(await codeOf(() => next.authority.renew(bad, { trust, crl }))).toBe('revoked')
    await next.authority.renew(good, { trust, crl })
    travel(6)
    expect(await codeOf(() => next.authority.renew(good, { trust, crl }))).toBe('invalid_crl')
    await copyInto(next.authority, old.store)
    await next.authority.renew(good, { trust })
    expect(await codeOf(() => next.authority.renew(bad, { trust }))).toBe('revoked')
  })

  test.each([
    ['was stolen', [true, false]],
    ['was renewed', [true, true]],
  ])("'s certificate that %s is judged rightly, although that CA adopts only later", async (fate, expected) => {
    const old = await createAuthority({ name: 'Old' })
    const { authority, path } = await newAuthority()
    const first = await issue(old, { name: 'a' })
    const lists = parseRevocationLists(await revoke(old, fate === 'was stolen' ? first : []))
    travel(1)
    const second = await issue(authority.issuer, { name: 'a' })
    const certificates = [first, second].map(certificate)
    await importInto(authority, certificates)
    const earlier = await openAuthority(old, { file: path('old.eraf'), begin: true })
    for (const list of lists) await importList(earlier.context, list)
    await importInto(earlier, certificates)
    if (fate === 'was renewed') await authority.revoke({ certificates: [certificates[1]] })
    expect([...listed(await earlier.list(), first), ...listed(await authority.list(), second)]).toEqual(expected)
  })

  test("'s revoked device stays out when only the CA after it adopts", async () => {
    const old = await createAuthority({ name: 'Old' })
    const { authority, store, path, save } = await newAuthority()
    const [stolen, moved] = [await issue(old, { name: 'stolen' }), await issue(authority.issuer, { name: 'moved' })]
    save('stolen.eraf', stolen)
    save('moved.eraf', moved)
    writeFileSync(path('old.crl'), await revoke(old, stolen))
    const sources = ['stolen.eraf', 'moved.eraf'].map(path)
    expect(await codeOf(() => adopt(authority, sources))).toBe('invalid_crl')
    save('old.eraf', old)
    expect([(await adopt(authority, sources)).revocations, (await adopt(authority, sources)).revocations]).toEqual([
      1, 0,
    ])
    const request = await createRequest(stolen, { name: 'other' })
    expect(await codeOf(() => authority.issue({ name: 'other', request }))).toBe('revoked')
    expect([await isNameRevoked(store, 'stolen'), await isNameRevoked(store, 'moved')]).toEqual([true, false])
  })

  test('is not renewed unasked, loses all its certificates when revoked, and then issues nothing', async () => {
    const { authority, path } = await newAuthority()
    const sub = await authority.createIntermediate({ name: 'Sub', days: 100 })
    await beginRecord(sub, { file: path('sub.eraf') })
    const below = await openAuthority(sub, { file: path('sub.eraf') })
    expect(await codeOf(() => authority.renew(sub))).toBe('is_authority')
    const renewed = await authority.renew(sub, { authority: true })
    expect(listed((await authority.revoke({ certificates: [certificate(renewed)] })).list, sub, renewed)).toEqual([
      true,
      true,
    ])
    expect(await codeOf(() => below.issue({ name: 'a' }))).toBe('cannot_issue')
  })
})

test("near the CA's end nothing is gained, and the next CA gives the lifetime that was meant", async () => {
  const old = await newAuthority({ name: 'Old', days: 20 })
  const next = await newAuthority({ beside: old, stem: 'next', name: 'New' })
  const cut = await old.authority.issue({ name: 'a', days: 90 })
  expect(await codeOf(() => old.authority.renew(cut))).toBe('nothing_gained')
  const rekeyed = await old.authority.renew(cut, { newKey: await newKey() })
  const moved = await next.authority.renew(rekeyed, { trust: certificate(old.ca) })
  expect([cut, moved].map((each) => Math.round(certificate(each).days))).toEqual([20, 90])
})

test('a certificate that was cut short before the record gets the lifetime of the one before it', async () => {
  const old = await newAuthority({ name: 'Old', days: 100 })
  const next = await newAuthority({ beside: old, stem: 'next', name: 'New' })
  const first = await issue(old.ca, { name: 'a', days: 90 })
  travel(80)
  const cut = await renew(old.ca, first)
  await importInto(old.authority, [first, cut].map(certificate))
  const moved = await next.authority.renew(cut, { trust: certificate(old.ca) })
  expect([cut, moved].map((each) => Math.round(certificate(each).days))).toEqual([20, 90])
})

describe('the list', () => {
  test('keeps its place and lifetime, and is refreshed only when that is needed', async () => {
    const { authority, open, path } = await newAuthority()
    expect(await authority.refresh()).toBeUndefined()
    await authority.publish({ file: path('devices.crl'), days: 180 })
    travel(89)
    expect(await (await open()).refresh()).toBeUndefined()
    travel(2)
    const { list } = await (await open()).refresh()
    expect([daysOf(list), listIn(path('devices.crl')).number, existsSync(path('ca.crl'))]).toEqual([
      180,
      list.number,
      false,
    ])
    rmSync(path('devices.crl'))
    expect((await authority.refresh()).files).toEqual([{ path: path('devices.crl'), isNew: true }])
  })

  test('gives back what a restored record has lost, under a higher number', async () => {
    const { authority, open, path, ca } = await newAuthority()
    const device = await authority.issue({ name: 'a' })
    cpSync(path('issued'), path('backup'), { recursive: true })
    const { list } = await authority.revoke({ names: ['a'], days: 180 })
    writeFileSync(path('ca.crl'), await revoke(ca, '0c', { crl: list, days: 180 }))
    rmSync(path('issued'), { recursive: true })
    cpSync(path('backup'), path('issued'), { recursive: true })
    const restored = await open()
    expect(await codeOf(() => restored.renew(device))).toBe('revoked')
    const { list: next } = await restored.publish()
    expect([next.size, next.number > list.number + 1n, daysOf(next)]).toEqual([2, true, 180])
  })

  test('keeps an entry whose revocation was deleted from the record', async () => {
    const { authority, path } = await newAuthority()
    const device = await authority.issue({ name: 'a' })
    await authority.revoke({ names: ['a'] })
    rmSync(path('issued/revocations'), { recursive: true })
    expect(listed((await authority.publish()).list, device)).toEqual([true])
  })

  test('in memory is the same until another process revokes', async () => {
    const { authority, open } = await newAuthority()
    const device = await authority.issue({ name: 'a' })
    const first = await authority.list()
    expect(await authority.list()).toBe(first)
    await (await open()).revoke({ names: ['a'] })
    expect(listed(await authority.list(), device)).toEqual([true])
  })
})

test('a clock that is behind stops the authority, until it is said to be right', async () => {
  const { authority, open, path, save } = await newAuthority()
  const device = await authority.issue({ name: 'a' })
  travel(400)
  save('early.eraf', await authority.issue({ name: 'early' }))
  await (await open()).publish()
  travel(-400)
  expect(await codeOf(open)).toBe('clock_behind')
  await (await open({ clockIsRight: true })).issue({ name: 'b' })
  const again = await open()
  await again.renew(device)
  const mended = await renewFile(again, path('early.eraf'), { expiresWithin: 14 })
  expect([mended.notBefore < Date.now(), Math.round(mended.days)]).toEqual([true, 365])
  await again.refresh()
  expect(daysOf(listIn(path('ca.crl')))).toBe(30)
})

describe('a record', () => {
  test('that one CA moves stays where it was for the others, until they move it too', async () => {
    const first = await newAuthority()
    const second = await newAuthority({ beside: first, stem: 'second', name: 'Second' })
    const [device, record] = [await second.authority.issue({ name: 'a' }), first.path('elsewhere')]
    await copyInto(await first.open({ record, begin: true }), first.store)
    await second.authority.revoke({ names: ['a'] })
    expect(await codeOf(() => second.open({ record }))).toBe('no_record')

    // Neither a copy of the copy nor a move back changes whose record it is.
    const [copy, third] = [await openFolderRecord(record), first.path('third')]
    await copyInto(await second.open({ record: third, begin: true }), copy)
    expect(await codeOf(() => second.open({ record: third }))).toBe('no_record')
    await copyInto(await first.open({ begin: true }), copy)
    await second.open()

    await copyInto(await second.open({ record, begin: true }), first.store)
    expect(await codeOf(second.open)).toBe('record_moved')
    expect(await codeOf(async () => (await second.open({ record })).renew(device))).toBe('revoked')
  })

  test.each(['the container', 'the later file'])('adopts, of two keys from one second, that of %s', async (sign) => {
    const { authority, ca, path, save } = await newAuthority()
    onTestFinished(() => vi.useRealTimers())
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() })
    const old = await issue(ca, { name: 'a' })
    const current = await renew(ca, old, { newKey: true })
    expect(certificate(current).notBefore).toEqual(certificate(old).notBefore)
    for (const [name, each] of Object.entries({ old, current }))
      writeFileSync(path(`${name}.pem`), certificate(each).toPem())
    utimesSync(path(sign === 'the container' ? 'current.pem' : 'old.pem'), 1, 1)
    save('a.eraf', current)
    await adopt(authority, ['current.pem', 'old.pem', ...(sign === 'the container' ? ['a.eraf'] : [])].map(path))
    expect(await codeOf(() => authority.renew(old))).toBe('key_replaced')
    await authority.renew(current)
  })

  test('that was left behind or has moved stops the CA, and can move back', async () => {
    const { authority, ca, open, path, store } = await newAuthority()
    const device = await authority.issue({ name: 'a' })
    await authority.revoke({ names: ['a'] })
    const record = path('elsewhere')
    expect(await refusal(() => open({ record }))).toMatchObject({
      code: 'no_record',
      hint: expect.stringContaining('cert adopt'),
    })
    await copyInto(await open({ record, begin: true }), store)
    expect(await refusal(open)).toMatchObject({ code: 'record_moved', hint: `Add --record ${record}.` })
    for (const call of [() => authority.issue({ name: 'b' }), () => authority.list(), () => authority.revoke()]) {
      expect(await codeOf(call)).toBe('record_moved')
    }
    expect(await codeOf(() => beginRecord(ca, { file: path('ca.eraf') }))).toBe('record_moved')
    await copyInto(await open({ begin: true }), await openFolderRecord(record))
    expect(await codeOf(() => open({ record }))).toBe('record_moved')
    expect(await codeOf(async () => (await open()).renew(device))).toBe('revoked')
  })

  test.each([
    ['settings', { at: 9e12, file: 'planted.crl' }],
    ['moves', { to: '/planted' }],
    ['lists', { number: '9'.repeat(40) }],
    ['authorities', { certificate: '' }],
  ])('refuses %s that the CA did not sign', async (kind, data) => {
    const [{ authority, store, open }, forger] = [await newAuthority(), await newAuthority()]
    const { signature } = JSON.parse((await signFact(forger.authority.issuer, kind, authority.context.id, data)).body)
    await store.add([jsonFact(kind, authority.context.id, { authority: authority.context.id, data, signature })])
    expect(await codeOf(async () => (await open()).publish())).toBe('invalid_record')
  })

  test('refuses a planted lifetime, and an entry that was edited', async () => {
    const { authority, store, path } = await newAuthority()
    const [a, b] = [await authority.issue({ name: 'a', days: 1 }), await authority.issue({ name: 'b' })]
    await store.add([
      jsonFact('terms', certificate(a).sha256.slice(0, 24), { authority: authority.context.id, data: { days: 999 } }),
    ])
    expect(await codeOf(() => authority.renew(a))).toBe('invalid_record')
    await authority.revoke({ names: ['b'] })
    const folder = path('issued/revocations')
    const file = join(
      folder,
      readdirSync(folder, { recursive: true }).find((name) => name.endsWith('.json')),
    )
    writeFileSync(file, readFileSync(file, 'utf8').replace(/"lines":\[.*?\]/, '"lines":[]'))
    expect(await codeOf(() => authority.renew(b))).toBe('invalid_record')
  })

  test("tells a device's own keys only for a trusted CA's current, unrevoked certificate", async () => {
    const fleet = await newAuthority()
    const { authority, store } = fleet
    const planter = await newAuthority({ beside: fleet, stem: 'planter' })
    const { publicKey } = await generateKey('x25519')
    const first = await authority.issue({ name: 'a', deliverTo: [publicKey] })
    const key = await newKey()
    const second = await authority.renew(first, { newKey: key })
    const keysOf = async (container) =>
      (await ownKeysOf(store, { certificate: certificate(container) }, { authorities: [authority.certificate] })).map(
        ({ fingerprint }) => fingerprint,
      )
    expect(await keysOf(second)).toEqual([key.publicKey.fingerprint, publicKey.fingerprint])
    expect(await ownKeysOf(store, { name: 'A' })).toHaveLength(2)
    const others = [first, await planter.authority.issue({ name: 'b' }), await issue(fleet.ca, { name: 'c' })]
    await authority.revoke({ names: ['a'] })
    for (const each of [...others, second]) expect(await keysOf(each)).toEqual([])
  })
})

test('pruning keeps revocations, banned keys and the newest of a line, and revives nothing', async () => {
  const { authority, ca, file, path } = await newAuthority()
  const lines = {}
  for (const name of ['kept', 'stolen']) lines[name] = [await authority.issue({ name, days: 1 })]
  for (let day = 0; day < 3; day++) {
    travel(1)
    for (const line of Object.values(lines)) line.push(await authority.renew(line.at(-1), { newKey: await newKey() }))
  }
  await authority.revoke({ names: ['stolen'] })
  expect(await authority.prune()).toBe(0)
  travel(100)
  await authority.publish()
  const count = (kind) =>
    readdirSync(path(`issued/${kind}`), { recursive: true }).filter((name) => name.includes('.')).length
  expect([await authority.prune({ dryRun: true }), count('certificates')]).toEqual([6, 8])
  expect([await authority.prune(), ...['certificates', 'names', 'keys', 'lists'].map(count)]).toEqual([6, 2, 2, 11, 1])
  expect((await readStatus(ca, { file })).devices.map(({ state }) => state)).toEqual(['expired', 'revoked'])

  const request = await createRequest(lines.stolen[0], { name: 'x' })
  expect(await codeOf(() => authority.issue({ name: 'x', request }))).toBe('revoked')
  expect(await codeOf(() => authority.renew(lines.stolen[1]))).toBe('revoked')
  const replaced = await createRequest(lines.kept[0], { name: 'kept' })
  expect(await codeOf(() => authority.issue({ name: 'kept', request: replaced }))).toBe('key_replaced')
  expect(await codeOf(() => authority.renew(lines.kept[0]))).toBe('key_replaced')
  await authority.revoke({ serials: [serialOf(await authority.renew(lines.kept.at(-1)))] })
  expect(await codeOf(() => authority.renew(lines.kept[1]))).toBe('revoked')
})

test('status covers the CA, its parent, both lists and each device', async () => {
  const { authority: root, path } = await newAuthority()
  const [sub, file] = [await root.createIntermediate({ name: 'Sub', days: 40 }), path('sub.eraf')]
  await beginRecord(sub, { file })
  const authority = await openAuthority(sub, { file })
  for (const [name, days] of Object.entries({ late: 30, soon: 5, stolen: 1 })) await authority.issue({ name, days })
  await root.publish({ days: 8 })
  const { list: older } = await authority.publish()
  await authority.revoke({ names: ['stolen'] })
  const states = async () =>
    Object.values(await readStatus(sub, { file, expiresWithin: 10 })).map((rows) =>
      rows.map(({ name, state }) => `${name} ${state}`),
    )
  expect(await states()).toEqual([
    ['Sub ok', 'CA ok'],
    ['Sub ok', 'CA due'],
    ['stolen revoked', 'soon due', 'late ok'],
  ])
  writeFileSync(path('sub.crl'), older.toPem())
  expect((await states())[1][0]).toBe('Sub incomplete')
  travel(35)
  expect(await states()).toEqual([
    ['Sub due', 'CA ok'],
    ['Sub expired', 'CA expired'],
    ['stolen revoked', 'soon expired', 'late expired'],
  ])
})

test('an unknown option is refused, and a closed authority signs nothing', async () => {
  const { authority, open, save, path } = await newAuthority()
  const device = await authority.issue({ name: 'a' })
  save('a.eraf', device)
  const typo = { dayz: 1 }
  const calls = [
    () => open(typo),
    () => authority.issue({ name: 'b', ...typo }),
    () => authority.createIntermediate({ name: 'b', ...typo }),
    () => authority.renew(device, typo),
    () => authority.renewCertificate(certificate(device), typo),
    () => renewFile(authority, path('a.eraf'), { expiresWithin: 1, ...typo }),
    ...['revoke', 'publish', 'prune'].map((name) => () => authority[name](typo)),
    () => adopt(authority, [path('a.eraf')], typo),
    async () => openAuthority(await createAuthority({ name: 'CA' }), {}),
  ]
  for (const call of calls) expect(await codeOf(call), String(call)).toBe('invalid_argument')
  authority.close()
  expect(await codeOf(() => authority.issue({ name: 'b' }))).toBe('closed')
})

describe.skipIf(!hasTool('openssl'))('a negative serial number', () => {
  async function withNegative(serial = '-1') {
    const fleet = await newAuthority()
    writeFileSync(fleet.path('ca.pem'), fleet.ca.text('certificate') + fleet.ca.text('privateKey'))
    const request = await createRequest(await newKey(), { name: 'a' })
    const args = ['x509', '-req', '-CA', fleet.path('ca.pem'), '-set_serial', serial]
    const [negative] = parseCertificates(execFileSync('openssl', args, { input: request, stdio: 'pipe' }))
    return { ...fleet, negative }
  }
  const serialsOn = (list) => [...list.entries()].map(({ serialNumber }) => serialNumber)

  test('is filed by its bytes, and is revoked and listed with its sign', async () => {
    const { authority, store, negative } = await withNegative()
    await importInto(authority, [negative])
    expect((await store.find('certificates', [shortHash('ff')]))[0].body).toContain('serial: ff\n')
    const { list, revoked } = await authority.revoke({ serials: ['-01'] })
    expect([serialsOn(list), revoked.map(({ serialNumber }) => serialNumber)]).toEqual([['-01'], ['-01']])
  })

  test.each(['-01', 'ff'])('that was revoked as %s without its certificate is not renewed', async (serial) => {
    const { authority, negative } = await withNegative()
    expect(serialsOn((await authority.revoke({ serials: [serial], force: true })).list)).toEqual([serial])
    expect(await codeOf(() => authority.renewCertificate(negative))).toBe('revoked')
    expect(serialsOn((await authority.publish()).list)).toEqual(['-01'])
  })

  test('is listed although the positive one with its bytes is revoked already', async () => {
    const { authority } = await newAuthority()
    await authority.revoke({ serials: ['ff'], force: true })
    expect(serialsOn((await authority.revoke({ serials: ['-01'] })).list).sort()).toEqual(['-01', 'ff'])
  })

  test('is not mistaken for the recorded positive one with its bytes', async () => {
    const { authority, ca, negative: positive } = await withNegative('255')
    await importInto(authority, [positive])
    expect(await codeOf(() => authority.revoke({ serials: ['-01'] }))).toBe('not_recorded')
    await importList(authority.context, parseRevocationLists(await revoke(ca, '-01'))[0])
    expect(serialsOn(await authority.list())).toEqual(['-01'])
  })

  test("is read from OpenSSL's index", () => {
    const [{ revocation }] = readIndex(Buffer.from('R\t400101000000Z\t250101000000Z\t-01\tunknown\t/CN=a\n'))
    expect(revocation.serialNumber).toBe('-01')
  })
})
