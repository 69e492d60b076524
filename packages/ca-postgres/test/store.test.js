import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { openPostgresRecord } from '@eraf/ca-postgres'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'
import { freePort } from '../../../testdata/loopback.js'
import { describeRecordStore } from '../../ca/test/record-suite.js'
import { expectRefusal } from '../../keys/test/fixtures.js'
import { hasPostgres, startPostgres } from './postgres.js'

const fact = (id) => ({ kind: 'notes', key: 'abc', id, body: id })
const idsIn = async (facts) => (await facts.find('notes', ['abc'])).map(({ id }) => id).sort()

async function open(url, options) {
  const store = await openPostgresRecord(url, options)
  onTestFinished(() => store.close())
  return store
}

afterEach(() => void vi.unstubAllEnvs())

test.each([
  ['postgres://ada:s3cret@HOST/db', /PGPASSWORD/],
  ['postgresql://:s3cret@HOST/db', /PGPASSWORD/],
  ['postgres://ada:12/s3cret@HOST/db', /PGPASSWORD/],
  ['postgres://ada:s3cret?#@HOST/db', /PGPASSWORD/],
  ['postgres://ada@HOST/db?password=s3cret', /PGPASSWORD/],
  ['postgres://ada@HOST/db?pass%77ord=s3cret', /unknown parameter/],
  ['postgres://ada@HOST/db?sslmod=s3cret', /unknown parameter/],
  ['postgres://ada@HOST/db?sslrootcert=/no/such.pem', /such.pem.*cannot be read/],
  ['postgres://HOST:s3cret/db', /not valid/],
  ['mysql://ada:s3cret@HOST/db', /not the URL/],
])('%s is refused, and not quoted', async (url, words) => {
  const host = `127.0.0.1:${await freePort()}`
  const { code, message } = await refusal(() => openPostgresRecord(url.replace('HOST', host)))
  expect([code, message]).toEqual(['invalid_argument', expect.stringMatching(words)])
  expect(message).not.toContain('s3cret')
})

