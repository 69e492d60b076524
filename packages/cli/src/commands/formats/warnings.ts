import type { ImportedConfig } from '@eraf/config-files'
import type { Container } from '@eraf/core'
import { warn } from '../../io/terminal.js'

/** Says what an import left out, in one warning for each reason, and what it changed. */
export function warnOfImport({ container, skipped, warnings }: ImportedConfig): Container {
  const byReason = new Map<string, string[]>()
  for (const { name, reason } of skipped) {
    const names = byReason.get(reason) ?? []
    byReason.set(reason, names)
    names.push(name)
  }
  for (const [reason, names] of byReason) warn(`Not imported: ${names.join(', ')}. ${reason}`)
  for (const warning of warnings) warn(warning)
  return container
}
