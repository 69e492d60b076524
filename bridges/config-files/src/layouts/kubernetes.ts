// Secrets, alone or among other objects, and kubeconfigs.
import { ErafError, FIELDS } from '@eraf/core'
import type { Budget } from '../limits.js'
import { chooseEntry, leftOut, type Setting, shown } from '../setting.js'
import { Members, type Tree } from '../syntax/tree.js'
import { secretKeyOf, VERSION_ANNOTATION } from '../write/kubernetes-secret.js'
import { decoded, flatten } from './flatten.js'

const membersIn = (list: Tree | undefined): Members[] => [list].flat().filter((item) => item instanceof Members)
const nameOf = (object: Members): string => object.members('metadata').text('name') ?? '(unnamed)'

/** `undefined` if the documents hold no Secret. */
export function readSecret(documents: Tree[], entry: string | undefined, budget: Budget): Setting[] | undefined {
  const objects = membersIn(documents).flatMap((one) => (one.text('kind')?.endsWith('List') ? itemsOf(one) : one))
  const secrets = objects.filter((object) => object.text('kind') === 'Secret')
  if (secrets.length === 0) {
    if (!objects.some((object) => object.text('kind') === 'SealedSecret')) return undefined
    const hint = "Import the Secret that the cluster makes of it: 'kubectl get secret NAME -o yaml'."
    throw new ErafError('unsupported', 'This is a SealedSecret, which only its cluster can decrypt.', hint)
  }
  const names = secrets.map(nameOf)
  // Two namespaces can each have a Secret of one name.
  const inFull = secrets.map((one) => `${one.members('metadata').text('namespace') ?? 'default'}/${nameOf(one)}`)
  const needsNamespace = entry === undefined ? new Set(names).size < names.length : entry.includes('/')
  const secret = secrets[chooseEntry('Secrets', needsNamespace ? inFull : names, entry)] as Members
  const others = objects.filter((object) => object !== secret)
  return [
    ...readOneSecret(secret, budget),
    ...others.map((other) => leftOut(`${other.text('kind') ?? 'document'} ${nameOf(other)}`, 'It is another object.')),
  ]
}

/** The API leaves out the kind of a SecretList's items. */
function itemsOf(list: Members): Members[] {
  const kind = list.text('kind')?.slice(0, -'List'.length) ?? ''
  return membersIn(list.get('items')).map(({ pairs }) => new Members([['kind', kind], ...pairs]))
}

function readOneSecret(secret: Members, budget: Budget): Setting[] {
  const metadata = secret.members('metadata')
  const annotations = metadata.members('annotations')
  const version = annotations.text(VERSION_ANNOTATION)
  const plain = flatten(secret.members('stringData'), budget, 'stringData')
  const replaced = new Set(plain.map(({ key }) => key))
  const data = flatten(secret.members('data'), budget, 'data').map((setting) =>
    replaced.has(setting.key) ? leftOut(setting.name, 'stringData replaces it.') : decoded(setting),
  )
  const values = [...data, ...plain].map((setting) => {
    const verbatim = version && FIELDS.find((field) => secretKeyOf(field) === setting.key)
    return verbatim ? { ...setting, verbatim } : setting
  })
  // Not looked into: an annotation of kubectl's repeats the whole Secret as it once was.
  const about = version && annotations.pairs.length === 1 ? metadata.without('annotations') : metadata
  const rest = secret.without('apiVersion', 'kind', 'type', 'metadata', 'data', 'stringData')
  return [
    ...(version ? [{ name: VERSION_ANNOTATION, key: 'version', value: version }] : []),
    ...values,
    ...about.pairs.filter(([, value]) => value !== '').map(([name]) => leftOut(`metadata.${name}`)),
    ...rest.pairs.map(([name]) => leftOut(name)),
  ]
}

/** The user and the cluster of one context. `undefined` if it is no kubeconfig. */
export function readKubeconfig(
  [config, another]: Tree[],
  entry: string | undefined,
  budget: Budget,
): Setting[] | undefined {
  if (!(config instanceof Members) || another || !config.get('users') || !config.get('contexts')) return undefined
  const contexts = membersIn(config.get('contexts'))
  const names = contexts.map((context) => context.text('name') ?? '')
  const current = config.text('current-context')
  const chosen = contexts[chooseEntry('contexts', names, entry ?? names.find((name) => name === current))] as Members
  const context = chosen.members('context')
  const others = (kind: string, list: Members[], own: Members | undefined): Setting[] =>
    list
      .filter((item) => item !== own)
      .map((item) => leftOut(`${kind} ${item.text('name') ?? ''}`, 'It is not the chosen context, or part of it.'))

  const part = (kind: 'user' | 'cluster'): Setting[] => {
    const list = membersIn(config.get(`${kind}s`))
    const name = context.text(kind)
    const own = list.find((item) => item.text('name') === name)
    if (name && !own) {
      throw new ErafError(
        'malformed',
        `The kubeconfig lacks the ${kind} ${shown(name)}.`,
        'Choose another with --entry.',
      )
    }
    // A plug-in's arguments and variables are its own, and no credential of this user.
    const plugin = own?.members(kind).get('exec')
      ? [leftOut('user.exec', 'It runs a program to get the credential.')]
      : []
    const settings = flatten(own?.members(kind).without('exec') ?? [], budget, kind)
    return [...settings.map(readData), ...plugin, ...others(kind, list, own)]
  }
  const rest = config.without('apiVersion', 'kind', 'users', 'clusters', 'contexts', 'current-context')
  const unused = [...flatten(context.without('user', 'cluster'), budget, 'context'), ...flatten(rest, budget)]
  return [
    ...part('user'),
    ...part('cluster'),
    ...others('context', contexts, chosen),
    ...unused.map(({ name }) => leftOut(name)),
  ]
}

function readData(setting: Setting): Setting {
  if (/^(?:REDACTED|DATA\+OMITTED)$/.test(String(setting.value))) {
    return leftOut(setting.name, "kubectl has hidden it: use 'kubectl config view --raw'.")
  }
  return setting.key.endsWith('-data') ? decoded(setting) : setting
}
