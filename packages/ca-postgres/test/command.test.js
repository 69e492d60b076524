import { once } from 'node:events'
import { copyFileSync } from 'node:fs'
import { parseRevocationLists } from '@eraf/x509'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { samplePath, sampleText } from '../../../testdata/index.js'
import { freePort } from '../../../testdata/loopback.js'
import { workspace } from '../../cli/test/harness.js'
import { hasPostgres, startPostgres } from './postgres.js'

const CA = '--ca ca.eraf'
const REVOKED = { status: 1, stderr: expect.stringContaining('[revoked]') }

describe.skipIf(!hasPostgres)('--record postgres://', () => {
  let server
  beforeAll(async () => {
    server = await startPostgres()
  })
  afterAll(() => server?.stop())

  async function withDatabase() {
    const space = workspace()
    space.env.ERAF_KEY_FILE = 'fleet.key'
    const url = await server.newDatabase()
    const record = `--record ${url}`
    const issuing = (name, where = record) => `cert issue ${CA} --name ${name} --to fleet.key -o ${name}.eraf ${where}`
    function states(where = record) {
      const lines = space.ok(`cert status ${CA} --json ${where}`).trim().split('\n').map(JSON.parse)
      return Object.fromEntries(lines.map(({ name, state }) => [name, state]))
    }
    return { ...space, url, record, issuing, states }
  }

  test('serves each command of a CA that begins in the database', async () => {
    const { ok, run, refused, record, issuing, states, exists } = await withDatabase()
    ok(`cert init --name Root --to fleet.key -o ca.eraf ${record}`)
    ok(issuing('one'))
    ok(`${issuing('two')} --days 1`)
    ok(`cert renew two.eraf ${CA} --days 30 ${record}`)
    ok(`cert revoke ${CA} --name one ${record}`)
    ok(`cert prune ${CA} ${record}`)
    expect(states()).toEqual({ one: 'revoked', two: 'ok' })
    expect(run(`cert renew one.eraf ${CA} --days 400 ${record}`)).toMatchObject(REVOKED)
    expect(refused(issuing('three', '--days 1'), 'record_moved')).toContain(record)
    expect(exists('three.eraf')).toBe(false)
  })

  test('takes a record in from its folder and gives it back, and the one that was left stops', async () => {
    const { ok, refused, url, record, issuing, states } = await withDatabase()
    const folder = '--record issued'
    ok('cert init --name Root --to fleet.key -o ca.eraf')
    for (const name of ['one', 'two']) ok(issuing(name, folder))
    ok(`cert revoke ${CA} --name one`)
    expect(refused(issuing('early'), 'no_record')).toMatch(new RegExp(`cert adopt [^']*${record}`))

    ok(`cert adopt ${CA} ${record} issued`)
    expect(refused(`cert status ${CA}`, 'record_moved')).toContain(record)
    ok(issuing('three'))
    ok(`cert revoke ${CA} --name two ${record}`)

    ok(`cert adopt ${CA} ${url}`)
    refused(`cert status ${CA} ${record}`, 'record_moved')
    expect(states(folder)).toEqual({ one: 'revoked', two: 'revoked', three: 'ok' })
  })

  test('makes processes in different folders one CA, whose newest list has every revocation', async () => {
    const first = await withDatabase()
    const { record, issuing, states } = first
    first.ok(`cert init --name Root --to fleet.key -o ca.eraf ${record}`)
    const machines = ['a', 'b', 'c', 'd'].map((name) => ({ ...workspace(), name }))
    for (const { path } of machines) copyFileSync(first.path('ca.eraf'), path('ca.eraf'))
    async function onAll(lineFor) {
      const runs = machines.map(({ start, name }) => once(start(`${lineFor(name)} --key fleet.key`), 'exit'))
      expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0, 0, 0])
    }
    await onAll(issuing)
    await onAll((name) => `cert revoke ${CA} --name ${name} ${record}`)
    expect(states()).toEqual({ a: 'revoked', b: 'revoked', c: 'revoked', d: 'revoked' })

    const lists = machines.flatMap(({ read }) => parseRevocationLists(read('ca.crl')))
    expect(new Set(lists.map(({ number }) => number)).size).toBe(4)
    expect(lists.toSorted((a, b) => Number(a.number - b.number)).at(-1).size).toBe(4)
  })

  test('hands nothing out while the database is away, and takes no password from the command line', async () => {
    const { ok, refused, exists, url, record, issuing } = await withDatabase()
    ok(`cert init --name Root --to fleet.key -o ca.eraf ${record}`)
    refused(issuing('one').replace(`:${server.port}/`, `:${await freePort()}/`), 'record_unavailable')
    expect(exists('one.eraf')).toBe(false)
    const secret = url.replace('eraf@', 'eraf:s3cret@')
    for (const line of [`cert status ${CA} --record ${secret}`, `cert adopt ${CA} ${secret}`]) {
      expect(refused(line, 'invalid_argument')).not.toContain('s3cret')
    }
    expect(refused(`cert status ${CA} --record ${secret.replace('postgres', 'postgre')}`, 'usage')).not.toContain(
      's3cret',
    )
  })

  test("tells the commands under an access file which key is a device's own", async () => {
    const { ok, run, read, write, record, env } = await withDatabase()
    for (const name of ['ops', 'device']) ok(`keygen --type x25519 -o ${name}.key`)
    env.ERAF_KEY_FILE = 'ops.key'
    write('.eraf-recipients', read('ops.key.pub'))
    write('devices.csv', 'name,to\none,device.key.pub\n')
    ok(`cert init --name Root -o ca.eraf ${record}`)
    ok(`cert issue ${CA} --from devices.csv -o . ${record}`)
    expect(run('access sync')).toMatchObject({ status: 1, stderr: expect.stringContaining('--record') })
    for (const line of ['access check', 'access sync', 'set one.eraf --username ada']) ok(`${line} ${record}`)
    expect(ok('get one.eraf username --key device.key')).toBe('ada')
  })

  test('reads the frozen tables of version 1', async () => {
    const { ok, run, path, url, record, states } = await withDatabase()
    await server.sql(sampleText('postgres-record/version-1.sql'), url)
    for (const name of ['ca.eraf', 'lost.eraf', 'kept.eraf'])
      copyFileSync(samplePath(`postgres-record/${name}`), path(name))
    expect(states()).toEqual({ lost: 'revoked', kept: 'ok' })
    expect(run(`cert renew lost.eraf ${CA} ${record}`)).toMatchObject(REVOKED)
    ok(`cert revoke kept.eraf ${CA} ${record}`)
  })
})
