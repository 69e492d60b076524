import {
  AmbiguousFormatError,
  type ConfigFormat,
  detectConfigFile,
  type EnvReader,
  fromConfigFile,
  toEnvFile,
  toFiles,
  toJson,
  toKubernetesSecret,
  toProperties,
  toYaml,
} from '@eraf/config-files'
import { ErafError } from '@eraf/core'
import { isErafError, sameCommandWith, UsageError } from '../../io/report.js'
import { onProgress, onSkip } from '../../io/terminal.js'
import type { FolderWriter, Reader, Writer, WriterOfSeveral } from './request.js'
import { warnOfImport } from './warnings.js'

export const isConfigFile = (source: Uint8Array, fileName: string): boolean =>
  detectConfigFile(source, fileName) !== undefined

export const readConfigFile: Reader = async (source, { format: given, fileName, entry, passphrase }) => {
  // `export` has always called a shell's file `env`.
  const format = (given === 'env' ? 'shell' : given) as ConfigFormat | undefined
  try {
    return warnOfImport(await fromConfigFile(source, { format, fileName, entry, passphrase, onProgress }))
  } catch (error) {
    if (!(error instanceof AmbiguousFormatError)) throw error
    const hint = `Run ${sameCommandWith('--format PROGRAM')} with the one that reads this file: ${error.formats.join(', ')}.`
    throw new ErafError(error.code, error.reason, hint)
  }
}

export function envWriter(reader: EnvReader): WriterOfSeveral {
  return async (containers, { env, omit }) => toEnvFile(containers, reader, { env, omit })
}

export const writeJson: Writer = async (container) => toJson(container)
export const writeYaml: Writer = async (container) => toYaml(container)
export const writeProperties: Writer = async (container) => toProperties(container)
export const writeFiles: FolderWriter = (container) => toFiles(container, { onSkip })

export const writeSecret: Writer = async (container, { name, namespace }) => {
  try {
    return toKubernetesSecret(container, { name, namespace })
  } catch (error) {
    throw isErafError(error, 'invalid_argument') ? new UsageError(error.reason, error.hint) : error
  }
}
