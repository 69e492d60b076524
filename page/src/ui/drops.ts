// Files and folders that are dropped on the page.
import { Refusal } from '../failure.js'

const MAX_FILES = 100_000

/** What was dropped. A browser empties the event's own data as soon as the event is over. */
export interface Dropped {
  text: string
  hasFiles: boolean
  hasFolder: boolean
  /** A file from inside a folder has its path as its name. */
  files(): Promise<File[]>
}

/** A file, or a folder that can list what is in it. */
type Entry = { name: string; file(): Promise<File> } | { name: string; list(): AsyncIterable<Entry> }

type Item = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle> }

export function droppedFrom(data: DataTransfer): Dropped {
  const files = [...data.files]
  const items: Item[] = [...data.items].filter(({ kind }) => kind === 'file')
  const hasFolder = items.some((item) => item.webkitGetAsEntry()?.isDirectory)
  const entries = hasFolder ? items.map(entryOf) : []
  return {
    text: data.getData('text/plain'),
    hasFiles: files.length > 0,
    hasFolder,
    files: async () => (hasFolder ? filesUnder(await Promise.all(entries)) : files),
  }
}

/** Only Chromium has handles, and it cannot read the older entries in a page that was opened from disk. */
async function entryOf(item: Item): Promise<Entry> {
  if (item.getAsFileSystemHandle) return fromHandle(await item.getAsFileSystemHandle())
  return fromOlderEntry(item.webkitGetAsEntry() as FileSystemEntry)
}

function fromHandle(handle: FileSystemHandle): Entry {
  if (handle.kind === 'file') return { name: handle.name, file: () => (handle as FileSystemFileHandle).getFile() }
  return {
    name: handle.name,
    async *list() {
      for await (const child of (handle as FileSystemDirectoryHandle).values()) yield fromHandle(child)
    },
  }
}

function fromOlderEntry(entry: FileSystemEntry): Entry {
  const { name } = entry
  if (entry.isFile) return { name, file: () => new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends)) }
  return {
    name,
    async *list() {
      const reader = (entry as FileSystemDirectoryEntry).createReader()
      const next = (): Promise<FileSystemEntry[]> => new Promise((...ends) => reader.readEntries(...ends))
      for (let batch = await next(); batch.length > 0; batch = await next()) yield* batch.map(fromOlderEntry)
    },
  }
}

async function filesUnder(roots: Entry[]): Promise<File[]> {
  const files: File[] = []
  // The loop also visits what it adds.
  const found = roots.map((entry) => ({ entry, path: entry.name }))
  for (const { entry, path } of found) {
    if ('file' in entry) files.push(new File([await entry.file()], path))
    else if (entry.name !== '.git') {
      for await (const child of entry.list()) {
        if (found.push({ entry: child, path: `${path}/${child.name}` }) > MAX_FILES) throw tooManyFiles()
      }
    }
  }
  return files
}

function tooManyFiles(): Refusal {
  const reason = `The folder holds more than ${MAX_FILES.toLocaleString('en')} files.`
  return new Refusal({ code: 'too_large', reason, hint: 'Drop a smaller folder.' })
}

/** Calls `take` with what is dropped on `target`. The innermost target wins. */
export function onDrop(target: HTMLElement, take: (dropped: Dropped) => void): void {
  target.addEventListener('dragover', (event) => {
    event.preventDefault()
    event.stopPropagation()
    target.classList.add('dropping')
  })
  target.addEventListener('dragleave', () => target.classList.remove('dropping'))
  target.addEventListener('drop', (event) => {
    event.preventDefault()
    event.stopPropagation()
    target.classList.remove('dropping')
    if (event.dataTransfer) take(droppedFrom(event.dataTransfer))
  })
}
