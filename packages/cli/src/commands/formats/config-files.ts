import {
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
import { isErafError, UsageError } from '../../io/report.js'
import { onProgress, onSkip } from '../../io/terminal.js'
import type { FolderWriter, Reader, Writer, WriterOfSeveral } from './request.js'
import { warnOfImport } from './warnings.js'

export const isConfigFile = (source: Uint8Array, fileName: string): boolean =>
  detectConfigFile(source, fileName) !== undefined

export const readConfigFile: Reader = async (source, { format: given, fileName, entry, passphrase }) => {
  // `export` has always called a shell's file `env`.
  const format = (given === 'env' ? 'shell' : given) as ConfigFormat | undefined
  return warnOfImport(await fromConfigFile(source, { format, fileName, entry, passphrase, onProgress }))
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
