// The two ways in which anything leaves the page: a download, and the clipboard.
import type { Bytes } from '@eraf/core'
import { announce, element } from './dom.js'

const downloads = new Set<string>()

/** A name that is harmless on every system: no path, no hidden character, and the ending that is given. */
export function safeName(wanted: string, ending: string): string {
  const base = wanted.normalize('NFC').replace(/^.*\/|\.(eraf|txt|asc)$/gi, '')
  const words = base.match(/[\p{L}\p{N}_]+(\.[\p{L}\p{N}_]+)*/gu) ?? ['credential']
  const stem = [...words.join('-')].slice(0, 64).join('')
  // Windows keeps these names for devices, whatever follows a dot.
  return stem.replace(/^(con|prn|aux|nul|(com|lpt).)(?=\.|$)/i, '$&-1') + ending
}

export function download(content: Uint8Array | string, name: string): void {
  const link = element('a', '')
  link.href = URL.createObjectURL(new Blob([content as Bytes | string], { type: 'application/octet-stream' }))
  link.download = name
  downloads.add(link.href)
  link.click()
  announce(`Downloading ${name}.`)
}

/** A page is not told when a download is done, so its copies are kept until the container is locked or closed. */
export function releaseDownloads(): void {
  for (const url of downloads) URL.revokeObjectURL(url)
  downloads.clear()
}

/** Copies, and says on the button whether the browser allowed it. */
export async function copy(text: string, button: HTMLElement): Promise<void> {
  button.dataset.label ??= button.textContent
  try {
    await navigator.clipboard.writeText(text)
    button.textContent = 'Copied'
    announce('Copied to the clipboard.')
    setTimeout(() => {
      button.textContent = button.dataset.label ?? ''
    }, 2000)
  } catch {
    button.textContent = 'Copying is blocked'
    announce('The browser does not allow copying. Show the text, and copy it by hand.')
  }
}
