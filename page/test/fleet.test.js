import { Container, encode, formatSecretKey, generateSecretKey, seal, secretKey } from '@eraf/core'
import { createAuthority, issue } from '@eraf/x509'
import { beforeAll, describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { sampleText } from '../../testdata/index.js'
import { TOKEN, upload, useBrowser } from './driver.js'

describe.skipIf(!chromiumPath)('many containers', () => {
  const openPage = useBrowser()
  const secret = generateSecretKey()
  const to = [secretKey(secret)]
  let files
  beforeAll(async () => {
    const ca = await createAuthority({ name: 'Fleet CA' })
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

  async function openAll(chosen) {
    const user = await openPage()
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
      'hidden.eraf It is locked.\nnotes.txt This is not an ERAF container.',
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
    await user.press('Open this one')
    expect([await user.text('#name'), await user.page.locator('#fleet').isHidden()]).toEqual(['soon.eraf', true])
  })

  test('a container with its key is not a fleet', async () => {
    const user = await openAll([files[0], upload('fleet.key', formatSecretKey(secret))])
    expect((await user.failure()).hint).toBe('Open the container first; its key is asked for next.')
  })
})