describe.skipIf(!hasPostgres)('with PostgreSQL', () => {
  let server
  beforeAll(async () => {
    // Settings under which a careless client would lose commits, or read stale rows under a lock.
    const risky = {
      synchronous_commit: 'off',
      wal_writer_delay: '10s',
      default_transaction_isolation: 'repeatable read',
    }
    server = await startPostgres(risky)
  })
  afterAll(() => server?.stop())

  describeRecordStore('PostgreSQL', async () => {
    const url = await server.newDatabase()
    return () => openPostgresRecord(url)
  })

  test('of many that start at once on an empty database, one makes the tables', async () => {
    const url = await server.newDatabase()
    await Promise.all(Array.from({ length: 12 }, () => open(url)))
    expect(await server.sql('SELECT version FROM eraf_version', url)).toEqual([{ version: 1 }])
  })

  test('tables of a later release are refused, and left alone', async () => {
    const url = await server.newDatabase()
    await open(url)
    await server.sql('UPDATE eraf_version SET version = 2', url)
    await expectRefusal(() => open(url), 'unsupported', /version 2.*newer @eraf\/ca-postgres/)
    expect(await server.sql('SELECT version FROM eraf_version', url)).toEqual([{ version: 2 }])
  })

  test('two schemas of one database are two records, with locks of their own', async () => {
    const url = await server.newDatabase()
    await server.sql('CREATE SCHEMA one; CREATE SCHEMA two', url)
    const [one, two] = await Promise.all(['one', 'two'].map((name) => open(`${url}?options=-csearch_path%3D${name}`)))
    await one.exclusive('name', () => two.exclusive('name', (facts) => facts.add([fact('a')])))
    expect([await idsIn(one), await idsIn(two)]).toEqual([[], ['a']])
  })

  test('the password is PGPASSWORD or in the password file, and each refusal says what to do', async () => {
    await server.sql(`CREATE USER ada PASSWORD 's3cret'`)
    await server.sql('CREATE DATABASE hers OWNER ada')
    const url = server.urlOf('hers', 'ada')
    const file = join(scratchFolder(), 'pgpass')
    vi.stubEnv('PGPASSFILE', file).stubEnv('PGPASSWORD', undefined)
    await expectRefusal(() => open(url), 'record_refused', /asks for a password/)
    await vi.waitFor(() => expect(process.getActiveResourcesInfo()).not.toContain('TCPSocketWrap'), 30_000)
    writeFileSync(file, `127.0.0.1:${server.port}:hers:ada:s3cret\n`, { mode: 0o600 })
    expect((await open(url)).location).toBe(url)

    vi.stubEnv('PGPASSWORD', 'wrong')
    await expectRefusal(() => open(url), 'record_refused', /28P01.*PGPASSWORD/)
    vi.stubEnv('PGPASSWORD', 's3cret')
    await open(url)
    await expectRefusal(() => open(server.urlOf('typo', 'ada')), 'record_refused', /createdb/)
    await expectRefusal(() => open(server.urlOf('postgres', 'ada')), 'record_refused', /42501/)
    await expectRefusal(() => open(`${url}?sslmode=verify-full`), 'record_unavailable', /SSL/)
  })

  test('a lock is waited for past the time limit, and what its holder wrote is undone if it throws', async () => {
    const url = await server.newDatabase()
    const [holder, waiter] = [await open(url), await open(url, { timeout: 1000 })]
    let waited
    let leaked
    const held = holder.exclusive('name', async (facts) => {
      leaked = facts
      await facts.add([fact('a')])
      waited = waiter.exclusive('name', idsIn)
      await sleep(1500)
      throw new Error('Refused.')
    })
    await expect(held).rejects.toThrow('Refused.')
    expect(await waited).toEqual([])
    await expectRefusal(() => leaked.add([fact('b')]), 'invalid_argument', /after its lock ended/)
  })

  test('a holder whose connection was ended commits nothing, even if it hides the error', async () => {
    const url = await server.newDatabase()
    const store = await open(url)
    const work = (disturb) => async (facts) => {
      await facts.add([fact('a')])
      await disturb(facts).catch(() => {})
    }
    const end = () => server.sql(`SELECT pg_terminate_backend(pid, 5000) FROM pg_locks WHERE locktype = 'advisory'`)
    for (const disturb of [end, (facts) => facts.add([{ ...fact('b'), body: null }])]) {
      await expectRefusal(() => store.exclusive('name', work(disturb)), 'record_unavailable')
      expect(await store.exclusive('name', idsIn)).toEqual([])
    }
  })

  test('what was added survives a crash, and the same store works again after it', async () => {
    const url = await server.newDatabase()
    const store = await open(url)
    await store.add([fact('a')])
    await store.exclusive('name', (facts) => facts.add([fact('b')]))
    await server.crash()
    for (const call of [() => idsIn(store), () => store.exclusive('name', idsIn), () => open(url)]) {
      await expectRefusal(call, 'record_unavailable', /127\.0\.0\.1.*pg_isready/)
    }
    await server.start()
    expect([await idsIn(store), await store.exclusive('name', idsIn)]).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ])
  })

  test('a database that falls silent is unavailable, to every call', async () => {
    let isSilent = false
    const relay = createServer((client) => {
      const upstream = connect(server.port, '127.0.0.1')
      client.on('data', (bytes) => isSilent || upstream.write(bytes))
      upstream.pipe(client)
      for (const socket of [client, upstream])
        socket.on('error', () => {}).on('close', () => [client.destroy(), upstream.destroy()])
    })
    await once(relay.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void relay.close())
    const direct = await server.newDatabase()
    // This makes the tables, which may take longer than the short limit below.
    await open(direct)
    const url = direct.replace(`:${server.port}/`, `:${relay.address().port}/`)
    const store = await open(url, { timeout: 2000 })
    const inLock = store.exclusive('name', async (facts) => {
      isSilent = true
      await facts.add([fact('a')])
    })
    const calls = [
      () => inLock,
      () => idsIn(store),
      () => store.exclusive('other', idsIn),
      () => open(url, { timeout: 500 }),
    ]
    await vi.waitFor(() => expect(isSilent).toBe(true), { timeout: 10_000 })
    await Promise.all(calls.map((call) => expectRefusal(call, 'record_unavailable', /does not answer.*timeout/)))
    isSilent = false
    expect(await store.exclusive('name', idsIn)).toEqual([])
  })

  test('a standby is refused, since it may lag', async () => {
    const url = await server.newDatabase()
    await open(url)
    await server.crash()
    writeFileSync(join(server.folder, 'standby.signal'), '')
    await server.start()
    await expectRefusal(() => open(url), 'record_unavailable', /standby/)
  })
})
