// PEM as text: which blocks it holds, whatever is inside them.
import assert from 'node:assert/strict'
import { decodeText } from '@eraf/core/utils'
import { readPem, writePem } from '@eraf/keys/pem'
import { assertSameBytes, attempt, readSamples } from '../oracle.js'

export const synchronous = true
export const maxLength = 2048
export const words = [
  '-----BEGIN ',
  '-----END ',
  '-----',
  'Proc-Type: 4,ENCRYPTED',
  'DEK-Info: ',
  '\\n',
  '\\u002b',
  '%2B',
]

export function seeds() {
  const short = writePem('PUBLIC KEY', Uint8Array.of(0xfb, 0xff, 0xfe, 1))
  const forms = [
    short + short,
    JSON.stringify(short),
    encodeURIComponent(short),
    btoa(short),
    short.replace(/^/gm, '> '),
  ]
  return [...forms, ...readSamples('testdata/inputs', /\.(crt|key|pem|csr)$/)]
}

export function check(input) {
  const blocks = attempt(() => readPem(input))
  attempt(() => readPem(decodeText(input)))
  for (const { label, der } of blocks ?? []) {
    assert(/^[ -~]+$/.test(label), 'A label is not printable.')
    const [again] = readPem(writePem('DATA', der))
    assertSameBytes(again.der, der, 'A block does not give back its bytes.')
  }
}
