// Connections, time limits and locks. Every error of the driver is turned into a coded one.
import { Socket } from 'node:net'
import { invalidArgument, isErafError } from '@eraf/core/internal'
import pg, { type ClientBase, type ClientConfig, type Pool, type PoolClient, type QueryResult } from 'pg'
import { failure, unavailable } from './failures.js'

/** Runs one statement, or several if there are no values. */
export type Query = <Row extends object>(text: string, values?: unknown[]) => Promise<QueryResult<Row>>

const CONNECTIONS_IN_A_POOL = 8
const LOCK_TIMEOUT_MS = 120_000
/** The server takes a lock away from a holder that has been idle for this long, and rolls back its work. */
const IDLE_TIMEOUT = '90s'
const LOCK_NOT_AVAILABLE = '55P03'

export class Database {
  readonly #location: string
  readonly #timeout: number
  readonly #forQueries: Pool
  /** A second pool, so that waiting for a lock cannot block a look-up. */
  readonly #forLocks: Pool
  readonly #sockets = new Set<Socket>()
  #closed: Promise<unknown> | undefined

  constructor(location: string, address: ClientConfig, timeout: number) {
    this.#location = location
    this.#timeout = timeout
    const pool = (): Pool =>
      new pg.Pool({
        ...address,
        fallback_application_name: 'eraf',
        max: CONNECTIONS_IN_A_POOL,
        connectionTimeoutMillis: timeout,
        query_timeout: timeout,
        keepAlive: true,
        allowExitOnIdle: true,
        stream: () => this.#newSocket(),
        onConnect: (client) => this.#prepare(client),
      }).on('error', reportedByNextQuery)
    this.#forQueries = pool()
    this.#forLocks = pool()
  }

  readonly query: Query = (text, values) => this.#coded(this.#forQueries.query(text, values))

  /**
   * Runs `work` in one transaction that holds the advisory lock with this key, which is SQL for two integers. So if
   * the connection breaks and the lock is lost, nothing that was written under it is kept.
   */
  async exclusive<T>(key: string, work: (query: Query) => Promise<T>): Promise<T> {
    const client = await this.#lock(key)
    let isOpen = true
    const query: Query = async (text, values) => {
      if (isOpen) return this.#coded(client.query(text, values))
      throw invalidArgument('The record was used after its lock ended.', 'Await each call inside.')
    }
    try {
      const result = await work(query)
      // After a failed statement, the server answers COMMIT with ROLLBACK.
      if ((await query('COMMIT')).command !== 'COMMIT') throw unavailable(this.#location, 'rolled back a change')
      client.release()
      return result
    } catch (error) {
      isOpen = false
      client.release(isErafError(error, 'record_unavailable') || !(await client.query('ROLLBACK').catch(() => false)))
      throw error
    } finally {
      isOpen = false
    }
  }

  async close(): Promise<void> {
    this.#closed ??= Promise.all([this.#forQueries.end(), this.#forLocks.end()])
    await this.#closed
    // A pool leaves open a connection whose login failed on our side, and that would keep the process alive.
    for (const socket of this.#sockets) socket.destroy()
  }

  #newSocket(): Socket {
    const socket = new Socket().once('close', () => this.#sockets.delete(socket))
    this.#sockets.add(socket)
    return socket
  }

  /** Each attempt is shorter than the time limit, to tell a busy lock from an unreachable database. */
  async #lock(key: string): Promise<PoolClient> {
    const deadline = performance.now() + LOCK_TIMEOUT_MS
    const client = await this.#coded(this.#forLocks.connect())
    // At a stricter level, the transaction would not see what the lock's last holder wrote.
    const begin = `BEGIN ISOLATION LEVEL READ COMMITTED;
      SET LOCAL lock_timeout = ${Math.ceil(this.#timeout / 2)};
      SET LOCAL idle_in_transaction_session_timeout = '${IDLE_TIMEOUT}';
      SELECT pg_advisory_xact_lock(${key})`
    for (let statements = begin; performance.now() < deadline; statements = `ROLLBACK; ${begin}`) {
      try {
        await client.query(statements)
        return client
      } catch (error) {
        if ((error as pg.DatabaseError).code === LOCK_NOT_AVAILABLE) continue
        client.release(true)
        throw failure(this.#location, error)
      }
    }
    client.release(true)
    throw unavailable(this.#location, `has been locked by another process for ${LOCK_TIMEOUT_MS / 1000} s`)
  }

  async #prepare(client: ClientBase): Promise<void> {
    client.on('error', reportedByNextQuery)
    // A certificate is handed out once its commit returns, so that must wait for the disk.
    const { rows } = await client.query<{ standby: boolean }>(`SELECT pg_is_in_recovery() AS standby,
      set_config('default_transaction_isolation', 'read committed', false),
      CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', false) END`)
    if (rows[0]?.standby) throw unavailable(this.#location, 'is a standby, which may not know of a revocation yet')
  }

  #coded<T>(pending: Promise<T>): Promise<T> {
    return pending.catch((error: unknown) => Promise.reject(failure(this.#location, error)))
  }
}

/** Without a listener, a connection that breaks between two queries would end the process. */
function reportedByNextQuery(): void {}
