// A claim's name says who made it: <hash of host and PID namespace>-<process ID>-<attempt>-<random>.tmp
import { readlinkSync } from 'node:fs'
import { hostname } from 'node:os'
import { randomBytes, sha256, toHex, utf8 } from '@eraf/core/utils'
import { isDeno } from '../disk/platform.js'
import { systemCode } from '../errors.js'

const CLAIM_NAME = /^([\da-f]{16})-([1-9]\d{0,9})-(\d)-[\da-f]{16}\.tmp$/

export interface Claimant {
  name: string
  /** Whether it runs on this host and in this container, so that its process ID is meaningful here. */
  isLocal: boolean
  pid: number
  /** How often this write has had to start again. */
  attempt: number
}

export function newClaimName(attempt: number): string {
  return `${ownScope()}-${process.pid}-${attempt}-${toHex(randomBytes(8))}.tmp`
}

export function parseClaimName(name: string): Claimant | undefined {
  const [, scope, pid, attempt] = CLAIM_NAME.exec(name) ?? []
  return scope ? { name, isLocal: scope === ownScope(), pid: Number(pid), attempt: Number(attempt) } : undefined
}

/** Whether its process has ended. A wrong answer (a reused ID, a cloned host) costs a wait or a retry, but no data. */
export function hasExited({ isLocal, pid }: Claimant): boolean {
  try {
    if (isLocal) process.kill(pid, 0)
    return false
  } catch (error) {
    return systemCode(error) === 'ESRCH'
  }
}

let scope: string | undefined

/** Random if the host is unknown, so that no other writer counts as local. */
function ownScope(): string {
  scope ??= toHex(sha256([hostAndNamespace() ?? randomBytes(16)]).subarray(0, 8))
  return scope
}

function hostAndNamespace(): Uint8Array | undefined {
  // Deno would ask its user for permissions.
  if (isDeno()) return undefined
  try {
    return utf8(`${hostname()} ${process.platform === 'linux' ? readlinkSync('/proc/self/ns/pid') : ''}`)
  } catch {
    return undefined
  }
}
