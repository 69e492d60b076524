import fs, { type Stats } from 'node:fs'
import { direct, pooled } from './calls.js'

const close = direct(fs.closeSync, fs.close)
const fchmod = direct(fs.fchmodSync, fs.fchmod)
const fchown = direct(fs.fchownSync, fs.fchown)
const fstat = direct(fs.fstatSync, fs.fstat)
const read = direct(fs.readSync, fs.read)
const write = direct(fs.writeSync, fs.write)
// A lock's heartbeat must go on however long this takes.
const fsync = pooled(fs.fsync)

type Span = [bytes: Uint8Array, offset: number, length: number, position: number | null]

/** As much of Node's `FileHandle` as `@eraf/node-fs` uses on a regular file or a folder. */
export class Handle {
  /** -1 once closed, since the number may by then be another file's. */
  fd: number

  constructor(fd: number) {
    this.fd = fd
  }

  chmod(mode: number): Promise<void> {
    return fchmod(this.fd, mode)
  }

  chown(uid: number, gid: number): Promise<void> {
    return fchown(this.fd, uid, gid)
  }

  stat(): Promise<Stats> {
    return fstat(this.fd) as Promise<Stats>
  }

  sync(): Promise<void> {
    return fsync(this.fd)
  }

  async read(...span: Span): Promise<{ bytesRead: number }> {
    return { bytesRead: await read(this.fd, ...span) }
  }

  async write(...span: Span): Promise<{ bytesWritten: number }> {
    return { bytesWritten: await write(this.fd, ...span) }
  }

  /** Never in the pool: nobody waits for a heartbeat, so the file could be closed before its turn. */
  async utimes(accessed: Date, modified: Date): Promise<void> {
    fs.futimesSync(this.fd, accessed, modified)
  }

  async close(): Promise<void> {
    const { fd } = this
    this.fd = -1
    if (fd >= 0) await close(fd)
  }
}
