import type { Container, MaybePromise } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'

/** The kinds of file with a name and a value on each line, by the program that reads them. */
export const ENV_FORMATS = ['dotenv', 'compose', 'docker', 'systemd', 'shell', 'sops', 'ini', 'properties'] as const
/** One of `ENV_FORMATS`. */
export type EnvFormat = (typeof ENV_FORMATS)[number]

/** Every `format` of `fromConfigFile`. Kubernetes, service-account and key-vault files are `json` or `yaml`. */
export const CONFIG_FORMATS = [...ENV_FORMATS, 'json', 'yaml', 'openvpn'] as const
/** One of `ENV_FORMATS`, `json`, `yaml` or `openvpn`. */
export type ConfigFormat = (typeof CONFIG_FORMATS)[number]

/** The options of `fromConfigFile`. */
export interface ConfigFileOptions {
  /** What kind of file it is. Needed only where programs would read it differently. */
  format?: ConfigFormat | undefined
  /** The file's name. An ending such as `.properties` stands in for `format`. */
  fileName?: string | undefined
  /**
   * Takes one credential into the twelve fields: the names that start so (`SMTP`, `production`, or `.` for all).
   * In Kubernetes' files it chooses a Secret or a context.
   */
  entry?: string | undefined
  /** For an encrypted key or PKCS#12 in the file. A function is called only if it is needed. */
  passphrase?: string | (() => MaybePromise<string>) | undefined
  /** Follows the derivation of a key from the passphrase, from 0 to 1. */
  onProgress?: ((fraction: number) => void) | undefined
}

/** A container, and what its user should be told. No message shows a value. */
export interface ImportedConfig {
  container: Container
  /** What is in the file and not in the container. Without `entry`, none of it is a secret in use. */
  skipped: { name: string; reason: string }[]
  /** What else was changed or not kept, a sentence each. */
  warnings: string[]
}

export function checkFormat(format: string | undefined, known: readonly string[]): void {
  if (format === undefined || known.includes(format)) return
  throw invalidArgument('The format is not known.', `Use one of ${known.join(', ')}.`)
}
