// What the bundle has in place of `node:fs/promises`. A name that is missing here fails the build.
import fs from 'node:fs'
import type { FileHandle } from 'node:fs/promises'
import { direct, pooled } from './calls.js'
import { Handle } from './handle.js'

export const { constants } = fs
export const access = direct(fs.accessSync, fs.access)
export const chmod = direct(fs.chmodSync, fs.chmod)
export const link = direct(fs.linkSync, fs.link)
export const lstat = direct(fs.lstatSync, fs.lstat)
export const readdir = direct(fs.readdirSync, fs.readdir)
export const readlink = direct(fs.readlinkSync, fs.readlink)
export const realpath = direct(fs.realpathSync.native, fs.realpath.native)
export const rename = direct(fs.renameSync, fs.rename)
export const rmdir = direct(fs.rmdirSync, fs.rmdir)
export const stat = direct(fs.statSync, fs.stat)
export const unlink = direct(fs.unlinkSync, fs.unlink)

export const lchown = pooled(fs.lchown)
export const lutimes = pooled(fs.lutimes)
export const statfs = pooled(fs.statfs)
// Every lock starts with this call, so timers and Ctrl-C get their turn also in a long run that writes nothing.
export const mkdir = pooled(fs.mkdir)

const openDescriptor = direct(fs.openSync, fs.open)

/** Node's permission model forbids flushing a bare descriptor, and other runtimes do not offer every call on one. */
const needsOwnHandles = Boolean(process.versions.bun || process.versions.deno) || 'permission' in process

export async function open(path: string, flags: string | number, mode?: number): Promise<FileHandle | Handle> {
  // With other flags it may be a pipe or a terminal, where a call waits for as long as the other side likes.
  const isPrompt = typeof flags === 'string' ? flags === 'wx' : flags & (constants.O_NONBLOCK | constants.O_DIRECTORY)
  if (needsOwnHandles || !isPrompt) return fs.promises.open(path, flags, mode)
  return new Handle(await openDescriptor(path, flags, mode))
}
