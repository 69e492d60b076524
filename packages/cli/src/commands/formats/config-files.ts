import {
  detectConfigFile,
  type EnvReader,
  fromConfigFile,
  toEnvFile,
  toJson,
  toKubernetesSecret,
} from '@eraf/config-files'
import { isErafError, UsageError } from '../../io/report.js'
import { onProgress, warn } from '../../io/terminal.js'
import type { Reader, Writer } from './row.js'
import { warnOfSkipped } from './skipped.js'

export const isConfigFile = (source: Uint8Array): boolean => detectConfigFile(source) !== undefined

export const readConfigFile: Reader = async (source, { text, passphrase }) => {
  const { container, skipped, warnings } = await fromConfigFile(source, {
    entry: text('entry'),
    passphrase,
    onProgress,
  })
  warnOfSkipped(skipped)
  for (const warning of warnings) warn(warning)
  return container
}

export function envWriter(reader: EnvReader): Writer {
  return async ([container]) => toEnvFile(container, reader)
}

export const writeJson: Writer = async ([container]) => toJson(container)

export const writeSecret: Writer = async ([container], { text }) => {
  try {
    return toKubernetesSecret(container, { name: text('name'), namespace: text('namespace') })
  } catch (error) {
    throw isErafError(error, 'invalid_argument')
      ? new UsageError(error.reason.replace('this ', 'this --'), error.hint)
      : error
  }
}
