import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'

test.each([
  ['fdo.js', 'The owner waits, with ECDH384\nThe device said: hi\n'],
  ['opcua.js', 'The server read: 0001 valve: open\n'],
  ['openspa.js', 'Port 22 of 127.0.0.1 is open for 30 seconds\nThe same datagram again was dropped: replayed\n'],
])('%s', async (name, output) => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    fileURLToPath(new URL(`../${name}`, import.meta.url)),
  ])
  expect(stdout).toBe(output)
})
