// Write a sealed file, change it in place, and read it back.
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Container, generateSecretKey, secretKey } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { load, save, update } from '@eraf/node-fs'

const folder = await mkdtemp(join(tmpdir(), 'eraf-example-'))
const path = join(folder, 'device.eraf')
const key = secretKey(generateSecretKey())

try {
  await save(path, new Container({ identifier: 'gateway-7', token: 'first' }), { to: [key] })
  await update(path, (device) => device.set('token', 'second').setVersion('1.0.1'), { keys: [key] })

  const device = await load(path, { keys: [key] })
  console.log(`${device.text('identifier')} is at version ${device.version}`)
} finally {
  await rm(folder, { recursive: true })
}
