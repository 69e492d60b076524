// The "Open" tab: the one container that is on the page, and what the user can do with it.
import { type Bytes, dearmor, decode, readBytes } from '@eraf/core'
import { unlessRefused } from '../failure.js'
import type { Contents, Outside } from '../protocol.js'
import { drawContainer, drawTrust, type Shown } from './container-view.js'
import { control, needs, newPassphrase, onDrop, putFile } from './controls.js'
import { announce, find } from './dom.js'
import { closeFleet, loadFleet, setUpFleet, showsFleet } from './fleet.js'
import { download, releaseDownloads, safeName } from './hand-over.js'
import { type Steps, Task } from './task.js'

const loading = new Task('#source', 'Reading')
const unlocking = new Task('#unlock', 'Unlocking')
const verifying = new Task('#verify', 'Checking')
const pemExport = new Task('#pem', 'Converting')
const pkcs12Export = new Task('#pkcs12', 'Encrypting')

let current: (Shown & { sealed: Bytes | undefined }) | undefined

/** Zeroes what was readable, and ends all work on it. */
function forget(): void {
  for (const task of [loading, unlocking, verifying, pemExport, pkcs12Export]) task.reset()
  for (const details of document.querySelectorAll<HTMLDetailsElement>('#container details')) details.open = false
  if (current) drawTrust(current, {})
  current?.readable?.container.wipe()
  current = undefined
  releaseDownloads()
}

function close(): void {
  forget()
  closeFleet()
  drawContainer(undefined)
}

function show(name: string, outside: Outside, sealed: Bytes | undefined, unsealed?: Contents): void {
  // The clear fields of a sealed container are needed again when it is locked, so they are viewed through a copy.
  const clear = outside.contents && { ...outside.contents, bytes: outside.contents.bytes.slice() }
  const contents = unsealed ?? (sealed ? clear : outside.contents)
  forget()
  const state = unsealed ? 'unlocked' : sealed ? 'locked' : 'plain'
  current = { name, outside, sealed, state, readable: contents && { contents, container: decode(contents.bytes) } }
  drawContainer(current)
  find('#name').focus()
  announce({ plain: 'This container is not sealed.', locked: 'The container is locked.', unlocked: 'Unlocked.' }[state])
}

function load(source: File[] | string): void {
  close()
  loading.start(async (steps) => {
    if (typeof source !== 'string' && source.length > 1) return loadFleet(source, steps)
    const [file = new File([source as string], 'Pasted text')] = typeof source === 'string' ? [] : source
    const bytes = await steps.read(file)
    const outside = await steps.run('inspect', { name: file.name, bytes })
    show(file.name, outside, outside.sealed ? bytes.slice() : undefined)
  })
}

async function unlock({ chosen, run }: Steps): Promise<void> {
  if (!current?.sealed) return
  const { name, outside, sealed } = current
  const text = (name: string): string => control(unlocking.form, name).value
  const first = find('#by-passphrase').hidden ? 'key' : 'passphrase'
  const key = await chosen('key')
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
  if (!trust) throw needs('trust', 'There is nothing to check against.', 'Choose a root certificate or a public key.')
  drawTrust(shown, await run('verify', { plain, trust, context: control(verifying.form, 'context').value }))
}

async function exportAs(ending: string, convert: (plain: Bytes) => Promise<Bytes>): Promise<void> {
  if (!current?.readable) return
  const name = safeName(current.name, ending)
  const converted = await convert(current.readable.contents.bytes)
  download(converted, name)
  converted.fill(0)
}

/** Opens what was dropped or pasted, unless it may be the key that a locked container is waiting for. */
async function take(data: DataTransfer): Promise<void> {
  const source = data.files.length > 0 ? [...data.files] : data.getData('text/plain')
  if (source.length === 0 || find('#open').hidden) return
  const [file, another] = data.files
  const form = showsFleet() ? find<HTMLFormElement>('#fleet-unlock') : unlocking.form
  const wantsKey = showsFleet()
    ? !find('#fleet-unlock-card').hidden
    : current?.state === 'locked' && !find('#by-key').hidden
  if (!wantsKey || !file || another || (await isContainer(file))) return load(source)
  putFile(control(form, 'key'), file)
  find('[type=submit]', form).focus()
}

async function isContainer(file: File): Promise<boolean> {
  const bytes = await readBytes(file).catch(() => new Uint8Array(0))
  const binary = await unlessRefused(() => dearmor(bytes))
  for (const copy of [bytes, binary]) copy?.fill(0)
  return binary !== undefined
}

function setUpSources(): void {
  const picker = find<HTMLInputElement>('#container-file')
  picker.addEventListener('change', () => picker.files?.length && load([...picker.files]))
  find('#choose').addEventListener('click', () => picker.click())
  loading.form.addEventListener('submit', (event) => {
    event.preventDefault()
    load(control(loading.form, 'pasted').value)
  })

  // The whole page takes drops, since a browser would otherwise leave it to show the file.
  onDrop(document.documentElement, take)
  document.addEventListener('paste', ({ target, clipboardData }) => {
    const isTyping = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement
    if (clipboardData && !current && !showsFleet() && !isTyping) take(clipboardData)
  })
}

export function setUpOpening(): void {
  setUpSources()
  setUpFleet((file) => load([file]))
  unlocking.onSubmit(unlock)
  verifying.onSubmit(verify)
  // A verdict must never stand beside a file that it was not about.
  verifying.form.addEventListener('input', () => {
    verifying.stop()
    if (current) drawTrust(current, {})
  })
  pemExport.onSubmit(({ run }) => exportAs('.pem', (plain) => run('toPem', { plain })))
  pkcs12Export.onSubmit(async ({ run }) => {
    const passphrase = newPassphrase(pkcs12Export.form)
    await exportAs('.p12', (plain) => run('toPkcs12', { plain, passphrase }))
    pkcs12Export.reset()
  })
  find('#lock').addEventListener('click', () => current && show(current.name, current.outside, current.sealed))
  for (const button of ['#close', '#fleet-close']) {
    find(button).addEventListener('click', () => {
      close()
      find('#choose').focus()
      announce('Closed.')
    })
  }
  // The Back button must not bring an unlocked container back.
  addEventListener('pagehide', close)
}
