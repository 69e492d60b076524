// Only files of NAME=VALUE, for a bundle that should not carry the readers of YAML and certificates.
import { type BytesOrText, Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { keepByName, refuseFaults, skippedOf } from './fields/by-name.js'
import { checkFormat, ENV_FORMATS, type EnvFormat, type ImportedConfig } from './options.js'
import { readSource } from './source.js'
import { readEnv } from './syntax/env.js'

export { AmbiguousFormatError } from './fields/values.js'
export { ENV_FORMATS, type EnvFormat, type ImportedConfig } from './options.js'

/** A container from a .env file, name for name. Without `format`, a value that programs read differently is refused. */
export function fromEnvFile(input: BytesOrText, options?: { format?: EnvFormat | undefined }): ImportedConfig {
  checkOptions(options, ['format'])
  checkFormat(options?.format, ENV_FORMATS)
  const { text, isMisencoded } = readSource(input)
  const { settings, notes } = readEnv(text, options?.format)
  refuseFaults(settings)
  const container = new Container()
  const warnings = [...notes, ...keepByName(container, settings, isMisencoded)]
  return { container, skipped: skippedOf(settings), warnings }
}
