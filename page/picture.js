// Writes docs/page.png: the built page, with a made-up credential unlocked in it.
import '@eraf/crypto-aesgcm/register'
import { statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { seal } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import { passphrase } from '@eraf/passphrase'
import { createAuthority, issue } from '@eraf/x509'
import { launchBrowser } from '../checks/browser.js'

const DAY = 86_400_000
const WORDS = 'harbour violet seven anchor'
const path = fileURLToPath(new URL('../docs/page.png', import.meta.url))

const organization = 'Example Fleet'
const root = await createAuthority({ name: 'Example Fleet Root', organization, days: 3650 })
const issuing = await createAuthority({ name: 'Device Authority', organization, parent: root, days: 2200 })
const device = await issue(issuing, { name: 'gateway-7', organization, days: 1095 })
device.setVersion('1.0.0').set('username', 'gateway').set('token', 'a made-up token, for the picture')
const signed = await sign(device, await parsePrivateKey(device.get('privateKey')))
const sealed = await seal(signed, { to: [passphrase(WORDS)] })
const upload = (name, bytes) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) })

const browser = await launchBrowser()
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 790 }, colorScheme: 'light' })
  // Some way into the certificates' lives, where a time line has something to show.
  await page.clock.setFixedTime(Date.now() + 700 * DAY)
  await page.goto(new URL('dist/eraf.html', import.meta.url).href)
  await page.setInputFiles('#container-file', upload('gateway-7.eraf', sealed))
  await page.fill('#unlock-passphrase', WORDS)
  await page.click('#unlock [type=submit]')
  await page.locator('#verify').waitFor({ timeout: 120_000 })
  await page.setInputFiles('#trust', upload('root.crt', root.get('certificate')))
  await page.click('#verify [type=submit]')
  await page.getByText('Signature verified').waitFor()
  await page.evaluate(() => scrollTo(0, 0))
  await page.mouse.move(0, 0)
  await page.screenshot({ path })
} finally {
  await browser.close()
}
if (statSync(path).size >= 150_000) throw new Error('docs/page.png is too large for the README.')
