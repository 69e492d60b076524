// For the runtimes that have files.
import { lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { mkdtemp } from 'node:fs/promises'
import { join } from 'node:path'
import process from 'node:process'
import { armor, encode, generateSecretKey, secretKey } from '@eraf/core'
import { load, rekeyFiles, save, update, watch } from '@eraf/node-fs'
import { expectEqual, expectRefusal } from '../expect.js'
import { device } from './containers.js'

const isWindows = process.platform === 'win32'
/** Windows keeps only whether a file is read-only. */
const expectMode = (file, mode) =>
  expectEqual(statSync(file).mode & (isWindows ? 0o200 : 0o777), isWindows ? mode & 0o200 : mode)

export const fileCases = (scratch) => (test) => {
  const keys = [secretKey(generateSecretKey())]
  const inFolder = (name, run) =>
    test(`node-fs: ${name}`, async () => {
      const folder = await mkdtemp(join(scratch, 'files-'))
      await run(join(folder, 'device.eraf'), folder)
    })

  inFolder('saves a private file, and nothing beside it', async (file, folder) => {
    await save(file, device(), { to: keys })
    expectEqual(encode(await load(file, { keys })), encode(device()))
    expectMode(file, 0o600)
    expectEqual(readdirSync(folder), ['device.eraf'])
  })

  inFolder('refuses a missing file, and to overwrite', async (file) => {
    await expectRefusal('file_not_found', () => load(file))
    await save(file, device(), { plain: true, overwrite: false })
    await expectRefusal('file_exists', () => save(file, device(), { plain: true, overwrite: false }))
  })

  inFolder('loses none of several updates through a link, and keeps the mode', async (file, folder) => {
    await save(file, device('.'), { to: keys, mode: 0o644 })
    // Making a link takes a privilege on Windows.
    const link = isWindows ? file : join(folder, 'link')
    if (!isWindows) symlinkSync(file, link)
    const addDot = (container) => container.set('token', `${container.text('token')}.`)
    await Promise.all([link, file, link, file].map((path) => update(path, addDot, { keys })))
    expectEqual((await load(file, { keys })).text('token'), '.....')
    expectMode(file, 0o644)
    expectEqual(lstatSync(link).isSymbolicLink(), !isWindows)
  })

  inFolder("keeps a group's rights, or refuses where it may not look for an ACL", async (file) => {
    await save(file, device(), { plain: true, mode: 0o640 })
    const change = (options) => update(file, (container) => container.set('email', 'new'), options)
    const isConfined = globalThis.Deno?.permissions.querySync({ name: 'run' }).state === 'prompt'
    if (isConfined && process.platform === 'linux') await expectRefusal('permission_denied', change)
    await change({ ignoreAcl: isConfined })
    expectEqual((await load(file)).text('email'), 'new')
    expectMode(file, 0o640)
  })

  inFolder('replaces a read-only file', async (file, folder) => {
    await save(file, device('first'), { plain: true, mode: 0o400, overwrite: false })
    await save(file, device('second'), { plain: true, mode: 0o400 })
    await update(file, (container) => container.set('token', `${container.text('token')}.`))
    expectEqual([(await load(file)).text('token'), readdirSync(folder)], ['second.', ['device.eraf']])
    expectMode(file, 0o400)
  })

  inFolder('rekeys', async (file) => {
    const to = [secretKey(generateSecretKey())]
    await save(file, device(), { to: keys })
    for await (const { status } of rekeyFiles([file], { keys, to })) expectEqual(status, 'rekeyed')
    expectEqual(encode(await load(file, { keys: to })), encode(device()))
  })

  inFolder('watches', async (file) => {
    await save(file, device('first'), { plain: true })
    const seen = []
    let watcher
    await new Promise((resolve, onError) => {
      const onChange = (container) =>
        seen.push(container.text('token')) === 1 ? writeFileSync(file, armor(device('second'))) : resolve()
      watcher = watch(file, onChange, { interval: 10, onError })
    }).finally(() => watcher.close())
    expectEqual(seen, ['first', 'second'])
  })
}
