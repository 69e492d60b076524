import { ErafError } from '@eraf/core'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import type { Suite } from './suites/suite.js'

/** Refuses a missing or unfit owner key, where the suite uses one. */
export function checkOwnerKey(suite: Suite, key: PrivateKey | PublicKey | undefined, option: string): void {
  if (!suite.usesOwnerKey || key?.type === 'rsa') return
  const reason = `${suite.name} needs the owner's RSA key, and ${key ? `this one is ${key.type}` : 'none was given'}.`
  throw new ErafError('invalid_key', reason, `Pass it as ${option}, or choose another suite with suitesFor.`)
}
