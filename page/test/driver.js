// Drives the built page from file://, by the labels that a user sees.
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import '@eraf/keys/register'
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Container } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../../checks/browser.js'
import { sample, sampleText, scratchFolder } from '../../testdata/index.js'

export const PAGE_URL = new URL('../dist/eraf.html', import.meta.url)
export const WORDS = 'correct hörse battery staple'
export const TOKEN = 'tok-5f1c9e0b77d24a3c'
export const PASSWORD = 'pässword with spaces'

/** A passphrase that is quick to stretch. */
export const cheap = (text = WORDS) => passphrase(text, { memoryKiB: 64, passes: 1, lanes: 1 })

export const device = (name = 'p256') =>
  new Container({
    version: '1.2.3',
    identifier: 'gateway-7',
    username: 'zoë',
    token: TOKEN,
    password: PASSWORD,
    certificate: sampleText(`pki/${name}.crt`) + sampleText('pki/issuing.crt'),
    privateKey: sample(`pki/${name}.key`),
    rootCertificate: sample('pki/root.crt'),
  })

export const upload = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) })
export const uploadSample = (path) => upload(basename(path), sample(path))

/** Writes files into a new folder, and gives their paths. */
export function onDisk(files) {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return { folder, paths: Object.keys(files).map((name) => join(folder, name)) }
}

/** Runs the command in a folder. */
export function eraf(cwd, ...args) {
  const bin = fileURLToPath(new URL('../../packages/cli/bin/eraf.cjs', import.meta.url))
  const env = { ...process.env, NO_COLOR: '1', ERAF_KEY: '', ERAF_PASSPHRASE: '' }
  return spawnSync(process.execPath, [bin, ...args], { cwd, env, encoding: 'utf8' })
}

/** Call it in a `describe`. Its result opens the page, and fails a test that logs an error or makes a request. */
export function useBrowser() {
  let browser
  beforeAll(async () => {
    browser = await launchBrowser()
  })
  afterAll(() => browser?.close())
  return async ({ quiet = true, ...options } = {}) => {
    const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options })
    context.setDefaultTimeout(90_000)
    const page = await context.newPage()
    const trouble = []
    page.on('pageerror', (error) => trouble.push(error.message))
    page.on('console', (message) => trouble.push(message.text()))
    context.on('request', (request) => {
      if (request.url() !== PAGE_URL.href && !request.url().startsWith('blob:')) trouble.push(request.url())
    })
    onTestFinished(async () => {
      await context.close()
      if (quiet) expect(trouble).toEqual([])
    })
    await page.goto(PAGE_URL.href)
    return drive(page)
  }
}

function drive(page) {
  const visible = (locator) => locator.filter({ visible: true })
  const button = (name) => page.getByRole('button', { name, exact: true })
  const input = (label) => visible(page.getByLabel(label, { exact: true }))
  const settle = () => visible(page.locator('.busy')).waitFor({ state: 'detached' })
  const press = async (name) => {
    await button(name).click()
    await settle()
  }
  const enter = async (values) => {
    for (const [label, value] of Object.entries(values)) {
      await (typeof value === 'string' ? input(label).fill(value) : input(label).setInputFiles(value))
    }
  }
  return {
    page,
    button,
    input,
    settle,
    press,
    enter,
    text: (selector) => page.locator(selector).innerText(),
    field: (name) => page.locator(`[data-field=${name}] .value`).innerText(),
    /** All that a script or an extension could read from the document. */
    everything: () =>
      page.evaluate(() =>
        [
          document.querySelector('main').outerHTML,
          ...[...document.querySelectorAll('input, textarea')].map(({ value }) => value),
        ].join('\n'),
      ),
    async open(content, name = 'gateway.eraf') {
      await page.setInputFiles('#container-file', upload(name, content))
      await settle()
    },
    async unlock(values = { Passphrase: WORDS }) {
      await enter(values)
      await press('Unlock')
    },
    async paste(label, text) {
      await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text)
      await input(label).press('ControlOrMeta+V')
    },
    /** Drops files and folders from the disk, or text, on the page's heading or on `target`, as the system does. */
    async drop({ files, text }, target = page.locator('h1')) {
      const session = await page.context().newCDPSession(page)
      await target.scrollIntoViewIfNeeded()
      const { x, y } = await target.boundingBox()
      const data = { items: text ? [{ mimeType: 'text/plain', data: text }] : [], files, dragOperationsMask: 1 }
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await session.send('Input.dispatchDragEvent', { type, x: x + 5, y: y + 5, data })
      }
      await settle()
    },
    async failure() {
      const alert = page.locator('[role=alert]:not(:empty)')
      expect(await alert.count()).toBe(1)
      return { reason: await alert.locator('.reason').innerText(), hint: await alert.locator('.hint').innerText() }
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()])
      return { name: download.suggestedFilename(), bytes: new Uint8Array(readFileSync(await download.path())) }
    },
  }
}
