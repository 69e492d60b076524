import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Container, encode, formatSecretKey, generateSecretKey, seal, secretKey } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { createAuthority, issue } from '@eraf/x509'
import { beforeAll, describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { sampleText } from '../../testdata/index.js'
import { onDisk, PAGE_URL, TOKEN, upload, uploadSample, useBrowser, WORDS } from './driver.js'

describe.skipIf(!chromiumPath)('many containers', () => {
  const openPage = useBrowser()
  const secret = generateSecretKey()
  const to = [secretKey(secret)]
  let ca
  let files
  beforeAll(async () => {
    ca = await createAuthority({ name: 'Fleet CA' })
    const device = async (name, days) => (await issue(ca, { name, days })).set('token', TOKEN)
    const changed = await seal(await device('changed', 2), { to, clear: ['certificate'] })
    changed[changed.length - 1] ^= 1
    files = [
      upload('late.eraf', await seal(await device('late', 900), { to, clear: ['certificate'] })),
      upload('hidden.eraf', await seal(await device('hidden', 100), { to })),
      upload('soon.eraf', encode(await device('soon', 10))),
      upload('old.eraf', encode(new Container({ certificate: sampleText('pki/expired.crt') }))),
      upload('changed.eraf', changed),
      upload('notes.txt', 'hello'),
    ]
  })

  async function openAll(chosen, options) {
    const user = await openPage(options)
    await user.page.setInputFiles('#container-file', chosen)
    await user.settle()
    const lines = async () => {
      const titles = await user.page.locator('#fleet .title').allInnerTexts()
      return titles.map((title) => title.split('\n').slice(1).join(' '))
    }
    return { ...user, lines }
  }

  test('stand on one time line, soonest first, and a key authenticates them', async () => {
    const user = await openAll(files)
    expect(await user.lines()).toEqual(['old', 'changed', 'soon', 'late'].map((name) => `${name}.eraf Unauthenticated`))
    expect(await user.text('#fleet-lines ul')).toBe(
      'hidden.eraf It is locked.\nOpen this one\nnotes.txt This is not an ERAF container.',
    )
    expect(await user.text('#fleet-summary dl')).toMatch(/^Expired\s+1\s+Ends in .*Ends later\s+1$/s)

    await user.enter({ 'Key file': upload('fleet.key', formatSecretKey(secret)) })
    await user.press('Unlock all')
    expect(await user.lines()).toEqual([
      'old.eraf Unauthenticated',
      'soon.eraf Unauthenticated',
      'hidden.eraf Unlocked',
      'late.eraf Unlocked',
    ])
    expect(await user.text('#fleet-lines ul')).toContain('changed.eraf The key fits, but the container was changed')
    expect(await user.everything()).not.toContain(TOKEN)

    await user.page.locator('#fleet .title', { hasText: 'soon.eraf' }).click()
    await user.page.locator('#fleet ol').getByRole('button', { name: 'Open this one' }).click()
    await user.settle()
    expect([await user.text('#name'), await user.page.locator('#fleet').isHidden()]).toEqual(['soon.eraf', true])
    await user.press('Back to the list')
    expect(await user.lines()).toContain('hidden.eraf Unlocked')
  })

  test('each key adds to what is unlocked, and one that opens nothing is an error', async () => {
    const [other, wrong] = [generateSecretKey(), generateSecretKey()]
    const theirs = await seal(await issue(ca, { name: 'theirs', days: 50 }), { to: [secretKey(other)] })
    const user = await openAll([files[0], files[1], upload('theirs.eraf', theirs)])
    const unlockWith = async (key) => {
      await user.enter({ 'Key file': upload('fleet.key', formatSecretKey(key)) })
      await user.press('Unlock all')
      return user.text('#fleet-summary')
    }
    expect(await unlockWith(secret)).toContain('2 of 3 sealed files unlocked.')
    expect(await unlockWith(wrong)).toContain('2 of 3 sealed files unlocked.')
    expect((await user.failure()).reason).toBe('That key opens none of the 1 locked file.')
    expect(await unlockWith(other)).toContain('3 of 3 sealed files unlocked.')
    expect(await user.lines()).toEqual(['theirs', 'hidden', 'late'].map((name) => `${name}.eraf Unlocked`))
  })

  test('the progress bar only moves forward, though each file stretches the passphrase', async () => {
    const slow = () => seal(new Container(), { to: [passphrase(WORDS, { memoryKiB: 16_384, passes: 2, lanes: 1 })] })
    const user = await openAll([upload('a.eraf', await slow()), upload('b.eraf', await slow())])
    await user.page.locator('#fleet-unlock progress').evaluate((bar) => {
      window.positions = []
      new MutationObserver(() => bar.position >= 0 && positions.push(bar.position)).observe(bar, { attributes: true })
    })
    await user.enter({ 'Or their passphrase': WORDS })
    await user.press('Unlock all')
    const positions = await user.page.evaluate(() => window.positions)
    expect(positions).toEqual(positions.toSorted((a, b) => a - b))
    expect(positions.filter((position) => position > 0.5 && position < 1)).not.toEqual([])
  })

  test('a lost or wrong root is pointed out', async () => {
    const wrongRoot = (await issue(ca, { name: 'stray' })).set('rootCertificate', sampleText('pki/other-root.crt'))
    const user = await openAll([uploadSample('go-sdk/root-lost.eraf'), upload('stray.eraf', encode(wrongRoot))])
    const listed = await user.text('#fleet-lines')
    expect(listed).toContain('The file announces a root certificate that it does not hold')
    expect(listed).toMatch(/stray.* was issued by .*Fleet CA/)
  })

  // Without handles, as in Firefox and Safari, Chromium reads folders only in a page that was served.
  test.each(['from disk', 'served, with no handles'])('a dropped folder is read to its depth, %s', async (how) => {
    const user = await openAll([], { quiet: how === 'from disk' })
    if (how !== 'from disk') {
      await user.page.route('http://127.0.0.1/**', (route) => route.fulfill({ path: fileURLToPath(PAGE_URL) }))
      await user.page.goto('http://127.0.0.1/eraf.html')
      await user.page.evaluate(() => delete DataTransferItem.prototype.getAsFileSystemHandle)
    }
    const { folder } = onDisk({ 'site/a.eraf': files[0].buffer, 'site/hall/b.eraf': files[2].buffer })
    await user.drop({ files: [join(folder, 'site')] })
    await user.page.getByRole('heading', { name: '2 files' }).waitFor()
    expect(await user.lines()).toEqual(['site/hall/b.eraf Unauthenticated', 'site/a.eraf Unauthenticated'])
  })

  test('a container with its key is not a fleet', async () => {
    const user = await openAll([files[0], upload('fleet.key', formatSecretKey(secret))])
    expect((await user.failure()).hint).toBe('Open the container first; its key is asked for next.')
  })
})
