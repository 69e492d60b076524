// The flags that several of the certificate commands have.
import { parseDays } from '@eraf/ca/internal'
import type { Parser } from '../../frame/command.js'
import { fileName, folderOrDatabase, keyName, storedText, wholeNumber } from '../../frame/values.js'
import { UsageError } from '../../io/report.js'

export const lifetime: Parser<number> = (text, flag) => {
  const days = parseDays(text)
  if (days !== undefined) return days
  throw new UsageError(`${flag} takes a number above 0 and up to 36500, or hours or minutes as in 12h or 30m.`)
}

export const CA = {
  ca: { value: 'CA', required: true, parse: fileName, help: "the authority's container" },
  caKey: { value: 'KEY', parse: keyName, help: "the authority's private key, kept outside its container" },
  record: { value: 'DIR', parse: folderOrDatabase, help: "its record, if not 'issued' beside it; or postgres://…" },
  clockIsRight: { help: 'go on although the record has later dates, from a clock that ran ahead' },
} as const
/** For a command whose keys and --context also open other files. */
export const CA_WITH_CONTEXT = {
  ...CA,
  caContext: { value: 'T', mayBeSecret: true, help: "the context of the authority's container, if not --context" },
} as const

export const SUBJECT = {
  name: { value: 'NAME', parse: storedText, help: 'the name in the certificate' },
  organization: { value: 'T', parse: storedText, help: 'the organization in the subject' },
  subject: { value: 'DN', parse: storedText, help: 'the full subject, as in /C=DE/O=Acme/CN=gateway-7' },
} as const
export const SAN = { value: 'S', repeats: true, help: 'another host name, address, mail address or URI' } as const
export const PURPOSE = {
  usage: { value: 'SIDE', choices: ['server', 'client'], help: 'the one side of TLS that it is for' },
  profile: { value: 'NAME', choices: ['opcua'], help: "follow a protocol's rules for certificates" },
} as const
export const SIGNING = {
  type: { value: 'TYPE', choices: ['p256', 'p384', 'p521', 'ed25519', 'secp256k1', 'rsa'], help: 'the type of key' },
  days: { value: 'N', parse: lifetime, help: 'how long it is valid: days, or as in 0.5, 12h and 30m' },
  crlUrl: { value: 'URL', help: 'where the authority publishes its revocation list' },
} as const
export const CONSTRAINTS = {
  pathLength: { value: 'N', parse: wholeNumber, help: 'how many authorities may follow below it' },
  permit: { value: 'DOMAIN', repeats: true, help: 'certify only names in this domain, or addresses in this range' },
} as const

/** These are about one device, for which --from has columns. */
const FOR_ONE_DEVICE = ['name', 'subject', 'san', 'request', 'privateKey', 'authority', 'pathLength', 'permit']
export const FROM = {
  from: { value: 'F', parse: fileName, conflicts: FOR_ONE_DEVICE, help: 'a CSV file with a row for each device' },
  ignoreColumn: { value: 'NAME', repeats: true, needs: ['from'], help: 'a column of that file to ignore' },
} as const
