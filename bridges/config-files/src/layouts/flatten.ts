// Any tree as settings, each named by its path with dots.
import { ErafError } from '@eraf/core'
import { fromBase64, strictText } from '@eraf/core/utils'
import { JWK_MEMBER } from '../detect.js'
import { checkNameLength, MAX_DEPTH } from '../limits.js'
import { faulty, ignored, SET_TWICE, type Setting, shown } from '../setting.js'
import { Members, type Tree, tooDeep } from '../syntax/tree.js'

interface FlattenOptions {
  /** A prefix for every name. The tree's members still count as top-level ones. */
  under?: string
  /** To find a credential: a JWK is one value, and a list of variables is read by their names. */
  findsCredential?: boolean
}

export function flatten(tree: Tree, { under = '', findsCredential = false }: FlattenOptions = {}): Setting[] {
  const settings: Setting[] = []
  const visit = (node: Tree, place: Omit<Setting, 'value'>, level: number, depth: number): void => {
    const { name, key } = place
    // Aliases can nest deeper than the text does.
    if (depth > MAX_DEPTH) throw tooDeep()
    checkNameLength(name)
    const below = (step: string | number): string => (name ? `${name}.${step}` : String(step))
    const value = depth > 0 ? leafOf(node) : undefined
    if (value !== undefined) settings.push({ ...place, value, isNested: level > 1 })
    else if (Array.isArray(node)) {
      if (node.length === 0 && name) settings.push(ignored(name, 'It is an empty list.'))
      for (const [index, item] of node.entries()) {
        const variable = findsCredential && asVariable(item)
        visit(variable || item, variable ? place : { name: below(index), key, isListItem: true }, level, depth + 1)
      }
    } else if (node instanceof Members) {
      if (node.pairs.length === 0 && depth > 0) settings.push(ignored(name, 'It is an empty map.'))
      const jwk = findsCredential && jwkIn(node)
      if (jwk) settings.push({ name: name || 'jwk', key, value: jwk })
      const last = new Map(node.pairs)
      for (const [child, member] of node.pairs) {
        if (member !== last.get(child)) settings.push(ignored(below(child), SET_TWICE))
      }
      for (const [child, member] of last) {
        if (!(jwk && JWK_MEMBER.test(child))) visit(member, { name: below(child), key: child }, level + 1, depth + 1)
      }
    } else settings.push(faulty(name || 'the document', faultOf(node)))
  }
  visit(tree, { name: under, key: '' }, 0, 0)
  return settings
}

const faultOf = (node: Tree): string => (typeof node === 'object' && 'fault' in node ? node.fault : 'It has no name.')

/** Compose lists variables as `NAME=VALUE`, and Kubernetes and the clouds as `{ name, value }`. */
function asVariable(item: Tree): Members | undefined {
  const [, name, value] = (typeof item === 'string' && /^([A-Z][A-Z\d_]{0,60})=([^=].*)$/s.exec(item)) || []
  if (name && value) return new Members([[name, value]])
  if (!(item instanceof Members) || item.pairs.length !== 2) return undefined
  const [key, content] = [item.text('name'), item.get('value')]
  return key && content !== undefined ? new Members([[key, content]]) : undefined
}

function jwkIn(node: Members): string | undefined {
  if (!node.text('kty')) return undefined
  const isText = (value: Tree): boolean => [value].flat().every((item) => typeof item === 'string' && item !== '')
  return JSON.stringify(
    Object.fromEntries(node.pairs.filter(([name, value]) => JWK_MEMBER.test(name) && isText(value))),
  )
}

/** The node as one value, if it is one. `toJson` writes bytes that are not text as `{ "base64": "…" }`. */
function leafOf(node: Tree): Setting['value'] | undefined {
  if (typeof node === 'string' || node instanceof Uint8Array) return node
  const bytes = node instanceof Members && node.pairs.length === 1 && fromBase64(node.text('base64') ?? '')
  return bytes && strictText(bytes) === undefined ? bytes : undefined
}

/** A setting that its format keeps in base64, as bytes. */
export function decoded(setting: Setting): Setting {
  const value = typeof setting.value === 'string' ? fromBase64(setting.value) : setting.value
  if (value) return { ...setting, value }
  throw new ErafError('malformed', `${shown(setting.name)} is not valid base64.`, 'Encode it, or copy the file again.')
}
