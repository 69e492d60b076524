// The commands, as processes, against programs that are not ours.
import { once } from 'node:events'
import { copyFileSync, readdirSync, renameSync } from 'node:fs'
import { userInfo } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { connect } from 'node:tls'
import { decode } from '@eraf/core'
import { check, parseCertificates, parseRevocationLists } from '@eraf/x509'
import { expect, test } from 'vitest'
import { canRun } from '../../../testdata/loopback.js'
import { call, freePort, until, workspace } from './harness.js'

const CA = '--ca ca.eraf --key ops.key'

/** An intermediate under a root, as in the guide. */
async function fleet() {
  const space = workspace()
  await space.ok('keygen -o ops.key')
  await space.ok('cert init --name Root --to ops.key -o root.eraf')
  await space.ok('cert init --name Devices --ca root.eraf --key ops.key --to ops.key -o ca.eraf')
  await space.ok('get root.eraf certificate --key ops.key -o root.pem')
  return space
}

const decisionsOf = ({ output }) =>
  output.split('\n').flatMap((line) => (line.startsWith('{') ? (JSON.parse(line).decision ?? []) : []))

test.skipIf(!canRun('mosquitto') || !canRun('mosquitto_pub'))(
  'a device is invited, enrols, connects, renews twice, is revoked, and is refused by both servers',
  async () => {
    const space = await fleet()
    const { ok, read, write, start, exec } = space
    const [server, port] = [await space.serve(`${CA} --grace 1m`), await freePort()]
    await ok(`cert issue ${CA} --name broker --san 127.0.0.1 --plain -o broker.eraf`)
    await ok('export broker.eraf --format files -o broker')
    const tls = 'cafile root.pem\ncertfile broker/tls.crt\nkeyfile broker/tls.key\ncrlfile served.crl'
    write(
      'broker.conf',
      `user ${userInfo().username}\nlistener ${port} 127.0.0.1\n${tls}\nrequire_certificate true\nuse_identity_as_username true\n`,
    )
    async function startBroker() {
      const { bytes } = await call(`${server.url}/crl`, { ca: read('root.pem') })
      write('served.crl', parseRevocationLists(bytes)[0].toPem())
      const broker = start(['-c', 'broker.conf'], 'mosquitto')
      await broker.says(' running')
      return broker
    }
    const publishing = `mosquitto_pub -h 127.0.0.1 -p ${port} -q 1 -t state -m on`
    const files = '--cafile tls/ca.crt --cert tls/tls.crt --key tls/tls.key'
    write('reload.sh', `${publishing} ${files} && sha256sum tls/tls.key >> connected.txt\n`)
    const connections = () => new Set(space.exists('connected.txt') ? read('connected.txt').trim().split('\n') : [])

    const before = await startBroker()
    await ok('keygen -o device.key')
    await ok(`cert invite ${CA} --url ${server.url} --name gate-1 --days 9s --to device.key -o invitation.eraf`)
    await ok('enroll invitation.eraf --key device.key --to device.key -o device.eraf')
    const agent = start('agent device.eraf --key device.key --files tls -- sh reload.sh')
    await until(() => connections().size >= 3)
    expect(await agent.stop('SIGTERM')).toBe(0)
    expect(before.output).toContain("u'gate-1'")
    expect(agent.output.match(/Renewed/g).length).toBeGreaterThanOrEqual(2)

    // A long certificate, so that only the revocation can be why it is turned away.
    expect(await server.stop('SIGTERM')).toBe(0)
    expect(
      server.output
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).event)
        .at(-1),
    ).toBe('stopped')
    const again = await space.serve(`${CA} --grace 5m --days 1`, server.port)
    await ok('agent device.eraf --key device.key --files tls --once --now -- sh reload.sh')
    await ok(`cert revoke ${CA} --name gate-1`)
    const refused = await space.run('agent device.eraf --key device.key --now')
    expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('[revoked]')])
    expect(decisionsOf(again).at(-1)).toBe('refused')
    await before.stop()
    const after = await startBroker()
    expect((await exec('sh', ['reload.sh'])).status).not.toBe(0)
    await after.says('certificate verify failed')
  },
)

