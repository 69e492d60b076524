// Secrets, alone or among other objects, and kubeconfigs.
import { ErafError, FIELDS } from '@eraf/core'
import { chooseEntry, faulty, ignored, listOf, type Setting, shown } from '../setting.js'
import { Members, type Tree } from '../syntax/tree.js'
import { fileNameOf, VERSION_ANNOTATION } from '../write/file-names.js'
import { decoded, flatten } from './flatten.js'

const membersIn = (list: Tree | undefined): Members[] => [list].flat().filter((item) => item instanceof Members)
const nameOf = (object: Members): string => object.members('metadata').text('name') ?? '(unnamed)'
const titleOf = (object: Members): string => `${object.text('kind') ?? 'document'} ${nameOf(object)}`

const isSecret = (object: Members): boolean =>
  object.text('kind') === 'Secret' &&
  ['apiVersion', 'data', 'stringData'].some((name) => object.get(name) !== undefined)

/** The keys of one Secret. `undefined` if the documents hold none. */
export function readSecret(documents: Tree[], entry: string | undefined): Setting[] | undefined {
  const objects = membersIn(documents).flatMap((one) => (one.text('kind')?.endsWith('List') ? itemsOf(one) : one))
  const secrets = objects.filter(isSecret)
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
  const others = objects.filter((object) => object !== secret).map(titleOf)
  if (others.length > 0 && entry === undefined) {
    const reason = `Beside the Secret the file has ${listOf(others)}, which may hold secrets too.`
    throw new ErafError('ambiguous_entry', reason, `To take only the Secret, add --entry ${shown(nameOf(secret))}.`)
  }
  return [...readOneSecret(secret), ...others.map((title) => ignored(title, 'It is another object.'))]
}

/** The API leaves out the kind of a SecretList's items. */
function itemsOf(list: Members): Members[] {
  const kind = list.text('kind')?.slice(0, -'List'.length) ?? ''
  return membersIn(list.get('items')).map(({ pairs }) => new Members([['kind', kind], ...pairs]))
}

function readOneSecret(secret: Members): Setting[] {
  const metadata = secret.members('metadata')
  const annotations = metadata.members('annotations')
  const version = annotations.text(VERSION_ANNOTATION)
  const plain = flatten(secret.members('stringData'))
  const replaced = new Set(plain.map(({ name }) => name))
  const data = flatten(secret.members('data')).map((setting) =>
    replaced.has(setting.name) ? ignored(`data.${setting.name}`, 'stringData replaces it.') : decoded(setting),
  )
  const values = [...data, ...plain].map((setting) => {
    const verbatim = version && FIELDS.find((field) => fileNameOf(field) === setting.key)
    return verbatim ? { ...setting, verbatim } : setting
  })
  // Annotations are not searched, since kubectl keeps an older copy of the Secret in one.
  const about = version && annotations.pairs.length === 1 ? metadata.without('annotations') : metadata
  const hasUsualType = /^(?:Opaque|kubernetes\.io\/tls)$/.test(secret.text('type') ?? 'Opaque')
  const described = [
    ...about.pairs.filter(([, value]) => value !== '').map(([name]) => `metadata.${name}`),
    ...(hasUsualType ? [] : ['type']),
    ...(secret.get('immutable') ? ['immutable'] : []),
  ]
  const unknown = secret.without('apiVersion', 'kind', 'type', 'immutable', 'metadata', 'data', 'stringData').pairs
  const misshapen = ['data', 'stringData'].filter((name) => secret.get(name) && !(secret.get(name) instanceof Members))
  return [
    ...(version ? [{ name: 'version', key: 'version', value: version }] : []),
    ...values,
    ...described.map((name) => ignored(name, 'It only describes the Secret.')),
    ...unknown.map(([name]) => faulty(name, 'A Secret has no such member.')),
    ...misshapen.map((name) => faulty(name, 'It is not a map of names and values.')),
  ]
}

/**
 * The user and the cluster of one context are the credential. The other users, clusters and contexts are in `rest`,
 * unless `entry` is given. `undefined` if it is no kubeconfig.
 */
export function readKubeconfig(
  [config, another]: Tree[],
  entry: string | undefined,
): { settings: Setting[]; rest: Setting[] } | undefined {
  if (!(config instanceof Members) || another || ![config.get('users'), config.get('contexts')].every(Array.isArray))
    return undefined
  const names = membersIn(config.get('contexts')).map((context) => context.text('name') ?? '')
  const index = chooseEntry('contexts', names, entry ?? names.find((name) => name === config.text('current-context')))
  const context = (membersIn(config.get('contexts'))[index] as Members).members('context')
  const settings: Setting[] = []
  const rest = flatten(config.without('apiVersion', 'kind', 'users', 'clusters', 'contexts', 'current-context'))

  for (const kind of ['user', 'cluster', 'context']) {
    const list = membersIn(config.get(`${kind}s`))
    const wanted = kind === 'context' ? names[index] : context.text(kind)
    const chosen = list.find((item) => item.text('name') === wanted)
    if (wanted && !chosen) {
      const reason = `The kubeconfig lacks the ${kind} ${shown(wanted)}.`
      throw new ErafError('malformed', reason, 'Choose another context with --entry.')
    }
    for (const item of list) {
      const [name, members] = [item.text('name') ?? '', item.members(kind)]
      if (item !== chosen) {
        if (entry === undefined) rest.push(...flatten(members, { under: `${kind}s.${name}` }))
        else rest.push(ignored(`${kind} ${name}`, 'It is no part of the chosen context.'))
      } else if (kind === 'context') rest.push(...flatten(members, { under: kind }))
      else {
        settings.push(...flatten(members.without('exec'), { under: kind }).map(readData))
        // A plug-in's arguments and variables are no credential of this user.
        rest.push(...flatten(members.members('exec'), { under: `${kind}.exec` }))
      }
    }
  }
  return { settings, rest }
}

function readData(setting: Setting): Setting {
  if (/^(?:REDACTED|DATA\+OMITTED)$/.test(String(setting.value))) {
    return faulty(setting.name, "kubectl has hidden it: use 'kubectl config view --raw'.")
  }
  return setting.key.endsWith('-data') ? decoded(setting) : setting
}
