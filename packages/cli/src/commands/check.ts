import { printable } from '@eraf/core/utils'
import { type CheckResult, check } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { readInput } from '../io/input.js'
import { inspectFile } from '../io/inspect-file.js'
import { about, describeFailure, sameCommandWith, UsageError } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { paint, print, safeJson } from '../io/terminal.js'
import { readCrls, readTrust, TRUST } from './certificates/trust.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  trust: TRUST.trust,
  ownRoot: { conflicts: ['trust'], help: "use each container's own root, which shows only that it is consistent" },
  crl: TRUST.crl,
  name: { value: 'NAME', help: 'a host, address, mail address, URI or subject that it must be valid for' },
  usage: { value: 'SIDE', choices: ['server', 'client'], help: 'the side of TLS that it must be for' },
  profile: { value: 'NAME', choices: ['opcua'], help: "hold it to a protocol's rules for certificates" },
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'also fail if a certificate ends this soon' },
  json: { help: 'print one line of JSON for each file' },
  ...OPEN_EITHER,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `Give --trust or --own-root. A folder means its .eraf files.
With --crl, or a list inside --trust, each certificate's issuer must have a current list.`,
  examples: ['check signed.eraf --trust root.pem --expires-within 30'],
  run,
})

async function run(args: Given): Promise<boolean> {
  const files = await filesOf(args.files)
  if (args.trust.length === 0 && !args.ownRoot) await refuseWithoutTrust(files[0] as string)
  const opener = new Opener(args)
  // A bad key file is one error, not one for each container.
  await opener.offered()
  const options = {
    trust: await readTrust(args, opener),
    ownRoot: args.ownRoot,
    crl: await readCrls(args),
    purpose: args.usage,
    profile: args.profile,
    name: args.name,
    expiresWithinDays: args.expiresWithin,
  }

  const tally = new Tally('Checking', files.length)
  for (const file of files) {
    try {
      const bytes = await readInput(file)
      const info = await inspectFile(bytes)
      opener.warnIfPlain(file, info)
      const container = await opener.openEither(bytes, info)
      const result = await check(container, options).finally(() => container.wipe())
      print(args.json ? asJson(file, result) : asText(file, result))
      tally.count(result.ok ? 'ok' : 'failed')
    } catch (error) {
      const { code, reason } = describeFailure(error)
      if (args.json) print(safeJson({ file, ok: false, problems: [{ code, message: reason }] }))
      tally.fail(file, error)
    }
  }
  return tally.finish()
}

async function refuseWithoutTrust(file: string): Promise<never> {
  // If the file is no container at all, that is the more useful thing to hear.
  if (file !== '-') await readInput(file).then((bytes) => about(file, () => inspectFile(bytes)))
  throw new UsageError(
    'Say which roots to trust: anyone can make a container that passes under its own.',
    `Run ${sameCommandWith('--trust ROOTS')}, or add --own-root to see only whether a file is consistent.`,
  )
}

function asJson(file: string, { ok, problems, chain, daysLeft, trusted }: CheckResult): string {
  return safeJson({ file, ok, problems, subject: chain[0]?.subject, daysLeft, trustedBy: trusted?.source })
}

function asText(file: string, { ok, problems, chain, daysLeft, trusted }: CheckResult): string {
  const name = printable(file)
  if (!ok)
    return problems
      .map(({ code, message }) => `${name}: ${paint('red', 'FAILED')} ${printable(message)} [${code}]`)
      .join('\n')
  const caveat = trusted?.source === 'container' ? ', against its own root only' : ''
  return `${name}: ${paint('green', 'ok')} ${chain[0]?.subject}, ${daysLeft} days left${caveat}`
}
