// Keeps each setting under its name: as a named field, or in the one of the twelve fields that has that name.
import { type Container, ErafError, reservedName } from '@eraf/core'
import { toFieldName } from '@eraf/core/internal'
import { MAX_FIELD_LENGTH } from '../limits.js'
import type { ImportedConfig } from '../options.js'
import { listOf, type Setting, shown } from '../setting.js'
import { bytesOf, ENCRYPTED, isEncrypted, placeholderWarnings, refuseAmbiguous } from './values.js'

/** Refuses a file in which some value cannot be read, since it may be a secret. */
export function refuseFaults(settings: Setting[]): void {
  refuseAmbiguous(settings)
  const faults = settings.filter((setting) => setting.fault || isEncrypted(setting))
  if (faults.length === 0) return
  const fault = faults[0]?.fault ?? ENCRYPTED
  const names = faults.filter((setting) => (setting.fault ?? ENCRYPTED) === fault).map(({ name }) => name)
  const hint = 'Correct the file, name its kind with --format, or take one credential from it with --entry.'
  throw new ErafError('malformed', `Cannot import ${listOf(names)}. ${fault}`, hint)
}

export function skippedOf(settings: Setting[]): ImportedConfig['skipped'] {
  return settings.flatMap(({ name, ignored }) => (ignored ? { name: shown(name), reason: ignored } : []))
}

/** Stores each setting that is not ignored, and returns the warnings. */
export function keepByName(container: Container, settings: Setting[], isMisencoded: boolean): string[] {
  const sources = new Map<string, string>()
  const renamed: string[] = []
  for (const setting of settings.filter(({ ignored }) => !ignored)) {
    const bytes = bytesOf(setting, isMisencoded)
    if (keepAsReserved(container, setting, bytes)) continue
    const name = toFieldName(setting.name)
    const other = sources.get(name)
    if (other !== undefined) {
      const reason = `${shown(other)} and ${shown(setting.name)} would both be the field ${name}.`
      throw new ErafError('duplicate_name', reason, 'Rename one of them in the file.')
    }
    sources.set(name, setting.name)
    container.named.set(name, bytes)
    if (name !== setting.name) renamed.push(`${shown(setting.name)} was kept as ${name}. ${whyRenamed(setting)}`)
  }
  return [...renamed, ...placeholderWarnings(settings)]
}

function keepAsReserved(container: Container, { name, value }: Setting, bytes: Uint8Array): boolean {
  const field = reservedName(name)
  if (field === 'version') {
    const parts = typeof value === 'string' ? value.split('.') : []
    const isVersion = parts.length === 3 && parts.every((part) => /^(?:0|[1-9]\d{0,2})$/.test(part) && +part < 256)
    if (isVersion) container.version = value as string
    return isVersion
  }
  if (!field || container.has(field) || bytes.length === 0 || bytes.length > MAX_FIELD_LENGTH) return false
  container.set(field, bytes)
  return true
}

function whyRenamed({ name }: Setting): string {
  const field = reservedName(name)
  if (field === 'version') return "A container's version is three numbers from 0 to 255."
  if (field) return `A container's ${field} holds one value, of 1 to 65,535 bytes.`
  return 'A name has only letters, digits, _ . and -, and does not start with . or -.'
}
