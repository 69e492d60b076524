// The "Open" tab: the one container that is on the page, and what the user can do with it.
import { type Bytes, dearmor, decode, readBytes } from '@eraf/core'
import { unlessRefused } from '../failure.js'
import type { Contents, Exporting, Outside } from '../protocol.js'
import { drawContainer, drawTrust, type Shown } from './container-view.js'
import { control, needs, newPassphrase } from './controls.js'
import { announce, find } from './dom.js'
import { type Dropped, droppedFrom } from './drops.js'
import { closeFleet, fleetUnlocking, hasFleet, setUpFleet, showFleet, surveyFleet } from './fleet.js'
import { download, releaseDownloads, safeName } from './hand-over.js'
import { type Steps, Task } from './task.js'

const loading = new Task('#source', 'Reading', '#loading')
const unlocking = new Task('#unlock', 'Unlocking')
const verifying = new Task('#verify', 'Checking')
const pemExport = new Task('#pem', 'Converting')
const pkcs12Export = new Task('#pkcs12', 'Encrypting')
const omitNamed = find<HTMLInputElement>('#omit-named input')

let current: (Shown & { sealed: Bytes | undefined }) | undefined

/** Zeroes what was readable, and ends all work on it. */
function forget(): void {
  for (const task of [loading, unlocking, verifying, pemExport, pkcs12Export]) task.reset()
  for (const details of document.querySelectorAll<HTMLDetailsElement>('#container details')) details.open = false
  omitNamed.checked = false
  if (current) drawTrust(current, {})
  current?.readable?.container.wipe()
  current = undefined
  releaseDownloads()
}

/** A container that was opened from a list of files lies over that list. */
function drawView(): void {
  drawContainer(current)
  find('#fleet').hidden = current !== undefined || !hasFleet()
  find('#source').hidden = current !== undefined || hasFleet()
  find('#close').textContent = hasFleet() ? 'Back to the list' : 'Close'
}

function closeAll(): void {
  forget()
  closeFleet()
  drawView()
}

function show(name: string, outside: Outside, sealed: Bytes | undefined, unsealed?: Contents): void {
  // The clear fields of a sealed container are needed again when it is locked, so they are viewed through a copy.
  const clear = outside.contents && { ...outside.contents, bytes: outside.contents.bytes.slice() }
  const contents = unsealed ?? (sealed ? clear : outside.contents)
  forget()
  const state = unsealed ? 'unlocked' : sealed ? 'locked' : 'plain'
  current = { name, outside, sealed, state, readable: contents && { contents, container: decode(contents.bytes) } }
  drawView()
  find('#name').focus()
  announce({ plain: 'This container is not sealed.', locked: 'The container is locked.', unlocked: 'Unlocked.' }[state])
}

/** What is open stays until the new one has been read, so a wrong file or a stray drop costs nothing. */
async function openFile(file: File, { read, run }: Steps, keepsList = false): Promise<void> {
  unlocking.stop()
  const bytes = await read(file)
  const outside = await run('inspect', { name: file.name, bytes })
  if (keepsList) fleetUnlocking.reset()
  else closeFleet()
  show(file.name, outside, outside.sealed ? bytes.slice() : undefined)
}

async function openFiles(files: File[], isFolder: boolean, steps: Steps): Promise<void> {
  if (files[0] && files.length === 1) return openFile(files[0], steps)
  const fleet = await surveyFleet(files, isFolder, steps)
  closeAll()
  showFleet(fleet)
  drawView()
  find('#fleet-name').focus()
}

/** The text stays in its box until it has opened, so that a refused one can be corrected. */
function openText(text: string): void {
  control(loading.form, 'pasted').value = text
  loading.start((steps) => openFile(new File([text], 'Pasted text'), steps))
}

async function unlock({ chosen, run }: Steps): Promise<void> {
  if (!current?.sealed) return
  const { name, outside, sealed } = current
  const text = (name: string): string => control(unlocking.form, name).value
  const first = find('#by-passphrase').hidden ? 'key' : 'passphrase'
  const [key] = await chosen('key')
  if (!key && !text('passphrase')) {
    const hint = first === 'key' ? 'Choose your key file.' : 'Type the passphrase that the sender gave you.'
    throw needs(first, 'The container is sealed, and no key or passphrase was given.', hint)
  }
  const keys = { key, passphrase: text('passphrase'), keyPassphrase: text('keyPassphrase'), context: text('context') }
  show(name, outside, sealed, await run('unseal', { sealed, ...keys }))
}

