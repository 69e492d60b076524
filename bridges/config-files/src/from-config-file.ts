import { type BytesOrText, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { CONFIG_FORMATS, type ConfigFileOptions, checkFormat, type ImportedConfig } from './options.js'
import { readSource } from './source.js'

/**
 * A container from a file of variables (.env, JSON, YAML, properties), name for name. A known credential format, such
 * as a Kubernetes Secret, a kubeconfig or an OpenVPN profile, fills the twelve fields, and the rest become named ones.
 */
export async function fromConfigFile(input: BytesOrText, options: ConfigFileOptions = {}): Promise<ImportedConfig> {
  checkOptions(options, ['format', 'fileName', 'entry', 'passphrase', 'onProgress'])
  checkFormat(options.format, CONFIG_FORMATS)
  if (typeof (options.entry ?? '') !== 'string') {
    throw new ErafError('invalid_argument', 'The entry is not text.', 'Pass a name, or the start of names.')
  }
  const [source, settings] = [readSource(input), { ...options }]
  // The readers of certificates are loaded here, so that a program that only writes does not pay for them.
  return (await import('./read.js')).read(source, settings)
}
