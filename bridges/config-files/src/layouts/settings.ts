// A file's settings, by its syntax and then by the layout that its program gives it.
import { ErafError, FIELDS, type Field } from '@eraf/core'
import { fromBase64, strictText } from '@eraf/core/utils'
import { type ConfigSyntax, detectConfigFile } from '../detect.js'
import { textFieldOf } from '../fields/names.js'
import { Budget, MAX_INNER_FILES } from '../limits.js'
import { leftOut, listOf, type Setting } from '../setting.js'
import { readEnv } from '../syntax/env.js'
import { readOpenVpn } from '../syntax/openvpn.js'
import { Members, parseTrees, type Tree } from '../syntax/tree.js'
import { flatten } from './flatten.js'
import { markVaultSecret } from './key-vault.js'
import { readKubeconfig, readSecret } from './kubernetes.js'

export function readSettings(text: string, syntax: ConfigSyntax, entry: string | undefined): Setting[] {
  // One for the text and one for its trees, since an item counts in both.
  const [textBudget, treeBudget] = [new Budget(), new Budget()]
  let innerFiles = 0

  function readFile(text: string, syntax: ConfigSyntax, entry?: string): Setting[] {
    textBudget.spendOn(text)
    if (syntax === 'env' || syntax === 'openvpn') {
      return onlyEntry((syntax === 'env' ? readEnv(text) : readOpenVpn(text)).flatMap(openInnerFile), entry)
    }
    const documents = parseTrees(text, syntax).filter((document) => document !== '')
    refuseSops(documents)
    const kubernetes = readSecret(documents, entry, treeBudget) ?? readKubeconfig(documents, entry, treeBudget)
    if (kubernetes) return kubernetes.flatMap(openInnerFile)
    const settings = flatten(documents.length === 1 ? (documents[0] as Tree) : documents, treeBudget)
    const marked = syntax === 'json' && isOurJson(documents[0]) ? settings.map(asExported) : markVaultSecret(settings)
    return onlyEntry(marked.flatMap(openInnerFile), entry)
  }

  /** A value can be a whole file. Were only its PEM taken, its passwords would be lost without a word. */
  function openInnerFile(setting: Setting): Setting[] {
    if (setting.verbatim || (textFieldOf(setting) && !setting.mayBeFile)) return [setting]
    const inner = innerText(setting.value)
    const syntax = inner && detectConfigFile(inner)
    if (!syntax || (syntax !== 'json' && !/-BEGIN |^kind: Config/m.test(inner))) return [setting]
    if (++innerFiles > MAX_INNER_FILES) return [leftOut(setting.name, 'Too many values hold files of their own.')]
    try {
      return readFile(inner, syntax).map((own) => ({
        ...own,
        name: `${setting.name}.${own.name}`,
        verbatim: undefined,
      }))
    } catch (error) {
      if (!(error instanceof ErafError) || error.code === 'too_large') throw error
      return setting.mayBeFile && !inner.includes('-BEGIN ') ? [setting] : [leftOut(setting.name, error.reason)]
    }
  }

  return readFile(text, syntax, entry)
}

function innerText(value: Setting['value']): string | undefined {
  // `{"`, `{` and white space, or `apiVersion`, in base64.
  const bytes = typeof value === 'string' ? /^(?:ey[AJ]|ew[o0]|YXBpVmVyc2lvb)/.test(value) && fromBase64(value) : value
  return bytes ? strictText(bytes) : (value as string)
}

function refuseSops(documents: Tree[]): void {
  if (!documents.some((document) => document instanceof Members && document.members('sops').get('mac'))) return
  const hint = "Decrypt it first: 'sops decrypt FILE | eraf import -'."
  throw new ErafError('unsupported', 'The file is encrypted with sops.', hint)
}

const isField = (name: string): name is Field => FIELDS.includes(name as Field)

/** As `toJson` writes it: a version, and fields by their own names. */
function isOurJson(tree: Tree | undefined): boolean {
  return (
    tree instanceof Members && Boolean(tree.text('version')) && tree.without('version', ...FIELDS).pairs.length === 0
  )
}

function asExported(setting: Setting): Setting {
  const { name, unusable } = setting
  if (name === 'version') return setting
  if (isField(name) && !unusable) return { ...setting, verbatim: name }
  const hint = 'Write text in quotes, and bytes as { "base64": "..." }.'
  throw new ErafError('malformed', `The ${/^\w+/.exec(name)?.[0]} is neither text nor base64.`, hint)
}

/** Keeps the names that start with `entry`, as a whole word. */
function onlyEntry(settings: Setting[], entry: string | undefined): Setting[] {
  if (entry === undefined) return settings
  const start = entry.toLowerCase().replace(/[._-]$/, '')
  const isIn = ({ name }: Setting): boolean =>
    name.toLowerCase().startsWith(start) && /^(?:[._[-]|$)/.test(name.slice(start.length))
  if (settings.some(isIn))
    return settings.map((one) => (isIn(one) ? one : leftOut(one.name, 'It is not in the chosen entry.')))
  const hint = `Give the start of some of these: ${listOf(settings.map(({ name }) => name))}.`
  throw new ErafError('entry_not_found', 'No name in the file starts with that entry.', hint)
}
