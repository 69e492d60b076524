import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const run = (name) =>
  execFileSync(process.execPath, [fileURLToPath(new URL(`../${name}`, import.meta.url))], {
    encoding: 'utf8',
    stdio: 'pipe',
  })

test.each([
  ['encrypt.js', 'readable without a key: identifier\nsealed to: secret-key, passphrase\nopened, and the same: true\n'],
  ['files.js', 'gateway-7 is at version 1.0.1\n'],
  ['http.js', '/enroll: 200 welcome, gateway-7\n/admin: 400 no_matching_key\n'],
  ['shipment.js', 'sensor-7 is one of 100, by 7 hashes\nAnother file is refused: bad_proof\n'],
  ['own-suite.js', 'gateway-7, sealed with aes-256-ocb\n'],
  ['own-recipient.js', 'opened gateway-7\nnot opened: the KMS is down\n'],
])('%s', (name, output) => expect(run(name)).toBe(output))

test('tour.js seals, inspects and unseals', () =>
  expect(run('tour.js')).toMatch(/sealed.*aes-256-gcm.*gateway-7.*\ntok_example_123\n$/s))
