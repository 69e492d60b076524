// The "Make" tab: a form, and the sealed container that comes of it.
import { armor, type Bytes } from '@eraf/core'
import type { Draft, Sealed } from '../protocol.js'
import { recipientRow } from './container-view.js'
import { control, needs, newPassphrase } from './controls.js'
import { count, element, fill, find, foreign, note, row } from './dom.js'
import type { Dropped } from './drops.js'
import { copy, download, safeName } from './hand-over.js'
import { addNamedRow, readNamedRows, removeNamedRows } from './named-rows.js'
import { type Steps, Task } from './task.js'

const TEXT_FIELDS = ['identifier', 'serialNumber', 'email', 'username', 'password', 'token'] as const
const FILE_FIELDS = ['certificate', 'privateKey', 'rootCertificate'] as const

const sealing = new Task('#seal', 'Sealing')
const { form } = sealing
const text = (name: string): string => control(form, name).value
const choice = (value: string): HTMLInputElement => find(`[value=${value}]`, form)

let made: (Sealed & { name: string; content: Bytes | string }) | undefined

async function readDraft({ chosen }: Steps): Promise<Draft> {
  const fields = Object.fromEntries(TEXT_FIELDS.map((field) => [field, text(field)]))
  const named = readNamedRows()
  const [variables] = await chosen('variables')
  const files: Draft['files'] = {}
  for (const field of FILE_FIELDS) {
    for (const file of await chosen(field)) files[field] = file
  }
  if (Object.values(fields).join('') === '' && Object.keys(files).length + named.length === 0 && !variables) {
    throw needs('identifier', 'There is nothing to seal.', 'Fill in at least one field, or choose a file.')
  }
  const toKeys = choice('to-key').checked
  const keys = toKeys ? await chosen('key') : []
  if (toKeys && keys.length === 0) {
    throw needs('key', 'There is nobody to seal to.', 'Choose the key or certificate of the receiver.')
  }
  return {
    fields: { ...fields, version: text('version').trim() },
    named,
    variables,
    dialect: text('dialect'),
    files,
    filesPassphrase: text('filesPassphrase'),
    keys,
    keyPassphrase: text('keyPassphrase'),
    passphrase: toKeys ? '' : newPassphrase(form),
    context: text('context'),
  }
}

function showMade(result: typeof made): void {
  made = result
  removeNamedRows()
  sealing.reset()
  showRecipient()
  form.hidden = result !== undefined
  find('#made').hidden = result === undefined
  find('#made-for-passphrase').hidden = !result?.recipients.some(({ type }) => type === 'passphrase')
  fill(find('#made .body'), ...(result ? account(result) : []))
  const armored = typeof result?.content === 'string' ? result.content : ''
  find('#made-text').hidden = find('#copy-made').hidden = armored === ''
  fill(find('#made-text pre'), armored)
  fill(find('#made-name'), result?.name)
}

/** What went in, and who can open it. */
function account({ warnings, names, recipients }: Sealed): HTMLElement[] {
  return [
    ...warnings.map((warning) => note('caution', foreign(warning))),
    element('dl', '', row(count(names.length, 'field'), foreign(names.join(', '))), ...recipients.map(recipientRow)),
  ]
}

function showRecipient(): void {
  find('#to-key').hidden = !choice('to-key').checked
  find('#to-passphrase').hidden = choice('to-key').checked
}

/** A drop beside the pickers is taken if its name tells where it belongs. */
export function takeForMaking(dropped: Dropped): void {
  if (form.hidden) return
  sealing.takeFiles(dropped, (files) => {
    if (files.every(({ name }) => /(^|\.)env($|\.)/i.test(name))) return 'variables'
    if (!files.some(({ name }) => name.endsWith('eraf-recipients'))) {
      throw needs('', 'The page cannot tell what that file is for.', 'Drop it on the box that it belongs in.')
    }
    choice('to-key').click()
    return 'key'
  })
}

export function setUpMaking(): void {
  form.addEventListener('change', showRecipient)
  find('#add-named').addEventListener('click', addNamedRow)
  sealing.onSubmit(async (steps) => {
    const armored = choice('armor').checked
    const name = safeName(text('fileName'), armored ? '.txt' : '.eraf')
    const sealed = await steps.run('seal', await readDraft(steps))
    const content = armored ? armor(sealed.bytes) : sealed.bytes
    showMade({ ...sealed, name, content })
    find('#made h2').focus()
    download(content, name)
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
