import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { beginRecord, readStatus } from '@eraf/ca'
import { armor, decode, encode, inspect, parseSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import { generateKey, parsePrivateKey } from '@eraf/keys'
import { certificate, check, createAuthority, createRequest, issue, parseRevocationLists } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { KEY, TOKEN, workspace } from './harness.js'

const key = secretKey(parseSecretKey(KEY))
const ca = await createAuthority({ name: 'CA', permit: ['fleet.test', '10.0.0.0/8'] })
const CA = '--ca ca.eraf --key fleet.key'
const keyIn = (container) => parsePrivateKey(container.get('privateKey'))
const device = (name, options) => issue(ca, { name: `${name}.fleet.test`, ...options })

async function withCa() {
  const space = workspace()
  space.write('ca.eraf', await seal(ca, { to: [key] }))
  await beginRecord(ca, { file: space.path('ca.eraf') })
  mkdirSync(space.path('fleet'))
  const list = (folder) =>
    readdirSync(space.path(folder), { recursive: true }).filter((name) => /\.(eraf|pem)$/.test(name))
  return { ...space, list, open: (name, by = key) => unseal(space.read(name), { keys: [by] }) }
}

describe('cert issue --from', () => {
  test('takes each column, with paths from the folder of the file', async () => {
    const { write, ok, open, path, read } = await withCa()
    const [own, { privateKey: reader }] = [await device('own'), await generateKey('p256')]
    write('fleet/own.csr', await createRequest(own, { name: 'b' }))
    write('fleet/reader.pub', reader.publicKey.toPem())
    write(
      'fleet/d.csv',
      'name;san;days;to;request;serial number;username\na;a.fleet.test 10.0.0.1;0,5;reader.pub;;0071;ann\nb;b.fleet.test;;;own.csr',
    )
    ok(`cert issue ${CA} --from fleet/d.csv --days 9 --username u --token-file token.txt --to fleet.key -o out`)
    const [a, b] = [await open('out/a.eraf', reader), await open('out/b.eraf')]
    expect(['serialNumber', 'username', 'token'].map((field) => a.text(field))).toEqual(['0071', 'ann', TOKEN])
    expect(certificate(a).names).toEqual(['a.fleet.test', '10.0.0.1'])
    expect([(await check(a, { ownRoot: true })).daysLeft, (await check(b, { ownRoot: true })).daysLeft]).toEqual([0, 8])
    expect([b.text('username'), b.has('privateKey')]).toEqual(['u', false])
    expect((await check(b.set('privateKey', own.get('privateKey')), { ownRoot: true })).ok).toBe(true)
    expect([a, b].map((each) => inspect(read(`out/${each.text('identifier')}.eraf`)).recipients.length)).toEqual([2, 1])
    const { devices } = await readStatus(ca, { file: path('ca.eraf') })
    expect(devices.map(({ serial }) => serial)).toEqual([a, b].map((each) => certificate(each).serialNumber))
  })

  test('names every bad row, and writes nothing', async () => {
    const { write, run, exists } = await withCa()
    const rows = [
      ['a,a.fleet.test,,../fleet.key'],
      ['../b,b.fleet.test,,../fleet.key', 'name'],
      ['A,c.fleet.test,,../fleet.key', 'name'],
      [',c.fleet.test,,../fleet.key', 'name'],
      [`${'x'.repeat(65)},c.fleet.test,,../fleet.key`, 'name'],
      ['d,d.fleet.test:443,,../fleet.key', 'san'],
      ['e,bank.test,,../fleet.key', 'san'],
      ['f,f.fleet.test,soon,../fleet.key', 'days'],
      ['g,g.fleet.test,,missing.pub', 'to'],
      ['h,h.fleet.test', 'to'],
      ['j\u200b,j.fleet.test,,../fleet.key', 'name'],
      ['i,i.fleet.test,,../fleet.key,../token.txt', 'request'],
    ]
    write('fleet/d.csv', ['name,san,days,to,request', ...rows.map(([row]) => row)].join('\n'))
    const { status, stderr } = run(`cert issue ${CA} --from fleet/d.csv -o out`)
    const expected = rows.flatMap(([, column], index) => (column ? `line ${index + 2}, column ${column}` : []))
    expect(stderr.match(/line \d+, column \w+/g)).toEqual(expected)
    expect([status, exists('out'), exists('issued/certificates')]).toEqual([1, false, false])
  })

  test('a run that is killed halfway loses nothing, and nor does a renewal', async () => {
    const { write, start, run, read, open, list, path } = await withCa()
    const ROWS = 200
    write('d.csv', ['name', ...Array.from({ length: ROWS }, (_, index) => `d${index}.fleet.test`)].join('\n'))
    async function killedAfter(line, hasBegun) {
      const child = start(line)
      const closed = once(child, 'close')
      while (child.exitCode === null && !hasBegun()) await setTimeout(2)
      child.kill('SIGKILL')
      await closed
    }
    const issuing = `cert issue ${CA} --from d.csv --days 5 --to fleet.key -o out`
    // While the command runs, its lock folders come and go, so no listing may descend into them.
    const issued = () => readdirSync(path('out')).filter((name) => name.endsWith('.eraf'))
    await killedAfter(issuing, () => existsSync(path('out')) && issued().length >= 20)
    const first = list('out').map((name) => [name, read(`out/${name}`)])
    expect(first.length).toBeLessThan(ROWS)
    const { status, stderr } = run(issuing)
    expect(status, stderr).toBe(0)
    expect(stderr).toContain(`${ROWS - first.length} issued`)
    for (const [name, bytes] of first) expect(read(`out/${name}`).equals(bytes)).toBe(true)

    const renewing = `cert renew out ${CA} --expires-within 10 --days 50`
    const recorded = list('issued/certificates').length
    await killedAfter(renewing, () => list('issued/certificates').length >= recorded + 40)
    expect(run(renewing)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/not due.*renewed|renewed.*not due/),
    })
    const record = list('issued')
      .map((name) => read(`issued/${name}`))
      .join('')
    for (const name of list('out')) {
      const container = await open(`out/${name}`)
      expect(await check(container, { ownRoot: true })).toMatchObject({ ok: true, daysLeft: 49 })
      expect(record).toContain(container.text('certificate'))
    }
    expect(readdirSync(path('out'))).toHaveLength(ROWS)
  })
})

