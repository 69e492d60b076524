import { armor, seal } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { cheap, device, TOKEN, useBrowser, WORDS } from './driver.js'

describe.skipIf(!chromiumPath)('Undo and Redo', () => {
  const start = useBrowser()

  /** Typed, since only typing enters a browser's history. The slip leaves something to redo as well. */
  async function type(user, label, text) {
    await user.input(label).pressSequentially(text)
    await user.page.keyboard.press('ControlOrMeta+Z')
    await user.input(label).fill('')
    await user.input(label).pressSequentially(text)
  }

  /** All that the page holds at any point while its history is walked back and forth, from each of these boxes. */
  async function seenInHistory(user, labels) {
    let seen = ''
    for (const label of labels) {
      await user.input(label).focus()
      for (const key of ['ControlOrMeta+Z', 'ControlOrMeta+Shift+Z']) {
        for (let step = 0; step < 6; step++) {
          await user.page.keyboard.press(key)
          seen += await user.everything()
        }
      }
    }
    return seen
  }

  test('do bring back what the user only deleted', async () => {
    const user = await start()
    await user.open(await seal(device(), { to: [cheap()] }))
    await type(user, 'Passphrase', WORDS)
    await user.input('Passphrase').fill('')
    expect(await seenInHistory(user, ['Passphrase'])).toContain(WORDS)
  })

  test.each(['Lock again', 'Close'])('bring no passphrase back after “%s”', async (action) => {
    const user = await start()
    const sealed = await seal(device(), { to: [cheap()] })
    await user.open(sealed)
    await type(user, 'Passphrase', WORDS)
    await user.press('Unlock')
    await type(user, 'Passphrase for the file', TOKEN)
    await user.press(action)
    if (action === 'Close') await user.open(sealed)
    expect(await seenInHistory(user, ['Passphrase'])).not.toMatch(new RegExp(`${WORDS}|${TOKEN}`))
  })

  test('bring no pasted container back after “Close”', async () => {
    const user = await start()
    await user.paste('Or paste it as text', armor(device()))
    await user.press('Open the text')
    await user.press('Close')
    expect(await seenInHistory(user, ['Or paste it as text'])).not.toContain(armor(device()).split('\n')[1])
  })

  test('bring no secret back after “Clear the form”', async () => {
    const user = await start()
    await user.page.getByRole('tab', { name: 'Make a new one' }).click()
    await type(user, 'Token', TOKEN)
    await user.press('Add a named field')
    await type(user, 'Value 1', TOKEN)
    await user.press('Show: New passphrase')
    await type(user, 'New passphrase', WORDS)
    await user.press('Clear the form')
    await user.press('Add a named field')
    const seen = await seenInHistory(user, ['Token', 'Value 1', 'New passphrase'])
    expect(seen).not.toMatch(new RegExp(`${WORDS}|${TOKEN}`))
    expect(await user.input('New passphrase').getAttribute('type')).toBe('password')
  })
})