async function verify({ chosen, run }: Steps): Promise<void> {
  if (!current?.readable) return
  const [shown, plain] = [current, current.readable.contents.bytes]
  drawTrust(shown, {})
  const trust = await chosen('trust')
  if (trust.length === 0) {
    throw needs('trust', 'There is nothing to check against.', 'Choose a root certificate or a public key.')
  }
  const [sender] = await chosen('sender')
  drawTrust(shown, await run('verify', { plain, trust, sender, context: control(verifying.form, 'context').value }))
}

async function exportAs(ending: string, convert: (request: Exporting) => Promise<Bytes>): Promise<void> {
  if (!current?.readable) return
  const name = safeName(current.name, ending)
  const converted = await convert({ plain: current.readable.contents.bytes, omitNamed: omitNamed.checked })
  download(converted, name)
  converted.fill(0)
}

/** The task that is waiting for a key file, if one is. */
function waitingForKey(): Task | undefined {
  if (current) return current.state === 'locked' && !find('#by-key').hidden ? unlocking : undefined
  return hasFleet() && !find('#fleet-unlock-card').hidden ? fleetUnlocking : undefined
}

/** Opens what was dropped or pasted, unless it may be the key that a locked container is waiting for. */
export function takeForOpening(dropped: Dropped): void {
  if (!dropped.hasFiles) {
    // Over an open container, text is a selection that was dragged by accident.
    if (dropped.text && !find('#source').hidden) openText(dropped.text)
    return
  }
  loading.start(async (steps) => {
    const files = await dropped.files()
    const [[file, another], waiting] = [files, waitingForKey()]
    if (!waiting || !file || another || (await isContainer(file))) return openFiles(files, dropped.hasFolder, steps)
    waiting.takeFiles(dropped, () => 'key')
    find('[type=submit]', waiting.form).focus()
  })
}

async function isContainer(file: File): Promise<boolean> {
  const bytes = await readBytes(file).catch(() => new Uint8Array(0))
  const binary = await unlessRefused(() => dearmor(bytes))
  for (const copy of [bytes, binary]) copy?.fill(0)
  return binary !== undefined
}

function setUpSources(): void {
  const picker = find<HTMLInputElement>('#container-file')
  picker.addEventListener('change', () => {
    const files = [...(picker.files ?? [])]
    // So that the same file can be chosen again.
    picker.value = ''
    if (files.length > 0) loading.start((steps) => openFiles(files, false, steps))
  })
  find('#choose').addEventListener('click', () => picker.click())
  loading.form.addEventListener('submit', (event) => {
    event.preventDefault()
    openText(control(loading.form, 'pasted').value)
  })
  document.addEventListener('paste', ({ target, clipboardData }) => {
    const isTyping = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement
    if (clipboardData && find('#source').checkVisibility() && !isTyping) takeForOpening(droppedFrom(clipboardData))
  })
}

export function setUpOpening(): void {
  setUpSources()
  setUpFleet((file) => loading.start((steps) => openFile(file, steps, true)))
  unlocking.onSubmit(unlock)
  verifying.onSubmit(verify)
  // A verdict must never stand beside a file that it was not about.
  verifying.form.addEventListener('input', () => {
    verifying.stop()
    if (current) drawTrust(current, {})
  })
  pemExport.onSubmit(({ run }) => exportAs('.pem', (request) => run('toPem', request)))
  pkcs12Export.onSubmit(async ({ run }) => {
    const passphrase = newPassphrase(pkcs12Export.form)
    await exportAs('.p12', (request) => run('toPkcs12', { ...request, passphrase }))
    pkcs12Export.reset()
  })
  find('#lock').addEventListener('click', () => current && show(current.name, current.outside, current.sealed))
  find('#close').addEventListener('click', () => {
    forget()
    drawView()
    find(hasFleet() ? '#fleet-name' : '#choose').focus()
    announce('Closed.')
  })
  find('#fleet-close').addEventListener('click', () => {
    closeAll()
    find('#choose').focus()
    announce('Closed.')
  })
  // The Back button must not bring an unlocked container back.
  addEventListener('pagehide', closeAll)
}
