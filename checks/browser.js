// Headless browsers and a loopback server, for every check that needs a real browser.
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, extname, join } from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']
const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css', '': 'text/html' }

const onPath = (names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync)

/** `$CHROMIUM`, or the browser on PATH. Use with `describe.skipIf(!chromiumPath)`. */
export const chromiumPath = process.env.CHROMIUM ?? onPath(NAMES)
export const firefoxPath = process.env.FIREFOX ?? onPath(['firefox-esr', 'firefox'])

/** A Puppeteer `Browser`: Playwright drives only its own build of Firefox. The caller closes it. */
export async function launchFirefox(downloads) {
  const { launch } = await import('puppeteer-core')
  const extraPrefsFirefox = { 'browser.download.folderList': 2, 'browser.download.dir': downloads }
  return launch({ browser: 'firefox', executablePath: firefoxPath, extraPrefsFirefox, timeout: 100_000 })
}

/** A Playwright `Browser` that contacts nothing by itself. The caller closes it. */
export function launchBrowser() {
  if (!chromiumPath) throw new Error('Chromium is not on PATH: install it, or set CHROMIUM.')
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  })
}

/** Serves `{ '/path': textOrBytes }` on 127.0.0.1, which browsers count as a secure context. */
export async function serveFiles(files) {
  const server = createServer((request, response) => {
    const path = request.url.split('?')[0]
    if (!Object.hasOwn(files, path)) return response.writeHead(404).end()
    response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(files[path])
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() }
}
