// Any tree as settings, each named by its path.
import { ErafError } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'
import { type Budget, MAX_DEPTH } from '../limits.js'
import { leftOut, type Setting, shown } from '../setting.js'
import { Members, type Tree, tooDeep } from '../syntax/tree.js'

/** `under` is the path of the tree. Its own members count as a file's top level. */
export function flatten(tree: Tree, budget: Budget, under = ''): Setting[] {
  const settings: Setting[] = []
  const visit = (node: Tree, name: string, key: string, level: number, depth: number): void => {
    budget.spend()
    // Aliases can nest deeper than the text does.
    if (depth > MAX_DEPTH) throw tooDeep()
    const value = leafOf(node, name, key)
    if (value !== undefined) settings.push({ name, key, value, isNested: level > 1 })
    else if (Array.isArray(node)) {
      for (const [index, item] of node.entries()) visit(item, `${name}[${index}]`, key, level, depth + 1)
    } else if (node instanceof Members) {
      for (const [own, member] of node.pairs) {
        if (own === '<<') for (const merged of [member].flat()) visit(merged, name, key, level, depth + 1)
        else visit(member, name ? `${name}.${own}` : own, own, level + 1, depth + 1)
      }
    } else if (typeof node === 'object' && 'unusable' in node) settings.push(leftOut(name, node.unusable))
  }
  visit(tree, under, '', 0, 0)
  return settings
}

/** Two kinds of object are one value: a JWK, and bytes as `toJson` writes them. */
function leafOf(node: Tree, name: string, key: string): Setting['value'] | undefined {
  if (typeof node === 'string' || node instanceof Uint8Array) return node
  if (!(node instanceof Members) || key === '') return undefined
  if (node.text('kty')) {
    const isText = (value: Tree): boolean => [value].flat().every((item) => typeof item === 'string')
    return JSON.stringify(Object.fromEntries(node.pairs.filter(([, value]) => isText(value))))
  }
  const base64 = node.pairs.length === 1 ? node.text('base64') : undefined
  return base64 === undefined ? undefined : decodeMember(name, base64)
}

/** The bytes of a member that its format keeps in base64. */
export function decodeMember(name: string, base64: string): Uint8Array {
  const bytes = fromBase64(base64)
  if (bytes) return bytes
  throw new ErafError('malformed', `${shown(name)} is not valid base64.`, 'Encode it, or copy the file again.')
}

export function decoded(setting: Setting): Setting {
  return typeof setting.value === 'string' ? { ...setting, value: decodeMember(setting.name, setting.value) } : setting
}