describe('cert renew', () => {
  test("keeps recipients by the keyring and the certificate's key, and stops only the files that it cannot", async () => {
    const { write, run, ok, read, open } = await withCa()
    const [a, b] = [(await device('a')).set('token', TOKEN), await device('b')]
    const [own, colleague, stranger] = [await keyIn(a), await generateKey('p256'), await generateKey('p256')]
    const sealing = { to: [key, own.publicKey, colleague.publicKey], clear: ['identifier'], suite: 'chacha20-poly1305' }
    write('fleet/a.eraf', `Notes\n${armor(await seal(a, sealing))}`)
    write('fleet/b.eraf', await seal(b, { to: [key, stranger.publicKey] }))
    write(
      'fleet/c.eraf',
      await seal(await issue(await createAuthority({ name: 'CA' }), { name: 'admin' }), { to: [key] }),
    )
    write('fleet/d.eraf', encode(await device('d')))
    write('colleague.pub', colleague.publicKey.toPem())
    const before = Object.fromEntries([...'abcd'].map((name) => [name, read(`fleet/${name}.eraf`)]))

    const { status, stderr } = run(`cert renew fleet ${CA} --keyring colleague.pub`)
    expect(stderr).toMatch(new RegExp(`b.eraf: .*${stranger.publicKey.fingerprint.slice(0, 16)}.*recipients_lost`))
    expect(stderr).toMatch(/c.eraf: .*not_issued/)
    const changed = [...'abcd'].filter((name) => !read(`fleet/${name}.eraf`).equals(before[name]))
    expect(stderr).toMatch(/d.eraf: .*not_sealed/)
    expect([status, changed]).toEqual([1, ['a']])
    const shape = (bytes) => ({ ...inspect(bytes), container: undefined })
    expect(shape(read('fleet/a.eraf'))).toEqual(shape(before.a))
    expect(String(read('fleet/a.eraf'))).toMatch(/^Notes\n/)
    for (const by of [own, colleague.privateKey]) expect((await open('fleet/a.eraf', by)).text('token')).toBe(TOKEN)
    ok(`cert renew fleet/d.eraf ${CA} --accept-plain`)
    expect(decode(read('fleet/d.eraf')).equals(decode(before.d))).toBe(false)
  })

  test('--new-key lets the old key read the new one only on request', async () => {
    const { write, run, ok, open, read } = await withCa()
    const [a, b, c] = [await device('a'), await device('b'), await device('c')]
    const [keyA, keyB, keyC] = [await keyIn(a), await keyIn(b), await keyIn(c)]
    write('a.eraf', await seal(a, { to: [key, keyA.publicKey] }))
    write('b.eraf', await seal(b, { to: [key, keyB.publicKey] }))
    write('c.eraf', await seal(c, { to: [key, keyC.publicKey.withoutHint()] }))
    write('b.pub', keyB.publicKey.toPem())
    write('c.key', keyC.toPem())
    for (const [file, flags] of [
      ['a.eraf', ''],
      ['b.eraf', ' --to fleet.key --to b.pub'],
      ['c.eraf', ' --key c.key'],
    ]) {
      const before = read(file)
      const { status, stderr } = run(`cert renew ${file} ${CA} --new-key${flags}`)
      expect([status, read(file).equals(before)]).toEqual([1, true])
      expect(stderr).toMatch(/old_key_opens.*--to KEY.*--deliver-to-old-key/s)
    }

    const id = keyA.publicKey.fingerprint.slice(0, 16)
    expect(run(`cert renew a.eraf ${CA} --new-key --deliver-to-old-key`).stderr).toMatch(
      new RegExp(`still to its old one.*--remove ${id}`),
    )
    ok(`cert renew a.eraf ${CA}`)
    const newKey = await keyIn(await open('a.eraf', keyA))
    expect(newKey.equals(keyA)).toBe(false)
    expect(run(`rekey a.eraf --key fleet.key --remove ${id} --keyring issued`).stderr).not.toContain('warning')
    await open('a.eraf', newKey)
    await expect(open('a.eraf', keyA)).rejects.toMatchObject({ code: 'no_matching_key' })

    ok('keygen -o stranger.key')
    for (const flags of ['--to fleet.key', '--new-key --to stranger.key']) {
      expect(run(`cert renew b.eraf ${CA} ${flags}`).stderr).toContain('recipients_lost')
    }
    expect(run(`cert renew b.eraf ${CA} --new-key --to fleet.key`).stderr).toContain('lost access')
    await expect(open('b.eraf', keyB)).rejects.toMatchObject({ code: 'no_matching_key' })
  })
})

