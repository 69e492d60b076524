// A device's own keys, which an access file need not list.
import { readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { ErafError, type Identity, inspect, unseal } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, certificate, isSignedBy } from '@eraf/x509'
import { byAge, certificateOf, entriesOfDevices, nameOf } from './record/certificates.js'
import { deviceKey } from './record/facts.js'
import { authorityId } from './record/signed.js'
import { standingOf } from './record/standing.js'
import type { Facts, RecordStore } from './record/store.js'
import { decodeKeys, termsOf } from './record/terms.js'
import { authorityWithId, checkNotMoved } from './record/whole.js'

/**
 * The keys that a device's container may be sealed to: its certificate's, and those that it is delivered to. None, if
 * the device is revoked or unknown, or its key was replaced. A name means the device's newest certificate.
 *
 * Whoever can write the record can begin a CA in it. So without `authorities`, the CAs that you trust, the answer is
 * only the record's claim, and nothing may be sealed on its word.
 */
export async function ownKeysOf(
  record: RecordStore,
  device: { certificate: Certificate } | { name: string },
  options: { authorities?: readonly Certificate[] | undefined } = {},
): Promise<PublicKey[]> {
  checkOptions(options, ['authorities'])
  const trusted = options.authorities && [...options.authorities]
  const own = 'certificate' in device ? device.certificate : await newestOf(record, device.name)
  if (!own) return []
  const { entries } = await standingOf(record, own)
  const claimed = async (): Promise<Certificate[]> => {
    const found = await Promise.all(entries.map(({ issuer }) => (issuer ? authorityWithId(record, issuer) : undefined)))
    return found.flatMap((each) => each?.certificate ?? [])
  }
  for (const ca of entries.length === 0 ? [] : (trusted ?? (await claimed()))) {
    if (!(await isSignedBy(own, ca))) continue
    // It would not know of a later revocation.
    await checkNotMoved(record, ca)
    const { revoked, replacements } = await standingOf(record, own, authorityId(ca))
    return revoked || replacements.length > 0 ? [] : deliveryKeys(record, own, ca)
  }
  return []
}

/** Whether the record has this certificate, revoked or not. */
export async function isRecorded(record: Facts, certificate: Certificate): Promise<boolean> {
  return (await standingOf(record, certificate)).entries.length > 0
}

export async function deliveryKeys(facts: Facts, own: Certificate, ca: Certificate): Promise<PublicKey[]> {
  const { to = [], oldKeys = [] } = await termsOf(facts, own, ca)
  return [await own.publicKey(), ...(await decodeKeys([...to, ...oldKeys]))]
}

export async function newestOf(facts: Facts, name: string): Promise<Certificate | undefined> {
  const newest = (await entriesOfDevices(facts, [deviceKey(name)])).sort(byAge).at(-1)
  const found = newest && certificateOf(newest)
  return found && deviceKey(nameOf(found)) === deviceKey(name) ? found : undefined
}

/** The certificates of the CAs whose files lie beside a record's folder, as far as they are clear or `keys` open them. */
export async function authoritiesBeside(
  folder: string,
  options: { keys?: readonly Identity[] | undefined } = {},
): Promise<Certificate[]> {
  checkOptions(options, ['keys'])
  const keys = [...(options.keys ?? [])]
  const authorities: Certificate[] = []
  for (const name of (await readdir(dirname(folder))).filter((each) => /^[^.].*\.eraf$/i.test(each))) {
    try {
      const bytes = await readFileBytes(join(dirname(folder), name))
      const { container: clear, format } = inspect(bytes)
      const mayOpen = format === 'sealed' && !clear?.has('certificate') && keys.length > 0
      const container = mayOpen ? await unseal(bytes, { keys }) : clear
      const found = container?.has('certificate') ? certificate(container) : undefined
      container?.wipe()
      if (found?.isAuthority) authorities.push(found)
    } catch (error) {
      // What cannot be read vouches for nothing.
      if (!(error instanceof ErafError)) throw error
    }
  }
  return authorities
}
