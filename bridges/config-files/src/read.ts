// From text to settings, and from settings to fields.
import { Container, ErafError, FIELDS, reservedName } from '@eraf/core'
import { foreignFile } from '@eraf/keys/parts'
import { detectConfigFile, formatOfName } from './detect.js'
import { keepByName, refuseFaults, skippedOf } from './fields/by-name.js'
import { findCredentials } from './fields/find-credentials.js'
import { Ledger } from './fields/ledger.js'
import { takeTexts, takeVerbatim } from './fields/texts.js'
import { openInnerFiles } from './layouts/inner-files.js'
import { type Layout, readLayout } from './layouts/layout.js'
import { Budget } from './limits.js'
import type { ConfigFileOptions, ImportedConfig } from './options.js'
import { ignored, listOf, type Setting, shown } from './setting.js'
import type { Source } from './source.js'
import { fileNameOf } from './write/file-names.js'

type Outcome = Omit<ImportedConfig, 'container'>

export async function read({ text, isMisencoded }: Source, options: ConfigFileOptions): Promise<ImportedConfig> {
  const { entry } = options
  const budget = new Budget()
  const layout = readLayout(text, formatOf(text, options), { entry, findsCredential: entry !== undefined, budget })
  if (layout.settings.length === 0 && layout.kind !== 'secret') {
    throw new ErafError('unsupported', 'The file has no names and values.', 'Check that it is the right file.')
  }
  const container = new Container()

  /** Fills the twelve fields with the one credential that the settings hold. */
  async function pickCredential(settings: Setting[]): Promise<Ledger> {
    const ledger = new Ledger(settings, isMisencoded)
    takeVerbatim(container, ledger)
    const found = await findCredentials(ledger)
    // @eraf/x509 is loaded only for a file that needs it.
    if (found.length > 0)
      await (await import('./fields/credentials.js')).takeCredentials(container, found, ledger, options)
    takeTexts(container, ledger)
    return ledger
  }

  async function takeEntry(start: string): Promise<Outcome> {
    const { left, warnings } = await pickCredential(onlyEntry(openInnerFiles(layout.settings, budget), start))
    const skipped = [...left].map(([{ name }, reason]) => ({ name: shown(name), reason: reason ?? NO_PART }))
    if (container.entries().length > 0) return { skipped, warnings }
    const cause = skipped.find(({ reason }) => reason !== NO_PART && reason !== NOT_CHOSEN)
    const hint = cause ? `${cause.name}: ${cause.reason}` : 'Leave out --entry, to keep every name as it is.'
    throw new ErafError('unsupported', 'The entry has no user name, password, token, certificate or key.', hint)
  }

  async function takeAll({ kind, settings, rest = [], notes }: Layout): Promise<Outcome> {
    refuseFaults([...settings, ...rest])
    const warnings = [...notes]
    let others = settings
    if (kind !== 'variables') {
      const opened = openInnerFiles(settings, budget)
      const ledger = await pickCredential(opened)
      warnings.push(...ledger.warnings)
      const taken = new Set(opened.filter((setting) => !ledger.left.has(setting)))
      if (kind === 'secret') {
        others = settings.filter((setting) => !(taken.has(setting) && isExportName(setting)))
        const copies = [...taken].filter((setting) => !isExportName(setting)).map(({ name }) => name)
        if (copies.length > 0) warnings.push(`The container's twelve fields hold a copy of ${listOf(copies)}.`)
      } else {
        others = [...ledger.left.keys()]
        refuseFaults(others)
      }
    }
    const all = [...others, ...rest]
    const kept = all.filter((setting) => !setting.ignored)
    warnings.push(...keepByName(container, kept, isMisencoded))
    return { skipped: skippedOf(all), warnings: [...new Set(warnings)] }
  }

  try {
    return { container, ...(await (entry === undefined || layout.hasUsedEntry ? takeAll(layout) : takeEntry(entry))) }
  } catch (error) {
    container.wipe()
    throw error
  }
}

const NO_PART = 'It is no part of one credential. Without --entry, every name is kept.'
const NOT_CHOSEN = 'It is not in the chosen entry.'

function formatOf(text: string, { format, fileName }: ConfigFileOptions): Parameters<typeof readLayout>[1] {
  const found = format ?? formatOfName(fileName) ?? detectConfigFile(text, fileName)
  // PGP or age armor in one value is kept like any other value, and is no reason to refuse the file.
  const foreign = foreignFile(found ? text.replace(/-BEGIN (?:PGP|AGE) /g, '') : text)
  if (foreign) throw new ErafError('unsupported', `This is ${foreign.what}.`, foreign.hint)
  if (found) return found
  const hint = 'Name its format, or read PEM, DER, PKCS#12 and JWK with fromPem of @eraf/x509.'
  throw new ErafError('unsupported', 'This is not a .env, JSON, YAML or OpenVPN file.', hint)
}

/** Whether a Secret's key is the one that its field has when it is exported again. */
function isExportName({ name }: Setting): boolean {
  return reservedName(name) !== undefined || FIELDS.some((field) => fileNameOf(field) === name)
}

/** Keeps the names that start with `entry`, as a whole word. `.` stands for all. */
function onlyEntry(settings: Setting[], entry: string): Setting[] {
  if (entry === '.') return settings
  const start = entry
    .toLowerCase()
    .replace(/\[(\d+)\]/g, '.$1')
    .replace(/[._-]$/, '')
  const isIn = ({ name }: Setting): boolean =>
    name.toLowerCase().startsWith(start) && /^(?:[._-]|$)/.test(name.slice(start.length))
  if (settings.some(isIn)) return settings.map((one) => (isIn(one) ? one : ignored(one.name, NOT_CHOSEN)))
  const hint = `Give the start of some of these: ${listOf(settings.map(({ name }) => name))}.`
  throw new ErafError('entry_not_found', 'No name in the file starts with that entry.', hint)
}
