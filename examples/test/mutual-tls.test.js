import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../testdata/index.js'

test('the example completes mutual TLS, and serves the renewed certificate without a restart', async () => {
  const folder = scratchFolder()
  const program = fileURLToPath(new URL('../mutual-tls.js', import.meta.url))
  const env = { ...process.env, TMPDIR: folder }
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [program], { env, timeout: 100_000 })

  const [first, second] = [...stdout.matchAll(/^Issued the server certificate ([\da-f]{32})/gm)].map(
    (found) => found[1],
  )
  expect(second).not.toBe(first)
  expect(stdout.trimEnd().split('\n')).toEqual([
    `Issued the server certificate ${first} for 7 days`,
    `The server with certificate ${first} said: Hello, gateway-7`,
    'A client without a certificate was refused',
    `Issued the server certificate ${second} for 90 days`,
    `The server with certificate ${second} said: Hello, gateway-7`,
  ])
  expect(stderr).toBe('')
  expect(readdirSync(folder)).toEqual([])
})
