import type { BytesOrText } from '@eraf/core'
import { checkTypes, readOptions } from '@eraf/core/internal'
import { CONFIG_FORMATS, type ConfigFileOptions, checkFormat, type ImportedConfig } from './options.js'
import { readSource } from './source.js'

/**
 * A container from a file of variables (.env, JSON, YAML, properties), name for name. A known credential format, such
 * as a Kubernetes Secret, a kubeconfig or an OpenVPN profile, fills the twelve fields, and the rest become named ones.
 */
export async function fromConfigFile(input: BytesOrText, options?: ConfigFileOptions): Promise<ImportedConfig> {
  const given = readOptions(options, ['format', 'fileName', 'entry', 'passphrase', 'onProgress'])
  checkFormat(given.format, CONFIG_FORMATS)
  checkTypes('string', { entry: given.entry, fileName: given.fileName })
  const source = readSource(input)
  // Loaded here, so that a command that only writes does not load the reader of keys.
  return (await import('./read.js')).read(source, given)
}
