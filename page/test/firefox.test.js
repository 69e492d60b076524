// The page's main paths in a second engine, with its own WebCrypto, workers and security policy.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encode, seal, unseal } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { firefoxPath, launchFirefox } from '../../checks/browser.js'
import { sample, samplePath } from '../../testdata/index.js'
import { cheap, device, PAGE_URL, TOKEN, WORDS } from './driver.js'

const keyOf = (type) => parsePrivateKey(sample(`pki/${type}.key`))

describe.skipIf(!firefoxPath && !process.env.ERAF_REQUIRE_RUNTIMES)('Firefox', () => {
  let folder
  let page
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'eraf-firefox-'))
    const browser = await launchFirefox(folder)
    page = await browser.newPage()
    return async () => {
      await browser.close()
      rmSync(folder, { recursive: true })
    }
  })
  beforeEach(async () => {
    await page.goto(PAGE_URL.href)
  })

  const settle = () => page.waitForFunction(() => !document.querySelector('.busy:not([hidden])'), { timeout: 90_000 })
  const text = (selector) => page.$eval(selector, (element) => element.textContent)
  const choose = async (selector, ...paths) => (await page.$(selector)).uploadFile(...paths)
  const submit = (form) => page.click(`${form} [type=submit]`).then(settle)
  async function open(...containers) {
    const paths = containers.map((_, index) => join(folder, `${index}.eraf`))
    for (const [index, path] of paths.entries()) writeFileSync(path, containers[index])
    await choose('#container-file', ...paths)
    await page.waitForSelector('#source', { hidden: true })
  }

  test('opens with a passphrase, and verifies the signer', async () => {
    await open(await seal(await sign(device(), await keyOf('p256')), { to: [cheap()] }))
    await page.type('#unlock-passphrase', WORDS)
    await submit('#unlock')
    expect(await text('[data-field=username] .value')).toBe('zoë')
    await choose('#verify [name=trust]', samplePath('pki/root.crt'))
    await submit('#verify')
    expect(await text('#verdicts')).toMatch(/Signed by .*device p256.*leads to your root/s)
  })

  test.each(['x25519', 'ed25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa', 'xwing'])(
    'opens with %s',
    async (type) => {
      await open(await seal(device(), { to: [(await keyOf(type)).publicKey] }))
      await choose('#unlock-key', samplePath(`pki/${type}.key`))
      await submit('#unlock')
      expect(await text('[data-field=username] .value')).toBe('zoë')
    },
  )

  test('seals and downloads a container', async () => {
    await page.click('#make-tab')
    await (await page.$$('#make [type=radio]'))[1].click()
    await page.type('#make [name=token]', TOKEN)
    await choose('#make [name=key]', samplePath('pki/p256.crt'))
    await submit('#make')
    const keys = [await keyOf('p256')]
    const opened = await vi.waitFor(() => unseal(readFileSync(join(folder, 'credential.eraf')), { keys }), 30_000)
    expect(opened.text('token')).toBe(TOKEN)
  })

  test('shows many containers on one time line', async () => {
    await open(encode(device('p256')), encode(device('rsa')))
    expect((await text('#fleet-lines')).match(/\d\.eraf/g).sort()).toEqual(['0.eraf', '1.eraf'])
  })
})
