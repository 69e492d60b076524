import { existsSync } from 'node:fs'
import { rename, rm } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { Container, ErafError, type Identity, type SealOptions } from '@eraf/core'
import { SEAL_OPTIONS } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { generateKey, withPrivateKey } from '@eraf/keys'
import { load, save } from '@eraf/node-fs'
import { type Certificate, createRequest, parseCertificates } from '@eraf/x509'
import { Client, Unavailable } from './client.js'
import { URL_FIELD } from './fields.js'
import { takeAnswer } from './take-answer.js'

/** How to write the device's container. It needs `to`, or `plain`. */
export interface EnrollOptions extends Partial<SealOptions> {
  /** Writes the private key unsealed. */
  plain?: boolean | undefined
  /** Writes the container as text. */
  armor?: boolean | undefined
  /** Replaces a file that is there. */
  overwrite?: boolean | undefined
  /** Open what an interrupted enrolment sealed to `to`. A secret key or passphrase in `to` does that itself. */
  keys?: readonly Identity[] | undefined
  /** The type of the key: `p256` unless set. */
  type?: string | undefined
  /** For how many seconds to try again while the server is away: 15 unless set. */
  retrySeconds?: number | undefined
  signal?: AbortSignal | undefined
}

const INVITATION = ['username', 'token', 'rootCertificate', URL_FIELD]
const BAD_INVITATION = ['invalid_invitation', 'invitation_expired', 'invitation_used']
const BAD_KEY = ['revoked', 'key_in_use', 'key_replaced', 'invalid_request']

/**
 * Makes a key, has the invitation's server certify it, and writes the container to `path`. Until the answer is in, the
 * key waits in `path.pending`, so that the same call after a kill or a lost answer gets the same certificate.
 */
export async function enroll(invitation: Container, path: string, options: EnrollOptions): Promise<Certificate> {
  checkOptions(options, [...SEAL_OPTIONS, 'plain', 'armor', 'overwrite', 'keys', 'type', 'retrySeconds', 'signal'])
  const { keys = [], type = 'p256', retrySeconds = 15, signal, overwrite = false, ...given } = options ?? {}
  const { to, clear, context, passphraseLimit } = given
  const writing = { ...given, ...structuredClone({ clear, context, passphraseLimit }), ...(to && { to: [...to] }) }
  const opening = [
    ...keys,
    ...(writing.to ?? []).filter((each): each is typeof each & Identity => 'decapsulate' in each),
  ]
  const { url, auth, roots } = readInvitation(invitation)
  if (!writing.to === !writing.plain) {
    const hint = 'Give recipients (--to), or ask for a plain file (--plain).'
    throw new ErafError('invalid_argument', "The device's key is either sealed or plain.", hint)
  }
  if (!overwrite) refuseExisting(path)

  const client = new Client(url, roots, {}, signal)
  const patiently = retrying(Date.now() + 1000 * retrySeconds, signal)
  const pending = `${path}.pending`
  const device = invitation.clone().delete('username').delete('token').delete('signature')
  try {
    const authorities = await patiently(() => client.authorities())
    const isResumed = existsSync(pending)
    const key = isResumed ? await loadKey(pending, writing, opening) : await storeKey(pending, type, writing)
    device.set('privateKey', key.get('privateKey'))
    key.wipe()
    const { leaf, certificate } = await withPrivateKey(device, async (key) => {
      // The invitation fixes the names, whatever the request says.
      const request = await createRequest(key, { name: 'device' })
      const sent = await patiently(() => client.certify(request, auth)).catch(async (error: ErafError) => {
        // A key from an earlier run may have been certified under another invitation.
        if (BAD_KEY.includes(error.code) || (!isResumed && BAD_INVITATION.includes(error.code))) await rm(pending)
        throw error
      })
      return takeAnswer(key.publicKey, [...sent, ...authorities], roots, [])
    })
    device.set('certificate', certificate)
    if (!device.has('identifier')) device.set('identifier', leaf.commonName ?? '')
    // By way of the pending file, so that no kill leaves a second copy of the key.
    await save(pending, device, writing)
    if (!overwrite) refuseExisting(path)
    await rename(pending, path)
    return leaf
  } finally {
    client.close()
    device.wipe()
  }
}

function retrying(deadline: number, signal: AbortSignal | undefined) {
  return async <T>(call: () => Promise<T>): Promise<T> => {
    for (;;) {
      try {
        return await call()
      } catch (error) {
        const wait = error instanceof Unavailable ? Math.max(error.retryAfterMs, 500) : Number.POSITIVE_INFINITY
        if (!(Date.now() + wait < deadline)) throw error
        await sleep(wait, undefined, { signal })
      }
    }
  }
}

function refuseExisting(path: string): void {
  if (!existsSync(path)) return
  const hint = `Renew it with 'eraf agent ${path}', or replace it with --force.`
  throw new ErafError('file_exists', `${path} exists already.`, hint)
}

function readInvitation(invitation: Container): { url: string; auth: string; roots: Certificate[] } {
  const missing = INVITATION.find((name) => !(invitation instanceof Container && invitation.getAny(name)))
  if (missing) {
    const hint = "Make one with 'eraf cert invite'."
    throw new ErafError('invalid_invitation', `This is not an invitation: it has no ${missing}.`, hint)
  }
  return {
    url: invitation.textAny(URL_FIELD) ?? '',
    auth: `${invitation.text('username')}:${invitation.text('token')}`,
    roots: parseCertificates(invitation.get('rootCertificate')),
  }
}

async function storeKey(pending: string, type: string, writing: EnrollOptions): Promise<Container> {
  const { privateKey } = await generateKey(type)
  const container = new Container({ privateKey: privateKey.toPem() })
  privateKey.wipe()
  await save(pending, container, { ...writing, overwrite: false })
  return container
}

async function loadKey(pending: string, writing: EnrollOptions, keys: Identity[]): Promise<Container> {
  const { to, context, registry, passphraseLimit } = writing
  try {
    return await load(pending, to && { keys, context, registry, passphraseLimit })
  } catch (cause) {
    const { code = 'failed' } = cause as Partial<ErafError>
    throw new ErafError(
      code,
      `An enrolment was interrupted, and its key in ${pending} does not open (${code}).`,
      'Repeat that command with the --key that opens the file. To start again, delete it and ask for a new invitation.',
      { cause },
    )
  }
}
