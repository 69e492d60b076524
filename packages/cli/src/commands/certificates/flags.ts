// The flags that several of the certificate commands have.

import type { Values } from '../../frame/command.js'
import { fileName, keyName, newFileName, storedText } from '../../frame/values.js'
import { lifetime } from './subject-options.js'
export const CA = {
  ca: { value: 'CA', required: true, parse: fileName, help: "the issuing authority's container" },
  caKey: { value: 'KEY', parse: keyName, help: "the authority's private key, kept outside its container" },
} as const
export const CA_CONTEXT = {
  caContext: { value: 'T', help: "the context of the authority's container, if not --context" },
} as const
export const NAME = { value: 'NAME', parse: storedText, help: 'the name in the certificate' } as const
export const ORGANIZATION = { value: 'T', parse: storedText, help: 'the organization in the subject' } as const
export const SAN = { value: 'S', repeats: true, help: 'another host name, address, mail address or URI' } as const
export const USAGE = {
  value: 'SIDE',
  choices: ['server', 'client'],
  help: 'the one side of TLS that it is for',
} as const
export const PROFILE = {
  value: 'NAME',
  choices: ['opcua'],
  help: "follow a protocol's rules for certificates",
} as const
export const DAYS = {
  value: 'N',
  parse: lifetime,
  help: 'how long it is valid: days, or as in 0.5, 12h and 30m',
} as const
export const RECORD = { value: 'DIR', parse: newFileName, help: 'the folder of issued certificates' } as const
export const SIGNING = {
  type: { value: 'TYPE', choices: ['p256', 'p384', 'p521', 'ed25519', 'secp256k1', 'rsa'], help: 'the type of key' },
  days: DAYS,
  crlUrl: { value: 'URL', help: 'where the authority publishes its revocation list' },
  record: RECORD,
} as const

export const certificateOptions = ({ type, days, crlUrl }: Values<typeof SIGNING>) => ({ type, days, crlUrl })