test('an agent that is killed at any moment is never locked out, and owes its reload', async () => {
  const space = await fleet()
  const { ok, read, start } = space
  const server = await space.serve(CA)
  await ok(`cert invite ${CA} --url ${server.url} --name gate-1 --plain -o invitation.eraf`)
  await ok('enroll invitation.eraf --plain -o device.eraf')
  const line = 'agent device.eraf --files tls --once'
  const reload = '-- cp tls/tls.crt loaded.crt'
  const device = () => decode(space.bytes('device.eraf'))
  // Each kill follows a step that can be seen from outside, by a little more each time.
  const steps = [
    () => device().named.has('est.nextKey'),
    () => space.exists('device.eraf.reload'),
    (old) => device().text('certificate') !== old,
  ]
  let cutShort = 0
  for (const [index, delay] of [0, 0, 0, 4, 4, 4, 12, 12, 12].entries()) {
    const old = device().text('certificate')
    const agent = start(`${line} --now ${reload}`)
    while (!steps[index % 3](old) && agent.child.exitCode === null) await sleep(1)
    await sleep(delay)
    if ((await agent.stop('SIGKILL')) === null) cutShort++

    await ok(`${line} ${reload}`)
    const now = device()
    expect((await check(now, { trust: read('root.pem') })).problems).toEqual([])
    expect(now.text('certificate')).not.toBe(old)
    expect([read('tls/tls.key'), read('loaded.crt')]).toEqual([now.text('privateKey'), now.text('certificate')])
  }
  expect(cutShort).toBeGreaterThan(2)
  expect(decisionsOf(server).filter((decision) => decision !== 'repeated')).toEqual(Array(10).fill('issued'))
})

test('a spreadsheet gives an invitation for each row that is not revoked, and can be run again', async () => {
  const space = await fleet()
  const { ok, run, write } = space
  const server = await space.serve(CA)
  await ok(`cert issue ${CA} --name stolen --plain -o stolen.eraf`)
  await ok(`cert revoke ${CA} --name stolen`)
  const line = `cert invite ${CA} --url ${server.url} --from devices.csv --to ops.key -o invitations`
  write('devices.csv', 'Name;SAN\ngate-1;\ngate-2;not a name!\n')
  expect([(await run(line)).stderr, space.exists('invitations')]).toEqual([expect.stringContaining('line 3'), false])
  write('devices.csv', 'Name;SAN;Days;Serial Number\ngate-1;gate-1.test;2;000417\nStolen;;;\ngate-2;;;\n')
  expect((await run(line)).stderr).toMatch(/Stolen.*revoked.*2 invited/s)
  expect((await run(line)).stderr).toContain('2 already there')
  expect(readdirSync(space.path('invitations'))).toEqual(['gate-1.eraf', 'gate-2.eraf'])

  await ok('enroll invitations/gate-1.eraf --key ops.key --plain -o device.eraf')
  const device = decode(space.bytes('device.eraf'))
  const [{ names, days }] = parseCertificates(device.get('certificate'))
  expect([names, Math.round(days), device.text('serialNumber')]).toEqual([['gate-1.test'], 2, '000417'])
  const lines = (await ok(`cert status ${CA} --json`)).trim().split('\n')
  expect(lines.map((each) => JSON.parse(each).name)).toContain('gate-1')
})

test('no forgotten flag writes a secret in clear, takes a planted file, or seals against an access file', async () => {
  const space = await fleet()
  const { ok, write } = space
  const server = await space.serve(CA)
  const refused = async (line, code) =>
    expect(await space.run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(`[${code}]`) })
  const invite = `cert invite ${CA} --url ${server.url} --name gate-1`
  await refused(`${invite} -o invitation.eraf`, 'plain_secret')
  await ok(`${invite} --plain -o invitation.eraf`)
  await refused('enroll invitation.eraf -o device.eraf', 'plain_secret')
  await refused('enroll invitation.eraf --key ops.key --to ops.key -o device.eraf', 'not_sealed')
  await refused('agent invitation.eraf --key ops.key --once', 'not_sealed')
  expect(decisionsOf(server)).toEqual([])

  await ok('keygen --type x25519 -o device.key')
  await ok('keygen --type x25519 -o colleague.key')
  await space.shell('mkdir site; cat device.key.pub colleague.key.pub > site/.eraf-recipients')
  await ok('enroll invitation.eraf -o site/device.eraf')
  await ok('agent site/device.eraf --key device.key --once --now')
  await refused('agent site/device.eraf --key device.key --once --files tls -- no-such-program', 'reload_failed')
  await refused('agent site/device.eraf --key device.key --once -- false', 'reload_failed')
  await ok('get site/device.eraf url --key colleague.key')
  write('site/.eraf-recipients', space.read('device.key.pub'))
  await refused('agent site/device.eraf --key device.key --keyring colleague.key.pub --once --now', 'access_mismatch')
  expect(decisionsOf(server)).toEqual(['issued', 'issued'])
})

