import { launchBrowser, serveFiles } from '../checks/browser.js'
import { browserBundle } from './bundle-size.js'

/** The parts of library.js that involve cryptography, in headless Chromium. */
export async function* chromium([usual]) {
  const script = browserBundle("export * from './library.js'")
  const server = await serveFiles({ '/': '<!doctype html>', '/library.js': script })
  const browser = await launchBrowser()
  try {
    const page = await browser.newPage()
    await page.goto(server.url)
    for (const part of ['secret', 'x25519', 'sign']) {
      const rows = await page.evaluate(
        async ({ part, usualBytes }) => {
          const { LIBRARY, containersOf } = await import('/library.js')
          const containers = containersOf(Uint8Array.from(usualBytes))
          return Array.fromAsync(LIBRARY[part](part === 'secret' ? containers : containers.slice(0, 1)))
        },
        { part, usualBytes: [...usual.header, ...usual.payload] },
      )
      for (const row of rows) yield { ...row, browser: `Chromium ${browser.version().split('.')[0]}` }
    }
  } finally {
    await browser.close()
    server.close()
  }
}
