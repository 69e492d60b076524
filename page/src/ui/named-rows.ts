// The rows of the "Make" form in which named fields are typed.
import type { Draft } from '../protocol.js'
import { needs, setUpControls } from './controls.js'
import { find } from './dom.js'

const rows = find('#named-rows')

export function addNamedRow(): void {
  const row = find<HTMLTemplateElement>('#named-row').content.firstElementChild?.cloneNode(true) as HTMLElement
  rows.append(row)
  for (const label of row.querySelectorAll('label')) {
    const box = label.nextElementSibling as HTMLInputElement
    label.append(` ${rows.childElementCount}`)
    label.htmlFor = box.id = box.name = label.textContent.toLowerCase().replace(' ', '-')
  }
  setUpControls(row)
  find('input', row).focus()
}

export const removeNamedRows = (): void => rows.replaceChildren()

/** A row that was left wholly empty is no field. */
export function readNamedRows(): Draft['named'] {
  return [...rows.children].flatMap((row) => {
    const [nameBox, valueBox] = [...row.querySelectorAll('input')] as [HTMLInputElement, HTMLInputElement]
    const [name, value] = [nameBox.value.trim(), valueBox.value]
    if (name === '' && value !== '') throw needs(nameBox.name, 'This value has no name.', 'Name it, or empty it.')
    return name === '' ? [] : [{ name, value, control: nameBox.name }]
  })
}
