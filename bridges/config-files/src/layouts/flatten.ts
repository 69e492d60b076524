// Any tree as settings, each named by its path.
import { ErafError } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'
import { JWK_MEMBER } from '../detect.js'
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
      for (const [index, item] of node.entries()) {
        const variable = asVariable(item)
        if (variable) visit(variable, name, key, level, depth + 1)
        else visit(item, `${name}[${index}]`, key, level, depth + 1)
      }
    } else if (node instanceof Members) {
      const jwk = jwkIn(node)
      if (jwk) settings.push({ name: name || 'the JWK', key, value: jwk })
      for (const [own, member] of node.pairs) {
        if (jwk && JWK_MEMBER.test(own)) continue
        if (own === '<<') for (const merged of [member].flat()) visit(merged, name, key, level, depth + 1)
        else visit(member, name ? `${name}.${own}` : own, own, level + 1, depth + 1)
      }
    } else if (typeof node === 'object' && 'unusable' in node) settings.push(leftOut(name, node.unusable))
  }
  visit(tree, under, '', 0, 0)
  return settings
}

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

/** Bytes as `toJson` writes them are one value too. */
function leafOf(node: Tree, name: string, key: string): Setting['value'] | undefined {
  if (typeof node === 'string' || node instanceof Uint8Array) return node
  if (!(node instanceof Members) || key === '') return undefined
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
