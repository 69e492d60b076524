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

/** One import in progress. */
interface Import {
  container: Container
  options: ConfigFileOptions
  budget: Budget
  isMisencoded: boolean
}

const NO_PART = 'It is no part of one credential. Without --entry, every name is kept.'
const NOT_CHOSEN = 'It is not in the chosen entry.'

export async function read({ text, isMisencoded }: Source, options: ConfigFileOptions): Promise<ImportedConfig> {
  const { entry } = options
  const budget = new Budget()
  const layout = readLayout(text, formatOf(text, options), { entry, findsCredential: entry !== undefined, budget })
  if (layout.settings.length === 0 && layout.kind !== 'secret') {
    throw new ErafError('unsupported', 'The file has no names and values.', 'Check that it is the right file.')
  }
  const job: Import = { container: new Container(), options, budget, isMisencoded }
  try {
    return await (entry === undefined || layout.hasUsedEntry ? importAll(job, layout) : importEntry(job, layout, entry))
  } catch (error) {
    job.container.wipe()
    throw error
  }
}

/** Keeps every setting: a credential in the twelve fields, and the rest by name. */
async function importAll(job: Import, layout: Layout): Promise<ImportedConfig> {
  const { kind, settings, rest = [], notes } = layout
  refuseFaults([...settings, ...rest])
  const { others, warnings } =
    kind === 'variables' ? { others: settings, warnings: [] } : await splitOffCredential(job, layout)
  const all = [...others, ...rest]
  const changes = keepByName(job.container, all, job.isMisencoded)
  return {
    container: job.container,
    skipped: skippedOf(all),
    warnings: [...new Set([...notes, ...warnings, ...changes])],
  }
}

/** Fills the twelve fields, and returns the settings that are still to be kept by name. */
async function splitOffCredential(
  job: Import,
  { kind, settings }: Layout,
): Promise<{ others: Setting[]; warnings: string[] }> {
  const opened = openInnerFiles(settings, job.budget)
  const { left, warnings } = await pickCredential(job, opened)
  if (kind !== 'secret') {
    refuseFaults([...left.keys()])
    return { others: [...left.keys()], warnings }
  }
  // Programs read a Secret's keys by name, so a key is kept too unless an export would write it under that name.
  const taken = new Set(opened.filter((setting) => !left.has(setting)))
  const copies = [...taken].filter((setting) => !isExportName(setting)).map(({ name }) => name)
  if (copies.length > 0) warnings.push(`The container's twelve fields hold a copy of ${listOf(copies)}.`)
  return { others: settings.filter((setting) => !(taken.has(setting) && isExportName(setting))), warnings }
}

/** Keeps only the credential among the names that start with `entry`. */
async function importEntry(job: Import, { settings }: Layout, entry: string): Promise<ImportedConfig> {
  const { left, warnings } = await pickCredential(job, onlyEntry(openInnerFiles(settings, job.budget), entry))
  const skipped = [...left].map(([{ name }, reason]) => ({ name: shown(name), reason: reason ?? NO_PART }))
  if (job.container.entries().length > 0) return { container: job.container, skipped, warnings }
  const cause = skipped.find(({ reason }) => reason !== NO_PART && reason !== NOT_CHOSEN)
  const hint = cause ? `${cause.name}: ${cause.reason}` : 'Leave out --entry, to keep every name as it is.'
  throw new ErafError('unsupported', 'The entry has no user name, password, token, certificate or key.', hint)
}

/** Fills the twelve fields with the one credential that the settings hold. */
async function pickCredential({ container, options, isMisencoded }: Import, settings: Setting[]): Promise<Ledger> {
  const ledger = new Ledger(settings, isMisencoded)
  takeVerbatim(container, ledger)
  const found = await findCredentials(ledger)
  if (found.length > 0) {
    // @eraf/x509 is loaded only for a file that needs it.
    const { takeCredentials } = await import('./fields/credentials.js')
    await takeCredentials(container, found, ledger, options)
  }
  takeTexts(container, ledger)
  return ledger
}

function formatOf(text: string, { format, fileName }: ConfigFileOptions): Parameters<typeof readLayout>[1] {
  const found = format ?? formatOfName(fileName) ?? detectConfigFile(text, fileName)
  // PGP or age armor in one value is kept like any other value, and is no reason to refuse the file.
  const foreign = foreignFile(found ? text.replace(/-BEGIN (?:PGP|AGE) /g, '') : text)
  if (foreign) throw new ErafError('unsupported', `This is ${foreign.what}.`, foreign.hint)
  if (found) return found
  const hint = 'Name its format, or read PEM, DER, PKCS#12 and JWK with fromPem of @eraf/x509.'
  throw new ErafError('unsupported', 'This is not a .env, JSON, YAML or OpenVPN file.', hint)
}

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
