// The text of an access file, which comes with a clone.
import assert from 'node:assert/strict'
import { parseAccessText } from '@eraf/team/text'
import { attempt, readSamples } from '../oracle.js'

export const words = [
  'include ',
  'vault:',
  'aws-kms:',
  'pkcs11:',
  '://',
  '/../',
  '# ',
  'age1',
  '-----BEGIN ',
  '<<<<<<< ',
]

export function seeds() {
  const keys = [...readSamples('testdata/brought', /\.keys$/), ...readSamples('testdata/pki', /^ed25519\.crt$/)]
  const rest = '# ci\nvault:transit/ci\naws-kms:arn:aws:kms:eu-west-1:1:key/a # prod\ninclude ../ops\n'
  return [rest, ...keys.map((file) => `${Buffer.from(file)}\n${rest}`)]
}

export async function check(input) {
  for (const line of (await attempt(() => parseAccessText(input))) ?? []) {
    assert(!/\p{Cc}/u.test(line.name ?? ''), 'A name is not printable.')
    if (line.kind === 'key') assert('toSpki' in line.key && !('decapsulate' in line.key), 'A key is not a public one.')
    if (line.kind !== 'source') continue
    assert(/^(vault|aws-kms):/.test(line.uri), 'A line names a source that can load code.')
    assert(!/\/\/|\.\.|[?@%\\]/.test(line.uri), 'A line can choose an address.')
  }
}
