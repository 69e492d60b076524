// JSON and YAML as one tree. A scalar stays the text that was written, so the PIN 007 is not the number 7.
import { ErafError } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  parseAllDocuments,
  type Scalar,
  type YAMLMap,
} from 'yaml'
import { type Budget, checkNameLength, MAX_DEPTH, MAX_TOKENS, tooLarge } from '../limits.js'
import { COMMENTS } from '../setting.js'

/** An object's members in their order, repeats included. */
export class Members {
  readonly pairs: [name: string, value: Tree][]

  constructor(pairs: [string, Tree][]) {
    this.pairs = pairs
  }

  get(name: string): Tree | undefined {
    return this.pairs.findLast(([own]) => own === name)?.[1]
  }

  text(name: string): string | undefined {
    const value = this.get(name)
    return typeof value === 'string' ? value : undefined
  }

  members(name: string): Members {
    const value = this.get(name)
    return value instanceof Members ? value : new Members([])
  }

  without(...names: string[]): Members {
    return new Members(this.pairs.filter(([name]) => !names.includes(name)))
  }
}

/** A value that only another program can interpret. */
interface Opaque {
  fault: string
}

/** A null is the empty string. */
export type Tree = string | Uint8Array | Opaque | Members | Tree[]

const FAULTS: Record<string, string> = {
  TAB_AS_INDENT: 'has a tab as its indent',
  BAD_INDENT: 'is indented wrongly',
  MISSING_CHAR: 'lacks a quote, colon or bracket',
  BAD_DQ_ESCAPE: 'has a backslash that needs doubling',
}
const TYPED = /^(?:true|false|[-+]?(?:\d+(?:\.\d*)?(?:e[-+]?\d+)?|0x[\da-f]+))$/i

export const tooDeep = (): ErafError => tooLarge(`it is nested over ${MAX_DEPTH} deep`)

/** The documents of valid YAML. The parser's own messages are not passed on, since they quote the file. */
export function parseYaml(file: string): { documents: Document.Parsed[]; lineAt(offset: number): number } {
  const text = file.replace(/\r\n?/g, '\n')
  let tokens = 0
  for (const _ of new Lexer().lex(text)) if (++tokens > MAX_TOKENS) throw tooLarge('it has over 250,000 tokens')
  const lineCounter = new LineCounter()
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'silent' } as const
  const documents = parseAllDocuments(text, { ...options, lineCounter })
  const [error] = documents.flatMap(({ errors }) => errors)
  if (!error) return { documents, lineAt }
  if (error.code === 'RESOURCE_EXHAUSTION') throw tooDeep()
  const reason = `The YAML is not valid: line ${lineAt(error.pos[0])} ${FAULTS[error.code] ?? 'cannot be read'}.`
  throw new ErafError('malformed', reason, 'Put values with special characters in quotes, and indent with spaces.')
}

