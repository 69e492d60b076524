import { inspect } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type CheckResult, check } from '@eraf/x509'
import { type Args, defineCommand } from '../frame/command.js'
import { wholeNumber } from '../frame/values.js'
import { readInput } from '../io/input.js'
import { describeFailure } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { isTerminal, paint, print, safeJson } from '../io/terminal.js'
import { NAME, PROFILE, USAGE } from './certificates/flags.js'
import { readCrls, readTrust, TRUST } from './certificates/trust.js'
import { OPEN, Opener } from './shared/open.js'

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  ...TRUST,
  name: NAME,
  usage: USAGE,
  profile: PROFILE,
  expiresWithin: { value: 'DAYS', parse: wholeNumber, help: 'also fail if a certificate ends this soon' },
  json: { help: 'print one line of JSON for each file' },
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `A folder means its .eraf files. Without --trust, each container's own root is used.
With --crl, or a CRL inside --trust, each certificate's issuer must have a current list.`,
  examples: ['check signed.eraf --trust root.pem --expires-within 30'],
  run,
})

async function run(args: Given): Promise<boolean> {
  const options = {
    trust: await readTrust(args),
    crl: await readCrls(args),
    purpose: args.usage,
    profile: args.profile,
    name: args.name,
    expiresWithinDays: args.expiresWithin,
  }
  const files = await filesOf(args.files)
  const opener = new Opener(args)
  // A bad key file is one error, not one for each container.
  await opener.offered()

  const tally = new Tally('Checking', files.length)
  const output = new Lines()
  const labels = { ok: paint('green', 'ok'), failed: paint('red', 'FAILED') }
  for (const file of files) {
    output.flushIfDue()
    try {
      const bytes = await readInput(file)
      const info = inspect(bytes)
      opener.warnIfPlain(file, info)
      const container = await opener.openEither(bytes, info)
      const result = await check(container, options).finally(() => container.wipe())
      output.add(args.json ? asJson(file, result) : asText(file, result, labels))
      tally.count(result.ok ? 'ok' : 'failed')
    } catch (error) {
      const { code, reason } = describeFailure(error)
      if (args.json) output.add(safeJson({ file, ok: false, problems: [{ code, message: reason }] }))
      output.flush()
      tally.fail(file, error)
    }
  }
  output.flush()
  return tally.finish()
}

/** Gathers lines for a file or pipe, since a write for each slows a large folder. A terminal gets each at once. */
class Lines {
  readonly #waitMs = isTerminal(1) ? 0 : 100
  readonly #lines: string[] = []
  #flushed = Date.now()

  add(line: string): void {
    this.#lines.push(line)
  }

  flushIfDue(): void {
    if (Date.now() - this.#flushed >= this.#waitMs) this.flush()
  }

  flush(): void {
    if (this.#lines.length > 0) print(this.#lines.splice(0).join('\n'))
    this.#flushed = Date.now()
  }
}

function asJson(file: string, { ok, problems, chain, daysLeft, trusted }: CheckResult): string {
  return safeJson({ file, ok, problems, subject: chain[0]?.subject, daysLeft, trustedBy: trusted?.source })
}

function asText(
  file: string,
  { ok, problems, chain, daysLeft, trusted }: CheckResult,
  labels: { ok: string; failed: string },
): string {
  const name = printable(file)
  if (!ok)
    return problems.map(({ code, message }) => `${name}: ${labels.failed} ${printable(message)} [${code}]`).join('\n')
  const caveat = trusted?.source === 'container' ? ', against its own root only' : ''
  return `${name}: ${labels.ok} ${printable(chain[0]?.subject ?? '')}, ${daysLeft} days left${caveat}`
}
