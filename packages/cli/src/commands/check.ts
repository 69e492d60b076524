import { inspect } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type CheckResult, check } from '@eraf/x509'
import { readCrls, readTrust } from '../certificates/trust.js'
import { Opener } from '../credentials/opening.js'
import type { Arguments } from '../interface/arguments.js'
import { readInput } from '../io/input.js'
import { describeFailure } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { paint, print, safeJson } from '../io/terminal.js'

export async function run(args: Arguments): Promise<boolean> {
  const options = {
    trust: await readTrust(args),
    crl: await readCrls(args),
    purpose: args.choice('usage'),
    profile: args.choice('profile'),
    name: args.text('name'),
    expiresWithinDays: args.number('expires-within'),
  }
  const files = await filesOf(args)
  const opener = new Opener(args)
  // A bad key file is one error, not one for each container.
  await opener.offered()

  const tally = new Tally('Checking', files.length)
  for (const file of files) {
    try {
      const bytes = await readInput(file)
      const info = inspect(bytes)
      opener.warnIfPlain(file, info)
      const container = await opener.openEither(bytes, info)
      const result = await check(container, options)
      print(args.has('json') ? asJson(file, result) : asText(file, result))
      container.wipe()
      tally.count(result.ok ? 'ok' : 'failed')
    } catch (error) {
      const { code, reason } = describeFailure(error)
      if (args.has('json')) print(safeJson({ file, ok: false, problems: [{ code, message: reason }] }))
      tally.fail(file, error)
    }
  }
  return tally.finish()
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
  return `${name}: ${paint('green', 'ok')} ${printable(chain[0]?.subject ?? '')}, ${daysLeft} days left${caveat}`
}
