import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, parseSecretText, toBytes } from '@eraf/core/utils'
import { checkOptions } from './arguments.js'
import { MAX_LENGTH, tooLarge } from './limits.js'
import type { ConfigFileOptions, ImportedConfig } from './options.js'

/** A container from a .env, JSON or YAML file, a Kubernetes Secret, a kubeconfig or an OpenVPN profile. */
export async function fromConfigFile(input: BytesOrText, options: ConfigFileOptions = {}): Promise<ImportedConfig> {
  checkOptions(options, { entry: ['string'], passphrase: ['string', 'function'], onProgress: ['function'] })
  const bytes = toBytes(input, 'The file')
  if (bytes.length > MAX_LENGTH) throw tooLarge('it has over 8 MiB')
  const [source, settings] = [{ text: decodeText(bytes), isValidText: isValidText(bytes) }, { ...options }]
  // The parsers are loaded here, so that a program that only writes does not pay for them.
  return (await import('./read.js')).read(source, settings)
}

function isValidText(bytes: Uint8Array): boolean {
  try {
    parseSecretText(bytes)
    return true
  } catch (error) {
    if (error instanceof ErafError) return false
    throw error
  }
}
