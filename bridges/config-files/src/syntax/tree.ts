// JSON and YAML as one tree. A scalar stays the text that was written, so the PIN 007 is not the number 7.
import { ErafError } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'
import { isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, parseAllDocuments, type Scalar } from 'yaml'
import { MAX_DEPTH, MAX_TOKENS, tooLarge } from '../limits.js'
import { NO_FIELD } from '../setting.js'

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

/** A value that only another program can make sense of. */
export interface Opaque {
  unusable: string
}

/** An empty string stands for null too. */
export type Tree = string | Uint8Array | Opaque | Members | Tree[]

const FAULTS: Record<string, string> = {
  TAB_AS_INDENT: 'has a tab as its indent',
  BAD_INDENT: 'is indented wrongly',
  MISSING_CHAR: 'lacks a quote, colon or bracket',
  BAD_DQ_ESCAPE: 'has a backslash that needs doubling',
}

/** One tree for each document. No parser's message is passed on, since each quotes the file. */
export function parseTrees(text: string, syntax: 'json' | 'yaml'): Tree[] {
  if (syntax === 'json') checkJson(text)
  const lines = text.replace(/\r\n?/g, '\n')
  let tokens = 0
  for (const _ of new Lexer().lex(lines)) if (++tokens > MAX_TOKENS) throw tooLarge('it has over 250,000 tokens')
  const lineCounter = new LineCounter()
  const options = {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'silent',
    lineCounter,
  } as const
  return parseAllDocuments(lines, options).map(({ errors: [error], contents }) => {
    if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep()
    if (!error) return toTree(contents, new Map(), 0)
    const reason = `The YAML is not valid: line ${lineCounter.linePos(error.pos[0]).line} ${FAULTS[error.code] ?? 'cannot be read'}.`
    throw new ErafError('malformed', reason, 'Put values with special characters in quotes, and indent with spaces.')
  })
}

export const tooDeep = (): ErafError => tooLarge(`it is nested over ${MAX_DEPTH} deep`)

/** YAML allows more than JSON does, and would pass over a slip. */
function checkJson(text: string): void {
  try {
    JSON.parse(text)
  } catch (error) {
    const position = /position (\d+)(?: \(line.*\))?$/.exec((error as Error).message)?.[1]
    const where = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : ''
    const reason = `The JSON is not valid${where}: look for a stray comma, a comment, a wrong quote or a missing end.`
    throw new ErafError('malformed', reason, 'Correct it; a line break in a value is written as \\n.')
  }
}

function toTree(node: unknown, anchors: Map<string, Tree>, depth: number): Tree {
  if (depth > MAX_DEPTH) throw tooDeep()
  if (isAlias(node)) return anchors.get(node.source) ?? { unusable: 'It starts with *, which YAML takes for an alias.' }
  if (!isScalar(node) && !isMap(node) && !isSeq(node)) return ''
  const inner = (child: unknown): Tree => toTree(child, anchors, depth + 1)
  const nameOf = (key: unknown): string => (isScalar(key) ? String(key.value) : '?')
  let tree: Tree
  if (isScalar(node)) tree = readScalar(node)
  else if (isSeq(node)) tree = node.items.map(inner)
  else tree = new Members(node.items.map(({ key, value }) => [nameOf(key), inner(value)]))
  if (node.anchor) anchors.set(node.anchor, tree)
  return tree
}

function readScalar({ source = '', type, tag, anchor }: Scalar): Tree {
  if (tag === 'tag:yaml.org,2002:binary') return fromBase64(source) ?? { unusable: 'It is not valid base64.' }
  if (tag && !tag.startsWith('tag:yaml.org,')) return { unusable: 'It starts with !, a YAML tag for another program.' }
  if (anchor && source === '') return { unusable: 'It starts with &, which YAML takes for an anchor.' }
  if (tag || type !== 'PLAIN') return source
  if (source === 'true' || source === 'false') return { unusable: NO_FIELD }
  return /^(?:null|Null|NULL|~)$/.test(source) ? '' : source
}
