// From text to settings, and from settings to fields.
import { Container, ErafError, FIELDS } from '@eraf/core'
import { foreignFile } from '@eraf/keys/parts'
import { detectConfigFile, withoutFences } from './detect.js'
import { takeCredentials } from './fields/credentials.js'
import { Ledger } from './fields/ledger.js'
import { takeTexts, takeVerbatim } from './fields/texts.js'
import { readSettings } from './layouts/settings.js'
import type { ConfigFileOptions, ImportedConfig } from './options.js'
import { listOf } from './setting.js'

export async function read(
  { text, isValidText }: { text: string; isValidText: boolean },
  options: ConfigFileOptions,
): Promise<ImportedConfig> {
  const syntax = detectConfigFile(text)
  // Such armor as one value is named with the rest. It does not make the whole file foreign.
  const foreign = foreignFile(syntax ? text.replace(/-BEGIN (?:PGP|AGE) /g, '') : text)
  if (foreign) throw new ErafError('unsupported', `This is ${foreign.what}.`, foreign.hint)
  if (!syntax) {
    const hint = 'Read PEM, DER, PKCS#12 and JWK with fromPem of @eraf/x509.'
    throw new ErafError('unsupported', 'This is not a .env, JSON, YAML or OpenVPN file.', hint)
  }
  const ledger = new Ledger(readSettings(withoutFences(text), syntax, options.entry), isValidText)
  const container = new Container()
  try {
    takeVerbatim(container, ledger)
    await takeCredentials(container, ledger, options)
    takeTexts(container, ledger)
    const skipped = ledger.skipped()
    const isEmptyExport = ledger.hasTaken && skipped.length === 0
    if (!isEmptyExport && !FIELDS.some((field) => container.has(field))) throw nothingToImport(ledger)
    return { container, skipped, warnings: ledger.warnings }
  } catch (error) {
    container.wipe()
    throw error
  }
}

function nothingToImport(ledger: Ledger): ErafError {
  const names = ledger.skipped().map(({ name }) => name)
  return new ErafError(
    'unsupported',
    `Nothing in the file can go in a container${names.length > 0 ? `: it has ${listOf(names)}` : ''}.`,
    ledger.firstCause() ?? 'Name the values as fields, such as username, password or token.',
  )
}
