/** The path of each member that valid JSON gives twice in one object, to a depth of two. `JSON.parse` keeps the last. */
export function* repeatedMembers(json: string): Generator<string[]> {
  const open: { names: Set<string>; last: string }[] = []
  let depth = 0
  let text = { start: 0, end: 0 }
  for (let at = 0; at < json.length; at++) {
    const character = json[at]
    if (character === '"') {
      const start = at++
      while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1
      text = { start, end: at + 1 }
    } else if (character === '{' || character === '[') {
      if (++depth <= 2) open.push({ names: new Set(), last: '' })
    } else if (character === '}' || character === ']') {
      if (depth-- <= 2) open.pop()
    } else if (character === ':') {
      const object = open[depth - 1]
      if (!object) continue
      object.last = JSON.parse(json.slice(text.start, text.end))
      if (object.names.has(object.last)) yield open.map(({ last }) => last)
      object.names.add(object.last)
    }
  }
}
