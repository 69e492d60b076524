// A real PostgreSQL on a free loopback port, for the tests and benchmarks of any package. It does not need vitest.
import { execFileSync } from 'node:child_process'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import pg from 'pg'
import { freePort, startProgram } from '../../../testdata/loopback.js'

const DEBIAN = '/usr/lib/postgresql'
const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : []
const BIN = [...versions, ...process.env.PATH.split(delimiter)].find((folder) => existsSync(join(folder, 'initdb')))

/** Use with `describe.skipIf(!hasPostgres)`. In CI a missing server fails the test. */
export const hasPostgres = Boolean(BIN || process.env.ERAF_REQUIRE_RUNTIMES)

/** PostgreSQL refuses to run as root. */
function account() {
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']))
  return process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {}
}

/**
 * Starts a server of its own. The user `eraf` needs no password, and every other user does.
 * `settings` are lines of postgresql.conf, by name.
 */
export async function startPostgres(settings = {}) {
  if (!BIN) throw new Error('This needs PostgreSQL.')
  const folder = mkdtempSync(join(tmpdir(), 'eraf-postgres-'))
  const options = { ...account(), cwd: folder }
  if (options.uid) chownSync(folder, options.uid, options.gid)
  execFileSync(
    join(BIN, 'initdb'),
    ['-D', folder, '-U', 'eraf', '-A', 'trust', '-E', 'UTF8', '--no-locale', '-N'],
    options,
  )
  writeFileSync(
    join(folder, 'pg_hba.conf'),
    'host all eraf 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n',
  )
  const port = await freePort()
  const all = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', shared_buffers: '32MB', ...settings }
  const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`])
  const urlOf = (database, user = 'eraf') => `postgres://${user}@127.0.0.1:${port}/${database}`
  let databases = 0
  let end

  async function sql(text, url = urlOf('postgres')) {
    const client = new pg.Client(url).on('error', () => {})
    await client.connect()
    return (await client.query(text).finally(() => client.end())).rows
  }

  async function start() {
    const running = { ...options, isReady: () => sql('SELECT'), signal: 'SIGQUIT' }
    end = await startProgram(join(BIN, 'postgres'), ['-D', folder, ...flags], running)
  }

  await start()
  return {
    port,
    folder,
    urlOf,
    sql,
    start,
    /** It writes nothing more, and recovers at the next `start`. */
    crash: () => end(),
    /** The URL of a new, empty database. */
    async newDatabase() {
      const name = `record_${++databases}`
      await sql(`CREATE DATABASE ${name}`)
      return urlOf(name)
    },
    /** Ends the server, and deletes its data. */
    async stop() {
      await end()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
