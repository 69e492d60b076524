import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Container, encode } from '@eraf/core'
import { createAuthority } from '@eraf/x509'
import { describe, expect, onTestFinished, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { sample, sampleText, scratchFolder } from '../../testdata/index.js'
import { device, PAGE_URL, useBrowser } from './driver.js'

describe('the built file', () => {
  const html = readFileSync(PAGE_URL, 'utf8')

  test('allows its own script and style by hash, and no source on a network', () => {
    const hash = (tag) => {
      const [, content] = new RegExp(`<${tag}>(.*)</${tag}>`, 's').exec(html)
      return `'sha256-${createHash('sha256').update(content).digest('base64')}'`
    }
    expect(/Content-Security-Policy" content="([^"]+)"/.exec(html)[1].split('; ')).toEqual([
      "default-src 'none'",
      `script-src ${hash('script')}`,
      `style-src ${hash('style')}`,
      'worker-src blob:',
      "form-action 'none'",
      "base-uri 'none'",
      "require-trusted-types-for 'script'",
      'trusted-types worker',
    ])
  })

  test.each(['@noble/ciphers', '@noble/curves', '@noble/hashes', 'bcrypt-pbkdf', 'node-forge'])(
    'carries the licence of %s',
    (name) => {
      const licence = readFileSync(new URL(`../../packages/keys/node_modules/${name}/LICENSE`, import.meta.url), 'utf8')
      expect(html.replaceAll('&lt;', '<').replaceAll('&amp;', '&').includes(licence.trim())).toBe(true)
    },
  )
})

/** Runs in a page or a worker: how a script would most simply reach a server. */
async function tryRequests(url) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}socket`)
  const closed = new Promise((resolve) => socket.addEventListener('error', resolve))
  await Promise.allSettled([fetch(`${url}fetch`, { mode: 'no-cors' }), closed])
}

describe.skipIf(!chromiumPath)('safety', () => {
  const start = useBrowser()

  test('the policy stops requests from the page and from its worker', async () => {
    const reached = []
    const server = createServer((request, response) => {
      reached.push(request.url)
      response.end()
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close().closeAllConnections())
    const url = `http://127.0.0.1:${server.address().port}/`

    const { page } = await start({ quiet: false })
    const tryBoth = async () => {
      await page.evaluate(() => {
        // The page's own worker, left waiting for its job.
        Worker.prototype.postMessage = () => {}
      })
      const [worker] = await Promise.all([page.waitForEvent('worker'), page.getByText('Open the text').click()])
      await worker.evaluate(tryRequests, `${url}worker/`)
      await page.evaluate(tryRequests, url)
    }
    await page.evaluate(() => {
      window.violated = new Set()
      document.addEventListener('securitypolicyviolation', (event) => window.violated.add(event.effectiveDirective))
    })
    await tryBoth()
    await page.evaluate((url) => {
      new Image().src = `${url}image`
      const form = document.body.appendChild(document.createElement('form'))
      form.action = `${url}form`
      form.submit()
    }, url)
    await expect
      .poll(() => page.evaluate(() => [...window.violated].sort()), { timeout: 30_000 })
      .toEqual(['connect-src', 'form-action', 'img-src'])
    const writeMarkup = () => document.body.insertAdjacentHTML('beforeend', '<b></b>')
    await expect(page.evaluate(writeMarkup)).rejects.toThrow(/TrustedHTML/)
    expect(reached).toEqual([])

    // The same requests do arrive from the same file without its policy.
    const unguarded = join(scratchFolder(), 'eraf.html')
    writeFileSync(unguarded, readFileSync(PAGE_URL, 'utf8').replace(/<meta http-equiv[^>]+>/, ''))
    await page.goto(pathToFileURL(unguarded).href)
    await tryBoth()
    expect(reached.sort()).toEqual(['/fetch', '/socket', '/worker/fetch', '/worker/socket'])
  })

  test('markup stays text, in fields, certificates and file names', async () => {
    const markup = '<img src=x onerror=alert(1)><i>x</i>'
    const container = (await createAuthority({ name: markup })).set('email', markup).set('token', markup)
    const user = await start()
    await user.open(encode(container), markup)
    await user.press('Show Token')
    for (const field of ['identifier', 'email', 'token']) expect(await user.field(field)).toBe(markup)
    expect(await user.text('#name')).toBe(markup)
    expect(await user.text('.time-line strong')).toBe(markup)
    expect(await user.page.locator('img, i').count()).toBe(0)
  })

  test('hidden characters are spelled out, binary is shown in hex, and a stray key stays hidden', async () => {
    const fields = { identifier: 'pay\u202egpj.exe', username: 'a\nb\0\u200b\u3164', nonce: Uint8Array.of(0xff, 0, 1) }
    const user = await start()
    await user.open(encode(new Container({ ...fields, email: sample('pki/p256.key') })))
    expect(await user.field('identifier')).toBe('pay\\u{202e}gpj.exe')
    expect(await user.field('username')).toBe('a\\u{a}b\\u{0}\\u{200b}\\u{3164}')
    expect(await user.field('nonce')).toBe('Hex ff0001')
    expect(await user.field('email')).toMatch(/^Hidden/)
    expect(await user.everything()).not.toContain(sampleText('pki/p256.key').split('\n')[2])
  })

  test("a download is named after the container's file, made harmless, and never after a field", async () => {
    const user = await start()
    for (const [given, expected] of [
      ['gate-1.fleet.example.eraf', 'gate-1.fleet.example.pem'],
      ['..\\run\u202efdp.exe', 'run-fdp.exe.pem'],
      ['NUL.eraf', 'NUL-1.pem'],
      ['.eraf', 'credential.pem'],
    ]) {
      await user.open(encode(device().set('identifier', '../evil.bat')), given)
      expect((await user.download('Download PEM')).name).toBe(expected)
    }
  })
})
