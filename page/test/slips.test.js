import { armor, Container, encode, seal, unseal } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { cheap, device, onDisk, TOKEN, useBrowser, WORDS } from './driver.js'

describe.skipIf(!chromiumPath)('a slip of the hand', () => {
  const start = useBrowser()

  async function unlocked(options) {
    const user = await start(options)
    await user.open(await seal(device(), { to: [cheap()] }))
    await user.unlock()
    return user
  }

  test('a stray drop of text or of a file leaves the container open', async () => {
    const user = await unlocked()
    await user.drop({ text: 'gateway-7' })
    await user.drop({ files: onDisk({ 'notes.txt': 'hello' }).paths })
    await user.page.getByText('This is not an ERAF container.').waitFor()
    await user.drop({ files: onDisk({ 'a.txt': 'a', 'b.txt': 'b' }).paths })
    await user.page.getByText('There is no container among these files.').waitFor()
    expect([await user.text('#summary .standing'), await user.field('username')]).toEqual(['Unlocked', 'zoë'])
  })

  test.each([
    ['click', {}, (page, x, y) => page.mouse.dblclick(x, y)],
    [
      'tap',
      { hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } },
      async (page, x, y) => {
        await page.touchscreen.tap(x, y)
        await page.touchscreen.tap(x, y)
      },
    ],
  ])('a double %s on “Lock again” only locks', async (_, options, pressTwice) => {
    const user = await unlocked(options)
    await user.button('Lock again').scrollIntoViewIfNeeded()
    const { x, y, width, height } = await user.button('Lock again').boundingBox()
    await pressTwice(user.page, x + width / 3, y + height / 2)
    expect(await user.page.locator('#summary .standing').innerText({ timeout: 5000 })).toBe('Locked')
  })

  test('a mail opens though it quotes the block twice and speaks of BEGIN', async () => {
    const user = await start()
    const block = armor(new Container({ identifier: 'twice' }))
    const mail = `Copy it from the -----BEGIN line on.\n\n${block}\nYou wrote:\n${block.replace(/^/gm, '> ')}`
    await user.enter({ 'Or paste it as text': mail })
    await user.press('Open the text')
    expect(await user.field('identifier')).toBe('twice')
  })

  test('a refused paste stays in its box', async () => {
    const user = await start()
    const cut = armor(encode(device())).slice(0, 300)
    await user.page.evaluate((text) => navigator.clipboard.writeText(text), cut)
    await user.page.keyboard.press('ControlOrMeta+V')
    await user.page.locator('[role=alert]:not(:empty)').waitFor()
    expect(await user.input('Or paste it as text').inputValue()).toBe(cut)
    await user.press('Open the text')
    expect(await user.input('Or paste it as text').inputValue()).toBe(cut)
  })

  test('line ends around a pasted value are no part of it, and the form takes no edit while it seals', async () => {
    const user = await start()
    await user.page.getByRole('tab', { name: 'Make a new one' }).click()
    await user.paste('Token', `\n${TOKEN}\r\n`)
    await user.paste('New passphrase', `\r\n${WORDS}`)
    await user.enter({ 'The same again': WORDS })
    // Holds the job back, so that sealing runs for as long as the test needs.
    await user.page.evaluate(() => {
      const { postMessage } = Worker.prototype
      Worker.prototype.postMessage = function (message) {
        window.release = () => postMessage.call(this, message)
      }
    })
    await user.button('Seal and download').click()
    await user.page.waitForFunction(() => window.release)
    expect(await user.page.locator('#seal input:enabled').count()).toBe(0)

    const [download] = await Promise.all([user.page.waitForEvent('download'), user.page.evaluate(() => release())])
    const sealed = Buffer.concat(await (await download.createReadStream()).toArray())
    expect((await unseal(sealed, { keys: [passphrase(WORDS)] })).text('token')).toBe(TOKEN)
  })
})