/** A device of the old CA, and a new CA under a new root beside that. */
async function changeOfCa() {
  const space = await fleet()
  const { ok } = space
  const old = await space.serve(CA)
  await ok(`cert invite ${CA} --url ${old.url} --name gate-1 --plain -o invitation.eraf`)
  await ok('enroll invitation.eraf --plain -o device.eraf')
  await old.stop()
  await ok('cert init --name Root-2 --to ops.key -o root2.eraf')
  await ok('cert init --name Devices-2 --ca root2.eraf --key ops.key --to ops.key -o ca2.eraf')
  await ok('get root2.eraf certificate --key ops.key -o root2.pem')
  const serve = (flags) => space.serve(`--ca ca2.eraf --key ops.key ${flags}`, old.port)
  async function expectMove() {
    await ok('agent device.eraf --once --now --files tls')
    await ok('check device.eraf --trust root2.pem')
  }
  return { ...space, url: old.url, serve, expectMove }
}

test("`serve --trust` moves a device to a new CA, with the old CA's container and its key apart", async () => {
  const { ok, run, read, url, serve, expectMove } = await changeOfCa()
  await ok('get ca.eraf private-key --key ops.key -o old.key')
  await ok('set ca.eraf --key ops.key --unset private-key')
  const wrong = await run('serve --ca ca2.eraf --key ops.key --name 127.0.0.1 --trust ca.eraf --trust-key ops.key')
  expect(wrong.stderr).toMatch(/\[(key_mismatch|invalid_key)\]/)
  await serve('--trust ca.eraf --trust-key old.key')
  await ok('export device.eraf --format files -o tls')
  await expectMove()
  expect(read('tls/url')).toBe(url)
})

test("with the old root alone, `serve` finds the old CA's file, and leaves the root's closed", async () => {
  const { serve, expectMove } = await changeOfCa()
  const server = await serve('--trust root.pem')
  await expectMove()
  expect(server.output).toContain('Using ca.eraf ')
})

test("without the old CA's file, the refusal's commands work, and a renewed --tls is taken in", async () => {
  const { ok, run, path, read, url, serve, expectMove } = await changeOfCa()
  renameSync(path('ca.eraf'), path('away.eraf'))
  // The record names these files, and they now hold other CAs.
  for (const name of ['ca.eraf', 'root.eraf']) copyFileSync(path('root2.eraf'), path(name))
  const { stderr } = await run('serve --ca ca2.eraf --key ops.key --name 127.0.0.1 --trust root.pem')
  expect(stderr).toContain('[old_root_unreachable]')
  const [, issue, flags] = /'eraf (cert issue [^']+)' there, and then 'eraf serve [^']* (--tls [^']+)'/.exec(stderr)
  await ok(issue.replace('ca.eraf', 'away.eraf').replace(/\w*KEY/g, 'ops.key'))
  const server = await serve(`--trust root.pem ${flags}`)
  await expectMove()

  async function shown() {
    const socket = connect({ host: '127.0.0.1', port: new URL(url).port, ca: read('root.pem') })
    await once(socket, 'secureConnect')
    const { serialNumber } = socket.getPeerCertificate()
    socket.destroy()
    return serialNumber
  }
  const first = await shown()
  await ok('cert renew server.eraf --ca away.eraf --key ops.key')
  await until(async () => (await shown()) !== first)
  const second = await shown()
  await ok('cert issue --ca away.eraf --key ops.key --name other.test --to ops.key -o server.eraf --force')
  await server.says('[invalid_certificate]')
  expect(await shown()).toBe(second)
})

test('the examples in the help of the four commands work together', async () => {
  const space = workspace()
  const port = await freePort()
  const [serving, ...others] = await Promise.all(
    ['serve', 'cert invite', 'enroll', 'agent'].map(async (name) => {
      const example = (await space.ok(`${name} --help`)).split('\nExamples:\n')[1]
      return example.trim().replace('eraf ', '').replace('8443', port)
    }),
  )
  await space.ok('keygen -o fleet.key')
  await space.ok('cert init --name CA --to fleet.key -o ca.eraf')
  await space.start(`${serving} --listen 127.0.0.1:${port}`).says('"listening"')
  for (const line of others) await space.ok(line)
  expect(space.read('tls/tls.crt')).toContain('CERTIFICATE')
})