test('cert revoke loses no entry when several runs meet, and does not sign a list that was changed', async () => {
  const { write, start, read, ok, refused } = await withCa()
  const [a, b] = [await device('a'), await device('b')]
  write('a.eraf', await seal(a, { to: [key] }))
  write('b.pem', b.get('certificate'))
  const runs = ['a.eraf', 'b.pem', '--serial 0C --force'].map((what) =>
    start(`cert revoke ${what} ${CA} --crl list.crl`),
  )
  expect(await Promise.all(runs.map(async (child) => (await once(child, 'close'))[0]))).toEqual([0, 0, 0])
  const [list] = parseRevocationLists(read('list.crl'))
  expect(list.size).toBe(3)

  write('bundle.pem', ca.text('certificate') + list.toPem())
  expect(refused(`cert revoke ${CA} --crl bundle.pem`, 'invalid_crl')).toContain('also holds a certificate')
  write('list.der', list.der)
  expect(ok(`cert revoke a.eraf b.pem ${CA} --crl list.der`)).toMatch(/^Already revoked.*3 revoked/s)
  const der = read('list.der')
  der[der.indexOf(Buffer.from(certificate(a).serialNumber, 'hex')) + 5] ^= 1
  write('list.der', der)
  refused(`cert revoke ${CA} --crl list.der`, 'invalid_crl')
  expect(read('list.der').equals(der)).toBe(true)
})

test("with --ca-key, no authority's container holds a key", async () => {
  const { write, ok, read, refused } = workspace()
  for (const name of ['root.key', 'sub.key']) write(name, (await generateKey('p256')).privateKey.toPem())
  ok('cert init --name Root --ca-key root.key -o root.eraf')
  ok('cert init --name Sub --ca root.eraf --ca-key sub.key --ca-key root.key -o sub.eraf')
  expect(['root.eraf', 'sub.eraf'].map((name) => decode(read(name)).has('privateKey'))).toEqual([false, false])
  expect(refused('cert issue --ca sub.eraf --name a --plain', 'no_private_key')).toContain('--ca-key')
  const SUB = '--ca sub.eraf --ca-key sub.key'
  ok(`cert issue ${SUB} --name a --days 30m --plain -o a.eraf`)
  refused('cert renew a.eraf --ca sub.eraf --ca-key root.key', 'key_mismatch')
  ok(`cert renew a.eraf ${SUB}`)
  ok(`cert revoke a.eraf ${SUB} --crl list.crl`)
  const trust = decode(read('root.eraf')).get('certificate')
  const { problems } = await check(decode(read('a.eraf')), { trust, crl: read('list.crl') })
  expect(problems.map(({ code }) => code)).toEqual(['revoked'])
})

test('cert request signs with the key of a sealed container', async () => {
  const { write, ok } = await withCa()
  const own = await device('a')
  write('a.eraf', await seal(own, { to: [key] }))
  const answer = await device('b', { request: ok('cert request --name b --key a.eraf --key fleet.key') })
  expect((await check(answer.set('privateKey', own.get('privateKey')), { ownRoot: true })).ok).toBe(true)
})
