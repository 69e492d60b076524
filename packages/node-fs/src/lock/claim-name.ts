// A claim's name says who made it: <where its process ID means something>-<process ID>-<attempt>-<random>.tmp
import { readlink } from 'node:fs/promises'
import { hostname } from 'node:os'
import { randomBytes, toHex, utf8 } from '@eraf/core/utils'
import { isDeno } from '../disk/platform.js'
import { systemCode } from '../errors.js'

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

/** Where it cannot be told, no other writer counts as local. Deno would ask its user for permissions. */
function ownScope(): Promise<string> {
  const unknown = (): string => toHex(randomBytes(8))
  scope ??= isDeno() ? Promise.resolve(unknown()) : hostAndContainer().catch(unknown)
  return scope
}

async function hostAndContainer(): Promise<string> {
  const text = `${hostname()} ${process.platform === 'linux' ? await readlink('/proc/self/ns/pid') : ''}`
  return toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(utf8(text))), 0, 8))
}
