import { warn } from '../../io/terminal.js'

/** Names all that an import left out, in one warning for each reason. */
export function warnOfSkipped(skipped: { name: string; reason: string }[]): void {
  const byReason = new Map<string, string[]>()
  for (const { name, reason } of skipped) {
    const names = byReason.get(reason) ?? []
    byReason.set(reason, names)
    names.push(name)
  }
  for (const [reason, names] of byReason) {
    if (names.length === 1) warn(`${names[0]} was not imported. ${reason}`)
    else
      warn(
        `${names.join(', ')} were not imported. ${reason.replace(/^It /, 'Each ').replace(/ for it\.$/, ' for them.')}`,
      )
  }
}
