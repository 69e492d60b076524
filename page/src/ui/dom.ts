// Text reaches the document only as text nodes.
export type Child = Node | string | undefined | false
export type Tone = 'neutral' | 'good' | 'caution' | 'bad'

/** An element that index.html has. */
export function find<Found extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const found = within.querySelector<Found>(selector)
  if (!found) throw new Error(`The page has no ${selector}.`)
  return found
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== undefined && child !== false))
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  if (className) made.className = className
  fill(made, ...children)
  return made
}

/** Text from a file, with each control or direction character spelled out, and kept apart from the text around it. */
export function foreign(text: string): HTMLElement {
  const shown = element('bdi', '')
  // A browser's translation would send it to a server.
  shown.translate = false
  // The four letters at the end are Hangul fillers, which draw nothing.
  text.split(/([\p{Cc}\p{Cf}\p{Zl}\p{Zp}\u115f\u1160\u3164\uffa0]+)/u).forEach((part, index) => {
    if (part) shown.append(index % 2 === 0 ? part : element('mark', '', Array.from(part, spell).join('')))
  })
  return shown
}

const spell = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`

export const badge = (tone: Tone, text: string): HTMLElement => element('span', `badge ${tone}`, text)
export const note = (tone: Tone, ...children: Child[]): HTMLElement => element('p', `note ${tone}`, ...children)

export function row(term: string, ...description: Child[]): HTMLElement {
  return element('div', 'row', element('dt', '', term), element('dd', '', ...description))
}

/** Tells a screen reader of a change that moves no focus. */
export function announce(text: string): void {
  fill(find('#announcer'), element('p', '', text))
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`
}
