import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { userInfo } from 'node:os'
import { decode } from '@eraf/core'
import { expect, onTestFinished, test } from 'vitest'
import { freePort } from '../../../testdata/loopback.js'
import { hasTool, workspace } from './harness.js'

// Debian puts the broker where a user's PATH does not look.
const BROKER = ['mosquitto', '/usr/sbin/mosquitto'].find((name) => hasTool(name))

/** A broker on loopback that takes only devices of the CA, by the list as it is now. */
async function startBroker({ cwd, write }) {
  const port = await freePort()
  const tls = 'cafile root.pem\ncertfile broker.crt\nkeyfile broker.key\ncrlfile ca.crl'
  const rules = 'require_certificate true\nuse_identity_as_username true'
  write('broker.conf', `user ${userInfo().username}\nlistener ${port} 127.0.0.1\n${tls}\n${rules}\n`)
  const child = spawn(BROKER, ['-c', 'broker.conf'], { cwd })
  onTestFinished(() => child.kill())
  let log = ''
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => {
      log += text
      if (log.includes(' running')) resolve()
    })
    child.on('close', () => reject(new Error(log)))
  })
  async function stop() {
    child.kill()
    await once(child, 'close')
    return log
  }
  return { port, stop }
}

test.skipIf(!BROKER || !hasTool('mosquitto_pub'))('a device connects, is renewed, and is turned away', async () => {
  const space = workspace()
  const { ok, write, read, cwd } = space
  function unpack(file, name) {
    const container = decode(read(file))
    write(`${name}.crt`, container.get('certificate'))
    write(`${name}.key`, container.get('privateKey'))
    write('root.pem', container.get('rootCertificate'))
  }
  function connects({ port }, name) {
    const tls = ['--cafile', 'root.pem', '--cert', `${name}.crt`, '--key', `${name}.key`]
    const words = ['-h', '127.0.0.1', '-p', String(port), ...tls, '-q', '1', '-t', 'state', '-m', 'on']
    return spawnSync('mosquitto_pub', words, { cwd, timeout: 20_000 }).status === 0
  }

  write('fleet.csv', 'name,san\nbroker,127.0.0.1\nstolen\nhonest\n')
  ok('cert init --name Root --plain -o root.eraf')
  ok('cert init --name Devices --ca root.eraf --plain -o ca.eraf')
  ok('cert issue --ca ca.eraf --from fleet.csv --plain -o fleet')
  ok('cert revoke --ca ca.eraf')
  for (const name of ['broker', 'stolen', 'honest']) unpack(`fleet/${name}.eraf`, name)
  const before = await startBroker(space)
  expect(connects(before, 'stolen')).toBe(true)

  ok('cert renew fleet/stolen.eraf --ca ca.eraf --new-key')
  unpack('fleet/stolen.eraf', 'renewed')
  expect(connects(before, 'renewed')).toBe(true)
  expect(await before.stop()).toContain("u'stolen'")

  ok('cert revoke --ca ca.eraf fleet/stolen.eraf --reason key-compromise')
  const after = await startBroker(space)
  expect(['stolen', 'renewed', 'honest'].map((name) => connects(after, name))).toEqual([false, false, true])
  expect(await after.stop()).toContain('certificate verify failed')
})
