// A claim's name says who made it: <where its process ID means something>-<process ID>-<attempt>-<random>.tmp
import { readlink } from 'node:fs/promises'
import { randomBytes, sha256, utf8 } from '@eraf/core/utils'
import { isDeno } from '../disk/platform.js'
import { systemCode } from '../errors.js'
import { toHex } from '../hex.js'

const CLAIM_NAME = /^([\da-f]{16})-([1-9]\d{0,9})-(\d)-[\da-f]{16}\.tmp$/

export interface Claimant {
  name: string
  scope: string
  pid: number
  /** How often this write has had to start again. */
  attempt: number
}

export async function newClaimName(attempt: number): Promise<string> {
  return `${await ownScope()}-${process.pid}-${attempt}-${toHex(randomBytes(8))}.tmp`
}

export function parseClaimName(name: string): Claimant | undefined {
  const [, scope, pid, attempt] = CLAIM_NAME.exec(name) ?? []
  return scope ? { name, scope, pid: Number(pid), attempt: Number(attempt) } : undefined
}

/** Whether it runs on this host and in this container, so that its process ID means something here. */
export async function isLocal({ scope }: Claimant): Promise<boolean> {
  return scope === (await ownScope())
}

/** A shortcut only. A reused process ID gives a wrong "no" and a twin host a wrong "yes"; neither loses a change. */
export function hasExited({ pid }: Claimant): boolean {
  try {
    process.kill(pid, 0)
    return false
  } catch (error) {
    return systemCode(error) === 'ESRCH'
  }
}

let scope: Promise<string> | undefined

function ownScope(): Promise<string> {
  scope ??= describeScope().then(
    (text) => toHex(sha256([utf8(text)])).slice(0, 16),
    () => toHex(randomBytes(8)),
  )
  return scope
}

async function describeScope(): Promise<string> {
  // Deno would ask its user for permissions that the shortcut is not worth.
  if (isDeno()) return toHex(randomBytes(8))
  const { hostname } = await import('node:os')
  return `${hostname()} ${process.platform === 'linux' ? await readlink('/proc/self/ns/pid') : ''}`
}
