import { printable } from '@eraf/core/utils'
import { type CheckResult, check } from '@eraf/x509'
import { defineCommand, FILES, pick } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { filesOf, readContainer } from '../io/containers.js'
import { errorJson, sameCommandWith, UsageError } from '../io/report.js'
import { Tally } from '../io/tally.js'
import { paint, print, safeJson } from '../io/terminal.js'
import { CRL, readCrls, readTrust, TRUST } from './certificates/trust.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

export default defineCommand({
  positionals: FILES,
  flags: {
    trust: TRUST,
    ownRoot: { conflicts: ['trust'], help: "use each container's own root, which shows only that it is consistent" },
    crl: CRL,
    name: { value: 'NAME', help: 'a host, address, mail address, URI or subject that it must be valid for' },
    usage: { value: 'SIDE', choices: ['server', 'client'], help: 'the side of TLS that it must be for' },
    profile: { value: 'NAME', choices: ['opcua'], help: "hold it to a protocol's rules for certificates" },
    expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'also fail if a certificate ends this soon' },
    json: { help: 'print one line of JSON for each file' },
    ...OPEN_EITHER,
  },
  details: `Give --trust or --own-root. A folder means its .eraf files.
With --crl, or a list inside --trust, each certificate's issuer must have a current list.`,
  examples: ['check signed.eraf --trust root.pem --expires-within 30'],
  async run(args) {
    const files = await filesOf(args.files)
    if (args.trust.length === 0 && !args.ownRoot) await refuseWithoutTrust(files[0] as string)
    const opener = new Opener(args)
    await opener.givenKeys()
    const options = {
      ...pick(args, 'ownRoot', 'profile', 'name'),
      trust: await readTrust(args.trust, opener),
      crl: await readCrls(args.crl),
      purpose: args.usage,
      expiresWithinDays: args.expiresWithin,
    }
    const tally = new Tally('Checking', files.length)
    for (const file of files) {
      try {
        const container = await opener.openEither(await opener.inspect(file))
        const result = await check(container, options).finally(() => container.wipe())
        print(args.json ? asJson(file, result) : asText(printable(file), result))
        tally.count(result.ok ? 'ok' : 'failed')
      } catch (error) {
        if (args.json) print(safeJson({ file, ok: false, problems: [errorJson(error)] }))
        tally.fail(file, error)
      }
    }
    return tally.finish()
  },
})

async function refuseWithoutTrust(file: string): Promise<never> {
  // If the file is no container at all, that is the more useful thing to hear.
  if (file !== '-') await readContainer(file)
  throw new UsageError(
    'Say which roots to trust: anyone can make a container that passes under its own root.',
    `Run ${sameCommandWith('--trust ROOTS')}, or add --own-root to see only whether a file is consistent.`,
  )
}

function asJson(file: string, { ok, problems, chain, daysLeft, trusted }: CheckResult): string {
  return safeJson({ file, ok, problems, subject: chain[0]?.subject, daysLeft, trustedBy: trusted?.source })
}

function asText(name: string, { ok, problems, chain, daysLeft, trusted }: CheckResult): string {
  const caveat = trusted?.source === 'container' ? ', against its own root only' : ''
  if (ok) return `${name}: ${paint('green', 'ok')} ${chain[0]?.subject}, ${daysLeft} days left${caveat}`
  return problems
    .map(({ code, message }) => `${name}: ${paint('red', 'FAILED')} ${printable(message)} [${code}]`)
    .join('\n')
}
