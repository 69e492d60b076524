// The comparisons of library.js, in headless Chromium.
import { readFileSync } from 'node:fs'
import { launchBrowser, serveFiles } from '../checks/browser.js'
import { browserBundle } from './bundle-size.js'
import { QUICK } from './measure.js'
import { printRows } from './report.js'

const usual = [...readFileSync(new URL('../testdata/go-sdk/device.eraf', import.meta.url))]
const script = browserBundle("export * from './library-parts.js'")
const server = await serveFiles({ '/': '<!doctype html>', '/library.js': script })
const browser = await launchBrowser()
try {
  const page = await browser.newPage()
  await page.goto(server.url + (QUICK ? '#quick' : ''))
  console.log(`Chromium ${browser.version()}\n`)
  const rows = await page.evaluate(async (usual) => {
    const { LIBRARY } = await import('/library.js')
    const rows = []
    for (const part of Object.values(LIBRARY)) rows.push(...(await Array.fromAsync(part(Uint8Array.from(usual)))))
    return rows
  }, usual)
  await printRows(rows)
} finally {
  await browser.close()
  server.close()
}
