// For the runtimes that have files.
import { lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { mkdtemp } from 'node:fs/promises'
import { join } from 'node:path'
import { armor, encode, generateSecretKey, secretKey } from '@eraf/core'
import { load, rekeyFiles, save, update, watch } from '@eraf/node-fs'
import { expectEqual, expectRefusal } from '../expect.js'
import { device } from './containers.js'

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
    expectEqual([statSync(file).mode & 0o777, readdirSync(folder)], [0o600, ['device.eraf']])
  })

  inFolder('refuses a missing file, and to overwrite', async (file) => {
    await expectRefusal('file_not_found', () => load(file))
    await save(file, device(), { overwrite: false })
    await expectRefusal('file_exists', () => save(file, device(), { overwrite: false }))
  })

  inFolder('loses none of several updates through a link, and keeps the mode', async (file, folder) => {
    await save(file, device('.'), { to: keys, mode: 0o640 })
    const link = join(folder, 'link')
    symlinkSync(file, link)
    const addDot = (container) => container.set('token', `${container.text('token')}.`)
    await Promise.all([link, file, link, file].map((path) => update(path, addDot, { keys })))
    expectEqual((await load(file, { keys })).text('token'), '.....')
    expectEqual([statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()], [0o640, true])
  })

  inFolder('rekeys', async (file) => {
    const to = [secretKey(generateSecretKey())]
    await save(file, device(), { to: keys })
    for await (const { status } of rekeyFiles([file], { keys, to })) expectEqual(status, 'rekeyed')
    expectEqual(encode(await load(file, { keys: to })), encode(device()))
  })

  inFolder('watches', async (file) => {
    await save(file, device('first'))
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
