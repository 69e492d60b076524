import { ErafError } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { type PrivateKey, parsePrivateKey } from '@eraf/keys'
import { type Der, expect, parse, reading, TAG } from '@eraf/keys/internal/der'
import { readParts } from '@eraf/keys/parts'
import { pbeDecrypt } from '@eraf/keys/pbe'
import { type Certificate, withoutRepeats } from '../certificate/certificate.js'
import { isKeyOf } from '../container/private-key.js'
import { type Bundle, type ReadOptions, skip } from '../import/bundle.js'
import { checkLimit } from '../limits.js'
import { withIssuers } from '../read/chain-order.js'
import { toCertificate } from '../read/parse-certificates.js'
import { type Encrypted, type Entry, type Keep, type Pfx, readPfx, readSafe } from './layout.js'
import { type Password, passwordsToTry } from './password.js'

/** For one file and one passphrase. @eraf/keys limits each derivation, but a file can ask for any number of them. */
const MAX_COST = 10_000_000

interface Opened {
  entries: Entry[]
  /** The chosen key as PKCS#8. */
  key: Uint8Array | undefined
}

const damaged = (): ErafError =>
  new ErafError('invalid_pkcs12', 'The PKCS#12 file is damaged or incomplete.', 'Copy it again, as a binary file.')

const wrongPassphrase = (): ErafError =>
  new ErafError('wrong_passphrase', 'The passphrase is wrong, or the PKCS#12 file is damaged.', 'Check the passphrase.')

/** Adds the file's certificates and its key to `bundle`. With `entry`, only that key and its chain. */
export async function readPkcs12(bundle: Bundle, der: Uint8Array, options: ReadOptions): Promise<void> {
  const scratch: Uint8Array[] = []
  const keep: Keep = (bytes) => scratch[scratch.push(bytes) - 1] as Uint8Array
  try {
    const pfx = reading(() => readPfx(der, keep), damaged)
    checkedCost(pfx, pfx.entries)
    const { entries, key } = await unlock(pfx, keep, options)
    if (key) bundle.key = await parsePrivateKey(key)
    const bags = entries.filter((each) => each.kind === 'certificate')
    const read = bags.map(({ bytes }) => ({ bytes, damaged: !isReadable(bytes) })).map(toCertificate)
    const all = withoutRepeats(read.filter((_, index) => !bags[index]?.isTrusted))
    bundle.certificates = options.entry === undefined ? all : await chainOf(bundle.key as PrivateKey, all)
    if (options.entry !== undefined) return
    bundle.trusted = withoutRepeats(read.filter((_, index) => bags[index]?.isTrusted))
    for (const { kind } of entries) {
      if (kind === 'crl') skip('a revocation list', options)
      if (kind === 'secret') skip('a secret of another kind', options, true)
    }
    if (!key && read.length === 0) {
      throw new ErafError('invalid_pkcs12', 'The PKCS#12 file has no certificate and no key.', 'Export it again.')
    }
  } finally {
    for (const bytes of scratch) bytes.fill(0)
  }
}

/** A certificate must pass `readParts` too, or it could be stored and then not be read again. */
function isReadable(bytes: Uint8Array): boolean {
  const [part] = readParts(bytes)
  return part?.kind === 'certificate' && !part.damaged
}

/** The cost of all derivations that are known so far. Only one key is decrypted, so the most costly one counts. */
function checkedCost({ mac }: Pfx, entries: Entry[]): number {
  const keys = entries.map((each) => (each.kind === 'key' && 'cost' in each.key ? each.key.cost : 0))
  const safes = entries.reduce((sum, each) => sum + (each.kind === 'safe' ? each.encrypted.cost : 0), 0)
  const cost = (mac?.cost ?? 0) + safes + Math.max(0, ...keys)
  if (cost <= MAX_COST) return cost
  const hint = 'Export it again with 1,000,000 iterations or fewer, and only the entry that you need.'
  throw new ErafError('cost_too_high', 'The PKCS#12 file asks for more key derivation than is allowed.', hint)
}

/** One try at opening the file. */
type Attempt = { password: Password; entry: string | undefined; keep: Keep; report: (fraction: number) => void }

async function unlock(pfx: Pfx, keep: Keep, { passphrase, entry, onProgress }: ReadOptions): Promise<Opened> {
  let isAuthentic = false
  let reported = 0
  for await (const password of passwordsToTry(passphrase)) {
    // Trying the empty password shows no progress, so that none is on the screen when the user is then asked.
    const report = (fraction: number): void => {
      if (password.text === '') return
      reported = Math.max(reported, fraction)
      onProgress?.(reported)
    }
    report(0)
    isAuthentic ||= !pfx.mac || (await pfx.mac.verify(password, pfx.authenticated))
    if (!isAuthentic) continue
    const opened = await open(pfx, { password, entry, keep, report }).catch(ifRefused(undefined, 'wrong_passphrase'))
    if (!opened) continue
    report(1)
    return opened
  }
  if (passphrase !== undefined) throw wrongPassphrase()
  throw new ErafError('passphrase_required', 'The PKCS#12 file has a passphrase.', 'Give its passphrase.')
}

async function open(pfx: Pfx, { password, entry: name, keep, report }: Attempt): Promise<Opened> {
  const entries = [...pfx.entries]
  let spent = pfx.mac?.cost ?? 0

  async function decrypt({ algorithm, ciphertext, isLegacy, cost }: Encrypted): Promise<Der> {
    // A safe can reveal further costs, so the sum is taken again before each step.
    const total = checkedCost(pfx, entries)
    const onProgress = (fraction: number): void => report((spent + fraction * cost) / total)
    const secret = isLegacy ? password.legacy : password.text
    const plaintext = keep(await pbeDecrypt(algorithm, ciphertext, secret, { onProgress }))
    spent += cost
    // These ciphers have no tag: a wrong key sometimes yields valid padding around noise.
    return reading(() => expect(parse(plaintext), TAG.SEQUENCE), wrongPassphrase)
  }

  for (const entry of pfx.entries) {
    if (entry.kind !== 'safe') continue
    const safe = await decrypt(entry.encrypted)
    checkLimit('fileEntries', entries.push(...reading(() => readSafe(safe), damaged)))
  }
  const key = chooseKey(entries, name)
  return { entries, key: key && 'cost' in key ? (await decrypt(key)).bytes : key }
}

function chooseKey(entries: Entry[], name: string | undefined): Uint8Array | Encrypted | undefined {
  const keys = entries.filter((each) => each.kind === 'key')
  // Java lowers the case of an alias as it stores it.
  const chosen = keys.filter((each) => name === undefined || each.name?.toLowerCase() === String(name).toLowerCase())
  if (chosen.length === 1 || (chosen.length === 0 && name === undefined)) return chosen[0]?.key
  const names = keys.slice(0, 10).map((each) => `"${printable((each.name ?? '').slice(0, 64))}"`)
  throw new ErafError(
    chosen.length === 0 ? 'entry_not_found' : 'ambiguous_entry',
    `The PKCS#12 file has ${chosen.length === 0 ? 'no key of that name' : 'more than one key'}.`,
    keys.length === 0 ? 'Name no entry, to read its certificates.' : `Name one as the entry: ${names.join(', ')}.`,
  )
}

async function chainOf(key: PrivateKey, certificates: Certificate[]): Promise<Certificate[]> {
  for (const each of certificates) if (await isKeyOf(each, key)) return withIssuers(each, certificates)
  return []
}
