// A file's settings, by its syntax and then by the layout that its program gives it.
import type { ConfigSyntax } from '../detect.js'
import type { Budget } from '../limits.js'
import type { ConfigFormat } from '../options.js'
import type { Reading, Setting } from '../setting.js'
import { encryptedWithSops, readEnv } from '../syntax/env.js'
import { readOpenVpn } from '../syntax/openvpn.js'
import { Members, parseTrees } from '../syntax/tree.js'
import { flatten } from './flatten.js'
import { markVaultSecret } from './key-vault.js'
import { readKubeconfig, readSecret } from './kubernetes.js'

export interface Layout extends Reading {
  /**
   * `variables` are kept name for name, and a `credential` fills the twelve fields. A Kubernetes `secret` is both,
   * since its programs read its keys by name.
   */
  kind: 'variables' | 'credential' | 'secret'
  /** What is to be kept beside the credential, and is no part of it. */
  rest?: Setting[]
  /** `entry` named an object of the file, and not the start of names. */
  hasUsedEntry?: boolean
}

interface LayoutOptions {
  entry?: string | undefined
  /** One credential is wanted, even from a file of variables. */
  findsCredential: boolean
  budget: Budget
}

export function readLayout(text: string, format: ConfigFormat | ConfigSyntax, options: LayoutOptions): Layout {
  const { entry, findsCredential, budget } = options
  if (format === 'openvpn') return { kind: 'credential', ...readOpenVpn(text, budget) }
  if (format !== 'json' && format !== 'yaml') {
    const { settings, notes, hasUnnamedPem } = readEnv(text, format === 'env' ? undefined : format, budget)
    return { kind: hasUnnamedPem ? 'credential' : 'variables', settings, notes }
  }
  const { trees, notes } = parseTrees(text, format, budget)
  if (trees.some((tree) => tree instanceof Members && tree.members('sops').get('mac'))) throw encryptedWithSops()
  const secret = readSecret(trees, entry)
  if (secret) return { kind: 'secret', settings: secret, notes, hasUsedEntry: true }
  const kubeconfig = readKubeconfig(trees, entry)
  if (kubeconfig) return { kind: 'credential', ...kubeconfig, notes, hasUsedEntry: true }

  const [tree = [], another] = trees
  const isJwk = tree instanceof Members && Boolean(tree.text('kty'))
  const isServiceAccount = tree instanceof Members && tree.text('type') === 'service_account'
  const settings = flatten(another ? trees : tree, { findsCredential: findsCredential || isJwk })
  const vault = markVaultSecret(settings)
  return { kind: vault || isJwk || isServiceAccount ? 'credential' : 'variables', settings: vault ?? settings, notes }
}
