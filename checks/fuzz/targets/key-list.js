// The parts of a text, and lists of keys: authorized_keys, RFC 4716, age and did:key.
import assert from 'node:assert/strict'
import { parseIdentities, parseNamedRecipients, parseRecipient } from '@eraf/keys'
import { readParts } from '@eraf/keys/parts'
import '@eraf/keys/register'
import { attempt, readSamples } from '../oracle.js'

export const words = ['@revoked ', '@cert-authority ', 'command="', '\\\n', '# ', '> ', 'age1', 'did:key:z', '<<<<<<< ']

export function seeds() {
  const files = readSamples('testdata/brought', /\.keys$|^age\.|^rfc4716/).map((file) => Buffer.from(file).toString())
  const [certificate] = readSamples('testdata/pki', /^ed25519\.crt$/).map((file) => Buffer.from(file).toString())
  return [...files, ...files.flatMap((file) => [`no-pty,from="a b" ${file}`, file + files[0], certificate + file])]
}

export async function check(input) {
  const parts = attempt(() => readParts(input)) ?? []
  for (const { what, where } of parts) assert(!/\p{Cc}/u.test(what + where), 'A part is not printable.')
  await attempt(() => parseIdentities(input, { onSkip() {} }))
  const list = await attempt(() => parseNamedRecipients(input, { onSkip() {} }))
  if (!list) return
  assert(list.length > 0, 'A list is read as nobody.')
  assert(list.length === 1 || !parts.some(({ kind }) => kind === 'certificate'), 'A certificate is part of a list.')
  for (const { name = '' } of list) assert(!/[\p{Cc}\ufffd]/u.test(name), 'A name is repaired or not printable.')
  const only = await attempt(() => parseRecipient(input))
  assert(
    !only || (list.length === 1 && list[0].key.fingerprint === only.fingerprint),
    'The readers see different keys.',
  )
}