/** One tree for each document, and a sentence for each kind of thing that the trees lack. */
export function parseTrees(text: string, syntax: 'json' | 'yaml', budget: Budget): { trees: Tree[]; notes: string[] } {
  if (syntax === 'json') checkJson(text)
  const notes = new Set<string>()
  const anchors = new Map<string, { tree: Tree; items: number; characters: number }>()

  function toTree(node: unknown, depth: number): Tree {
    if (depth > MAX_DEPTH) throw tooDeep()
    if (!isAlias(node) && !isScalar(node) && !isMap(node) && !isSeq(node)) return ''
    if (node.comment || node.commentBefore) notes.add(COMMENTS)
    if (isAlias(node)) {
      const anchored = anchors.get(node.source)
      // An alias counts toward the limits as a copy of its anchor would.
      budget.spend(anchored?.items ?? 1, anchored?.characters)
      return anchored?.tree ?? { fault: 'It starts with *, which YAML takes for an alias. Put it in quotes.' }
    }
    const { items, characters } = budget
    budget.spend(1, isScalar(node) ? node.source?.length : 0)
    let tree: Tree
    if (node.tag && !node.tag.startsWith('tag:yaml.org,')) {
      tree = { fault: 'It starts with !, a YAML tag for another program. If it is text, put it in quotes.' }
    } else if (isScalar(node)) tree = readScalar(node, notes)
    else tree = isSeq(node) ? node.items.map((item) => toTree(item, depth + 1)) : toMembers(node, depth + 1)
    if (node.anchor) {
      anchors.set(node.anchor, { tree, items: budget.items - items, characters: budget.characters - characters })
    }
    return tree
  }

  /** A member that is written in the map wins over one that `<<` merges in, and an earlier merge over a later. */
  function toMembers(map: YAMLMap, depth: number): Members {
    const pairs: Members['pairs'] = []
    const merged: Tree[] = []
    for (const { key, value } of map.items) {
      const name = isScalar(key) ? String(key.value) : toTree(key, depth)
      if (isScalar(key) && key.commentBefore) notes.add(COMMENTS)
      const tree = toTree(value, depth)
      if (typeof name !== 'string') pairs.push(['?', { fault: 'Its name is a list or a map.' }])
      else if (name === '<<' && isScalar(key) && key.type === 'PLAIN') merged.push(...[tree].flat())
      else {
        checkNameLength(name)
        pairs.push([name, tree])
      }
    }
    for (const source of merged) {
      budget.spend(pairs.length)
      const names = new Set(pairs.map(([name]) => name))
      if (source instanceof Members) pairs.push(...source.pairs.filter(([name]) => !names.has(name)))
      else pairs.push(['<<', { fault: 'It merges something that is not a map.' }])
    }
    return new Members(pairs)
  }

  const trees = parseYaml(text).documents.map(({ contents, comment, commentBefore }) => {
    if (comment || commentBefore) notes.add(COMMENTS)
    anchors.clear()
    return isScalar(contents) && contents.source === '' ? '' : toTree(contents, 0)
  })
  return { trees: trees.filter((tree) => tree !== ''), notes: [...notes] }
}

/** YAML allows more than JSON does, and would accept some mistakes. */
function checkJson(text: string): void {
  try {
    JSON.parse(text)
  } catch {
    const line = lineOfJsonMistake(text)
    const where = line ? ` on line ${line}` : ''
    const reason = `The JSON is not valid${where}: look for a stray comma, a comment, a wrong quote or a missing end.`
    throw new ErafError('malformed', reason, 'Correct it; a line break in a value is written as \\n.')
  }
}

/** Finds a stray character, or a comma too many or too few. The error of `JSON.parse` has no position to read. */
function lineOfJsonMistake(text: string): number | undefined {
  // Each valid string, number and literal becomes a 0.
  const outline = text.replace(/\\["\\/bfnrtu]/g, '_').replace(/"[^"\\\n]*"|-?\d[\d.eE+-]*|true|false|null/g, '0')
  const at = outline.search(/[^\s0{}[\]:,]|[,}\]](?<=,\s*.)|[0}\]]\s*[0{[]/)
  return at < 0 ? undefined : outline.slice(0, at).split('\n').length
}

function readScalar({ source = '', type, tag, anchor }: Scalar, notes: Set<string>): Tree {
  if (tag === 'tag:yaml.org,2002:binary') return fromBase64(source) ?? { fault: 'It is not valid base64.' }
  if (anchor && source === '' && type === 'PLAIN') {
    return { fault: 'It starts with &, which YAML takes for an anchor. Put it in quotes.' }
  }
  if (tag || type !== 'PLAIN') return source
  if (TYPED.test(source)) notes.add('Numbers, true and false were kept as text, without their types.')
  if (!/^(?:null|Null|NULL|~)$/.test(source)) return source
  notes.add('Each null was kept as an empty value.')
  return ''
}
