import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { type KeyInput, parsePublicKey } from '@eraf/keys'
import { asymkex } from './asymkex.js'
import { diffieHellman } from './dh.js'
import { ecdh } from './ecdh.js'
import type { Suite } from './suite.js'

const registered: Suite[] = [
  diffieHellman(14, 2048, 32),
  diffieHellman(15, 3072, 96),
  asymkex(2048, 32),
  asymkex(3072, 96),
  ecdh(256, 16),
  ecdh(384, 48),
].map((suite) => Object.freeze(suite))

function find(wanted: string): Suite | undefined {
  return registered.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase())
}

/** The registered suites. */
export function suites(): Suite[] {
  return [...registered]
}

/** Adds a suite, under a name that is free. */
export function registerSuite(suite: Suite): void {
  const { name, fits, offer, answer, finish } = suite ?? {}
  if (typeof name !== 'string' || [fits, offer, answer, finish].some((method) => typeof method !== 'function')) {
    throw invalidArgument('The suite is not complete.', 'Give name, fits, offer, answer and finish.')
  }
  if (registered.includes(suite)) return
  if (find(name)) throw new ErafError('duplicate_id', 'Another suite has this name.', 'Choose one that is free.')
  registered.push(suite)
}

export function suiteFor(name: string): Suite {
  const suite = find(name)
  if (suite) return suite
  const hint = `Use one of ${registered.map((each) => each.name).join(', ')}, or register it.`
  throw new ErafError('unknown_suite', 'The key exchange suite is unknown.', hint)
}

/** The names of the suites that FDO allows for a device's key and its owner's. */
export async function suitesFor(deviceKey: KeyInput, ownerKey: KeyInput): Promise<string[]> {
  const [{ type }, owner] = await Promise.all([parsePublicKey(deviceKey), parsePublicKey(ownerKey)])
  const fits = (suite: Suite): boolean => type === 'rsa' || (['p256', 'p384'].includes(type) && suite.fits(owner))
  return registered.filter(fits).map(({ name }) => name)
}
