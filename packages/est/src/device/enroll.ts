import { existsSync } from 'node:fs'
import { rename, rm } from 'node:fs/promises'
import { Container, ErafError, type Identity, type SealOptions } from '@eraf/core'
import { invalidArgument, isErafError, readOptions, SEAL_OPTIONS } from '@eraf/core/internal'
import { generateKey } from '@eraf/keys'
import { load, save } from '@eraf/node-fs'
import { type Certificate, parseCertificates } from '@eraf/x509'
import { type Endpoint, fetchAuthorities, parseServerUrl, requestCertificate } from './client.js'
import { exportAndWipe, URL_FIELD } from './device-file.js'
import { verifyChain } from './verify-chain.js'

/** How to write the device's container. It needs `to`, or `plain`. */
export interface EnrollOptions extends Partial<SealOptions> {
  /** Writes the private key unsealed. */
  plain?: boolean
  /** Writes the container as text. */
  armor?: boolean
  /** Replaces an existing file. */
  overwrite?: boolean
  /** Open the pending file of an interrupted enrolment. They are not needed if `to` has a secret key or passphrase. */
  keys?: readonly Identity[]
  /** The type of the key: `p256` unless set. */
  type?: string
  /** For how many seconds to try again while the server is unavailable: 15 unless set. */
  retrySeconds?: number
  signal?: AbortSignal
}

const OPTIONS = [...SEAL_OPTIONS, 'plain', 'armor', 'overwrite', 'keys', 'type', 'retrySeconds', 'signal']
const INVITATION_FIELDS = ['username', 'token', 'rootCertificate', URL_FIELD]
/** After these, the pending key can never be certified. */
const KEY_REFUSED = ['revoked', 'key_in_use', 'key_replaced', 'invalid_request']
/** After these, nothing was certified. A key from an earlier run is kept: another invitation may have certified it. */
const NOT_CERTIFIED = ['invalid_invitation', 'invitation_expired', 'invitation_used', 'invalid_key']

/**
 * Makes a key, has the invitation's server certify it, and writes the container to `path`. Until the answer arrives,
 * the key is kept in `path.pending`, so that the same call after a kill or a lost answer gets the same certificate.
 */
export async function enroll(invitation: Container, path: string, options: EnrollOptions): Promise<Certificate> {
  const { keys = [], type = 'p256', retrySeconds = 15, signal, overwrite, ...writing } = readOptions(options, OPTIONS)
  const server = { ...readInvitation(invitation), signal, retryUntil: Date.now() + 1000 * retrySeconds }
  if (!writing.to === !writing.plain) {
    const hint = 'Give recipients (--to), or ask for a plain file (--plain).'
    throw invalidArgument("The device's key must be either sealed or plain.", hint)
  }
  if (!overwrite) refuseExisting(path)

  const pending = `${path}.pending`
  const device = invitation.clone().delete('username').delete('token').delete('signature')
  try {
    const authorities = await fetchAuthorities(server)
    const isResumed = existsSync(pending)
    if (isResumed) await loadPendingKey(device, pending, writing, keys)
    else {
      device.set('privateKey', exportAndWipe((await generateKey(type)).privateKey))
      await save(pending, device, { ...writing, overwrite: false })
    }

    // The invitation fixes the names, whatever the request says.
    const [leaf, ...others] = await requestCertificate(server, device, { name: 'device' }).catch(async (error) => {
      if (isErafError(error, ...KEY_REFUSED) || (!isResumed && isErafError(error, ...NOT_CERTIFIED))) await rm(pending)
      throw error
    })
    device.set('certificate', (await verifyChain(leaf, [...others, ...authorities], server.roots)).certificate)
    if (!device.has('identifier')) device.set('identifier', leaf.commonName ?? '')

    // Renaming the pending file means that no kill leaves a second copy of the key.
    await save(pending, device, writing)
    if (!overwrite) refuseExisting(path)
    await rename(pending, path)
    return leaf
  } finally {
    device.wipe()
  }
}

function refuseExisting(path: string): void {
  if (!existsSync(path)) return
  const hint = `Renew it with 'eraf agent ${path}', or replace it with --force.`
  throw new ErafError('file_exists', `${path} already exists.`, hint)
}

function readInvitation(invitation: Container): Omit<Endpoint, 'signal'> {
  const missing = INVITATION_FIELDS.find((name) => !(invitation instanceof Container && invitation.getAny(name)))
  if (missing) {
    const hint = "Make one with 'eraf cert invite'."
    throw new ErafError('invalid_invitation', `This is not an invitation: it has no ${missing}.`, hint)
  }
  return {
    url: parseServerUrl(invitation.textAny(URL_FIELD) ?? ''),
    roots: parseCertificates(invitation.get('rootCertificate')),
    login: { auth: `${invitation.text('username')}:${invitation.text('token')}` },
  }
}

async function loadPendingKey(
  device: Container,
  pending: string,
  { to, context, registry, passphraseLimit }: EnrollOptions,
  given: readonly Identity[],
): Promise<void> {
  const keys = [...given, ...(to ?? []).filter((key): key is typeof key & Identity => 'decapsulate' in key)]
  const stored = await load(pending, to && { keys, context, registry, passphraseLimit }).catch((cause) => {
    if (!isErafError(cause)) throw cause
    throw new ErafError(
      cause.code,
      `An enrolment was interrupted, and its key in ${pending} does not open (${cause.code}).`,
      'Repeat that command with the --key that opens the file. To start again, delete it and ask for a new invitation.',
      { cause },
    )
  })
  device.set('privateKey', stored.get('privateKey'))
  stored.wipe()
}
