import { armor, encode, seal } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { cheap, device, TOKEN, useBrowser, WORDS } from './driver.js'

/** Runs in the page: the visible text that has less than WCAG's contrast of 4.5 against its background. */
function faintText() {
  const luminance = (colour) => {
    const linear = (value) => (value <= 10 ? value / 3294 : ((value / 255 + 0.055) / 1.055) ** 2.4)
    const [red, green, blue] = colour.match(/[\d.]+/g).map((value) => linear(Number(value)))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
  }
  const background = (element) => {
    const colour = getComputedStyle(element).backgroundColor
    return colour === 'rgba(0, 0, 0, 0)' ? background(element.parentElement) : colour
  }
  return [...document.querySelectorAll('body *')]
    .filter((element) => element.checkVisibility() && [...element.childNodes].some(({ data }) => data?.trim()))
    .filter((element) => {
      const ratio = luminance(getComputedStyle(element).color) / luminance(background(element))
      return Math.max(ratio, 1 / ratio) < 4.5
    })
    .map(({ textContent }) => textContent)
}

/** Runs in the page: the visible controls that are smaller than the 44 pixels that a finger needs. */
function smallTargets() {
  return [
    ...document.querySelectorAll('button, summary, select, label.choice, input:not([type=radio], [type=checkbox])'),
  ]
    .filter((control) => control.checkVisibility() && Math.min(control.offsetWidth, control.offsetHeight) < 44)
    .map(({ outerHTML }) => outerHTML)
}

describe.skipIf(!chromiumPath)('use', () => {
  const start = useBrowser()

  test('while a passphrase is stretched, the page shows progress, takes input, and can cancel', async () => {
    // The slot asks for the most work that is allowed, 40 passes over 64 MiB, and is never stretched to its end.
    const params = Uint8Array.from({ length: 25 }, (_, index) => [0, 1, 0, 0, 0, 0, 0, 40, 1][index] ?? 7)
    const slow = { kind: passphrase(WORDS).kind, encapsulate: () => ({ secret: new Uint8Array(32), params }) }
    const { page, ...user } = await start()
    await user.open(await seal(device(), { to: [slow] }))
    await user.enter({ Passphrase: WORDS })
    await user.button('Unlock').click()
    const progress = () => page.locator('#unlock progress').evaluate(({ position }) => position)
    await expect.poll(progress, { timeout: 90_000 }).toBeGreaterThan(0)
    const before = await progress()

    await user.button('Show: Passphrase').click()
    expect(await user.input('Passphrase').getAttribute('type')).toBe('text')
    await expect.poll(progress, { timeout: 90_000 }).toBeGreaterThan(before)
    expect(await progress()).toBeLessThan(1)
    expect(page.workers()).toHaveLength(1)

    await user.press('Cancel')
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0)
    expect(await user.text('#announcer')).toBe('Cancelled.')
    expect(await page.locator(':focus').innerText()).toBe('Unlock')
    expect(await page.locator('[role=alert]:not(:empty)').count()).toBe(0)

    // Another container ends the work on this one.
    await user.button('Unlock').click()
    await user.open(await seal(device(), { to: [cheap()] }))
    await user.unlock()
    expect(await user.field('identifier')).toBe('gateway-7')
  })

  test('the keyboard alone gets from pasted text to a secret, with visible focus', async () => {
    const { page, ...user } = await start()
    const focused = () =>
      page.evaluate(() => {
        const element = document.activeElement
        const name = element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent
        return { name, outline: getComputedStyle(element).outlineStyle }
      })
    const tabTo = async (name) => {
      for (let stops = 0; stops < 12 && (await focused()).name !== name; stops++) await page.keyboard.press('Tab')
      expect(await focused()).toEqual({ name, outline: 'solid' })
    }
    await tabTo('Open a container')
    await page.keyboard.press('ArrowRight')
    expect(await page.isVisible('#seal')).toBe(true)
    await page.keyboard.press('ArrowLeft')
    await tabTo('Or paste it as text')
    await page.keyboard.insertText(armor(await seal(device(), { to: [cheap()] })))
    await tabTo('Open the text')
    await page.keyboard.press('Enter')
    await user.settle()
    await tabTo('Passphrase')
    await page.keyboard.insertText(WORDS)
    await page.keyboard.press('Enter')
    await user.settle()
    expect(await user.text('#announcer')).toBe('Unlocked.')
    await tabTo('Show Token')
    await page.keyboard.press('Space')
    expect(await user.field('token')).toBe(TOKEN)

    const unlabelled = (inputs) => inputs.filter(({ labels }) => labels.length === 0).map(({ outerHTML }) => outerHTML)
    expect(await page.locator('input:not([hidden]), textarea').evaluateAll(unlabelled)).toEqual([])
  })

  test('a secret is in a font that tells l from I, as it is typed and as it is shown', async () => {
    const { page, ...user } = await start()
    const font = (locator) => locator.evaluate((element) => getComputedStyle(element).fontFamily)
    await user.open(await seal(device(), { to: [cheap()] }))
    await user.press('Show: Passphrase')
    expect(await font(user.input('Passphrase'))).toContain('monospace')
    await user.unlock()
    await user.press('Show Token')
    expect(await font(page.getByText(TOKEN))).toContain('monospace')
  })

  test.each(['light', 'dark'])('on a small phone, in %s, every view fits and is legible', async (colorScheme) => {
    const { page, ...user } = await start({ viewport: { width: 320, height: 640 }, colorScheme, hasTouch: true })
    const expectUsable = async () => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
      expect(await page.evaluate(faintText)).toEqual([])
      expect(await page.evaluate(smallTargets)).toEqual([])
    }
    const red = await page.evaluate(() => /\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)[0])
    expect(Number(red) < 128).toBe(colorScheme === 'dark')
    await expectUsable()
    const withLongNames = device('expired').set('email', 'w'.repeat(250))
    withLongNames.named.set('N'.repeat(255), 'v')
    await user.open(encode(withLongNames), 'n'.repeat(200))
    await user.press('Show Private key')
    await page.locator('.time-line summary').first().click()
    await expectUsable()
    await page.getByRole('tab', { name: 'Make a new one' }).click()
    await user.press('Add a named field')
    await user.press('Seal and download')
    await expectUsable()
  })
})
