// The "Make" tab: a form, and the sealed container that comes of it.
import { armor, type Bytes } from '@eraf/core'
import type { Draft } from '../protocol.js'
import { control, needs, newPassphrase } from './controls.js'
import { fill, find } from './dom.js'
import { copy, download, safeName } from './hand-over.js'
import { type Steps, Task } from './task.js'

const TEXT_FIELDS = ['identifier', 'serialNumber', 'email', 'username', 'password', 'token'] as const
const FILE_FIELDS = ['certificate', 'privateKey', 'rootCertificate'] as const

const sealing = new Task('#seal', 'Sealing')
const { form } = sealing
const text = (name: string): string => control(form, name).value
const isChecked = (value: string): boolean => find<HTMLInputElement>(`[value=${value}]`, form).checked

let made: { name: string; content: Bytes | string } | undefined

async function readDraft({ chosen }: Steps): Promise<Draft> {
  const fields = Object.fromEntries(TEXT_FIELDS.map((field) => [field, text(field)]))
  const files: Draft['files'] = {}
  for (const field of FILE_FIELDS) {
    const file = await chosen(field)
    if (file) files[field] = file
  }
  if (Object.values(fields).join('') === '' && Object.keys(files).length === 0) {
    throw needs('identifier', 'There is nothing to seal.', 'Fill in at least one field, or choose a file.')
  }
  const toKey = isChecked('to-key')
  const key = toKey ? await chosen('key') : undefined
  if (toKey && !key) throw needs('key', 'There is nobody to seal to.', 'Choose the key or certificate of the receiver.')
  return {
    fields: { ...fields, version: text('version').trim() },
    files,
    filesPassphrase: text('filesPassphrase'),
    key,
    keyPassphrase: text('keyPassphrase'),
    passphrase: toKey ? '' : newPassphrase(form),
    context: text('context'),
  }
}

function showMade(result: typeof made, sealedToKey = false): void {
  made = result
  sealing.reset()
  showRecipient()
  form.hidden = result !== undefined
  find('#made').hidden = result === undefined
  find('#made-for-key').hidden = !sealedToKey
  find('#made-for-passphrase').hidden = sealedToKey
  const armored = typeof result?.content === 'string' ? result.content : ''
  find('#made-text').hidden = find('#copy-made').hidden = armored === ''
  fill(find('#made-text pre'), armored)
  fill(find('#made-name'), result?.name)
}

function showRecipient(): void {
  find('#to-key').hidden = !isChecked('to-key')
  find('#to-passphrase').hidden = isChecked('to-key')
}

/** A browser joins pasted lines without a word, and in a masked box nobody would see it. */
function refuseLines(event: ClipboardEvent): void {
  const { target, clipboardData } = event
  if (!(target instanceof HTMLInputElement) || !/[\r\n]/.test(clipboardData?.getData('text/plain').trim() ?? '')) return
  event.preventDefault()
  const hint = 'Paste one line. A key or certificate goes in as a file.'
  sealing.start(() => Promise.reject(needs(target.name, 'That text has several lines, and was not pasted.', hint)))
}

export function setUpMaking(): void {
  form.addEventListener('paste', refuseLines)
  form.addEventListener('change', showRecipient)
  sealing.onSubmit(async (steps) => {
    const [armored, wantedName] = [isChecked('armor'), text('fileName')]
    const draft = await readDraft(steps)
    const sealed = await steps.run('seal', draft)
    const result = { name: safeName(wantedName, armored ? '.txt' : '.eraf'), content: armored ? armor(sealed) : sealed }
    showMade(result, draft.key !== undefined)
    find('#made h2').focus()
    download(result.content, result.name)
  })
  const copyButton = find('#copy-made')
  copyButton.addEventListener('click', () => copy(String(made?.content), copyButton))
  find('#download-made').addEventListener('click', () => made && download(made.content, made.name))
  for (const id of ['#make-another', '#clear']) {
    find(id).addEventListener('click', () => {
      showMade(undefined)
      control(form, 'identifier').focus()
    })
  }
  addEventListener('pagehide', () => showMade(undefined))
}
