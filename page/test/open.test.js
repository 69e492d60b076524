import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { armor, Container, encode, formatSecretKey, generateSecretKey, seal, secretKey } from '@eraf/core'
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { passphrase } from '@eraf/passphrase'
import { fromPem, fromPkcs12 } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { sample, samplePath, sampleText, scratchFolder } from '../../testdata/index.js'
import { cheap, device, eraf, PASSWORD, TOKEN, upload, uploadSample, useBrowser, WORDS } from './driver.js'

const hasOpenssl = spawnSync('openssl', ['version']).status === 0
const KEY_LINE = sampleText('pki/p256.key').split('\n')[2]

describe.skipIf(!chromiumPath)('opening', () => {
  const start = useBrowser()

  test("the command's container shows its outside, unlocks, and gives up a secret only on request", async () => {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'words'), `${WORDS}\n`)
    writeFileSync(join(folder, 'plain.eraf'), encode(device()))
    const sealing = ['--to-passphrase-file', 'words', '--clear', 'identifier', '--context', 'tenant-4']
    expect(eraf(folder, 'seal', 'plain.eraf', ...sealing, '-o', 'sealed.eraf').status).toBe(0)
    const { page, ...user } = await start()
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), user.button('Choose a file').click()])
    await chooser.setFiles(join(folder, 'sealed.eraf'))
    expect(await user.field('identifier')).toBe('gateway-7')
    expect(await user.text('#contents')).toContain('Unauthenticated')
    expect(await user.text('#recipients')).toMatch(/Unauthenticated.*Argon2id: 65536 KiB, 3 passes.*aes-256-gcm/s)

    await page.getByText('The sender gave me a context').click()
    await user.unlock({ Passphrase: WORDS, Context: 'tenant-4' })
    expect(await user.field('username')).toBe('zoë')
    expect(await user.text('#container')).not.toContain('Unauthenticated')
    const expectNoSecret = async () => {
      const everything = await user.everything()
      for (const secret of [TOKEN, PASSWORD, KEY_LINE, WORDS]) expect(everything).not.toContain(secret)
    }
    await user.press('Copy Password')
    await page.getByText('Copied', { exact: true }).waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(PASSWORD)
    await expectNoSecret()
    await user.press('Show Token')
    expect(await user.field('token')).toBe(TOKEN)
    await user.press('Hide Token')
    await expectNoSecret()
    await user.press('Show Private key')
    expect(await user.everything()).toContain(KEY_LINE)

    await user.press('Lock again')
    await expectNoSecret()
    expect(await user.everything()).not.toMatch(/zoë|device p256/)
    expect(await user.field('identifier')).toBe('gateway-7')
    await user.press('Close')
    expect(await user.everything()).not.toMatch(/gateway-7|sealed\.eraf/)
  })

  test.each(['Lock again', 'Close'])('“%s” zeroes the bytes that the worker handed over', async (action) => {
    const { page, ...user } = await start()
    await user.open(await seal(device(), { to: [cheap()] }))
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype
      Worker.prototype.postMessage = function (message) {
        this.addEventListener('message', ({ data }) => {
          window.handedOver = data.result?.bytes
        })
        postMessage.call(this, message)
      }
    })
    await user.unlock()
    const held = () => page.evaluate(() => [...window.handedOver])
    expect(Uint8Array.from(await held())).toEqual(encode(device()))
    await user.press(action)
    expect(await held()).toEqual(Array(device().byteLength).fill(0))
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0)
  })

  test('every kind of key file unlocks, under every suite', async () => {
    const secret = generateSecretKey()
    const cases = [
      [upload('team.key', Buffer.from(`\ufeff${formatSecretKey(secret)}`, 'utf16le')), secretKey(secret)],
      ...['x25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa', 'xwing'].map((type) => [
        uploadSample(`pki/${type}.key`),
      ]),
      [uploadSample('inputs/openssh.key')],
    ]
    const suites = ['aes-128-gcm', 'aes-192-gcm', 'aes-256-gcm', 'chacha20-poly1305', 'xchacha20-poly1305']
    const user = await start()
    for (const [index, [file, recipient]] of cases.entries()) {
      const to = [recipient ?? (await parsePublicKey(file.buffer))]
      await user.open(await seal(new Container({ identifier: file.name }), { to, suite: suites[index % 5] }))
      await user.unlock({ 'Key file': file })
      expect(await user.text('#contents')).toContain(file.name)
    }
  })

  test('an encrypted key file is asked for its own passphrase', async () => {
    const key = await parsePrivateKey(sample('inputs/encrypted.key'), { passphrase: 'open sesame' })
    const user = await start()
    await user.open(await seal(device(), { to: [key.publicKey] }))
    await user.unlock({ 'Key file': uploadSample('inputs/encrypted.key') })
    expect((await user.failure()).reason).toBe('The key is encrypted.')
    await user.page.keyboard.type('wrong')
    await user.press('Unlock')
    expect((await user.failure()).reason).toMatch(/passphrase/)
    await user.unlock({ 'Passphrase of the key file': 'open sesame' })
    expect(await user.field('identifier')).toBe('gateway-7')
  })

  test('armor opens however it arrived: typed in, pasted anywhere, or dropped', async () => {
    const { page, ...user } = await start()
    const text = (identifier) => armor(new Container({ identifier }))
    await user.enter({ 'Or paste it as text': `Hi,\n\n${text('quoted').replace(/^/gm, '> ')}\nRegards` })
    await user.press('Open the text')
    expect(await user.field('identifier')).toBe('quoted')
    expect(await page.inputValue('#pasted')).toBe('')

    await user.press('Close')
    await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), JSON.stringify(text('pasted')))
    await page.keyboard.press('ControlOrMeta+V')
    expect(await user.field('identifier')).toBe('pasted')

    const drop = async (selector, content) => {
      const dataTransfer = await page.evaluateHandle(
        (bytes) => {
          const data = new DataTransfer()
          data.items.add(new File([Uint8Array.from(bytes)], 'dropped'))
          return data
        },
        [...content],
      )
      await page.dispatchEvent(selector, 'drop', { dataTransfer })
      await user.settle()
    }
    const sealed = await seal(device(), { to: [await parsePublicKey(sample('pki/x25519.pub'))] })
    await drop('h1', Buffer.from(`\ufeff${armor(sealed).replaceAll('\n', '\r\n')}`, 'utf16le'))
    await drop('#unlock-key', sample('pki/p256.key'))
    await user.press('Unlock')
    expect((await user.failure()).reason).toMatch(/^No key fits/)
    await user.press('Remove: Key file')
    await drop('h1', sample('pki/x25519.key'))
    await user.button('Remove: Key file').waitFor()
    await user.press('Unlock')
    expect(await user.field('identifier')).toBe('gateway-7')
  })

  test("a wrong file or key gets the command's reason, and a hint without flags or functions", async () => {
    const key = generateSecretKey()
    const right = formatSecretKey(key)
    const sealed = await seal(device(), { to: [secretKey(key)] })
    const changed = (at, value) => sealed.map((byte, index) => (index === at ? value : byte))
    const cases = [
      ['not_eraf', 'Dear colleague,'],
      ['truncated', ''],
      ['truncated', armor(sealed).slice(0, 200)],
      ['malformed', Buffer.concat([sealed, Buffer.from('\n')])],
      ['unknown_suite', changed(5, 0x90), right],
      ['authentication_failed', changed(sealed.length - 1, sealed.at(-1) ^ 1), right],
      ['no_matching_key', sealed, formatSecretKey(generateSecretKey())],
      ['invalid_key', sealed, 'hunter2'],
      ['invalid_key', sealed, sample('pki/p256.pub')],
      ['invalid_key', sealed, sealed],
    ]
    const folder = scratchFolder()
    const user = await start()
    for (const [code, container, keyFile] of cases) {
      writeFileSync(join(folder, 'c'), container)
      writeFileSync(join(folder, 'k'), keyFile ?? right)
      await user.open(container, 'c')
      if (keyFile) await user.unlock({ 'Key file': upload('k', keyFile) })
      const { reason, hint } = await user.failure()
      expect(eraf(folder, 'get', 'c', 'token', '--key', 'k').stderr).toContain(`: ${reason} [${code}]`)
      expect(hint).not.toMatch(/--\w|\(\)|[a-z][A-Z]|'eraf/)
    }
  })

  test('a wrong passphrase can be corrected, and limits are kept', async () => {
    const user = await start()
    await user.open(await seal(device(), { to: [cheap()] }))
    await user.press('Unlock')
    expect((await user.failure()).reason).toMatch(/no key or passphrase was given/)
    await user.unlock({ Passphrase: 'wrong' })
    expect((await user.failure()).reason).toMatch(/^No key fits/)
    await user.unlock()
    expect(await user.field('identifier')).toBe('gateway-7')

    const wide = passphrase(WORDS, { memoryKiB: 256, passes: 1, lanes: 17 })
    await user.open(await seal(device(), { to: [wide], passphraseLimit: { lanes: 17 } }))
    await user.unlock()
    expect((await user.failure()).reason).toMatch(/cost is over the limit/)
    await user.open(new Uint8Array(8 * 2 ** 20 + 1))
    expect((await user.failure()).reason).toMatch(/too large/)
  })

  test('named fields are hidden until shown, copied as they are, and exported only by leave', async () => {
    const container = device()
    container.named.set('API_KEY', 'k-1\nk-2').set('Password', 'not the password').set('empty', '')
    const user = await start()
    await user.open(await seal(container, { to: [cheap()] }))
    expect(await user.everything()).not.toContain('API_KEY')
    await user.unlock()
    expect(await user.text('#contents')).toMatch(/3 named fields\s+API_KEY\s+Hidden, 7 bytes/)
    expect(await user.everything()).not.toMatch(/k-1|not the password/)
    await user.press('Copy API_KEY')
    const clipboard = () => user.page.evaluate(() => navigator.clipboard.readText())
    await expect.poll(clipboard, { timeout: 30_000 }).toBe('k-1\nk-2')
    await user.press('Show API_KEY')
    expect(await user.field('API_KEY')).toBe('k-1\\u{a}k-2')

    await user.press('Download PEM')
    expect((await user.failure()).reason).toMatch(/cannot hold named fields.*API_KEY/)
    await user.page.getByLabel('Leave out the named fields').check()
    expect(new TextDecoder().decode((await user.download('Download PEM')).bytes)).toContain(KEY_LINE)
    await user.press('Lock again')
    expect(await user.everything()).not.toMatch(/API_KEY|k-1/)
  })

  test('files from the Go SDK get their notices', async () => {
    const user = await start()
    const notices = async (name) => {
      await user.open(sample(`go-sdk/${name}.eraf`))
      return (await user.page.locator('#summary .note').allInnerTexts()).join('\n')
    }
    expect(await notices('device')).toBe('')
    expect(await user.text('#summary')).toContain('Not sealed')
    expect(await notices('device-aes256')).toMatch(/^The fields look encrypted by the Go SDK/)
    expect(await notices('root-lost')).toMatch(/^The file announces a root certificate that it does not hold/)
  })

  async function downloads() {
    const user = await start()
    await user.open(await seal(device('rsa'), { to: [cheap()], clear: ['certificate'] }))
    expect(await user.button('Download PEM').count()).toBe(0)
    await user.unlock()
    const pem = await user.download('Download PEM')
    await user.enter({ 'Passphrase for the file': 'sésame', 'The same again': 'other' })
    await user.press('Download PKCS#12')
    expect((await user.failure()).reason).toBe('The two passphrases differ.')
    await user.enter({ 'The same again': 'sésame' })
    return { pem, pkcs12: await user.download('Download PKCS#12'), key: await user.download('Save Private key') }
  }

  test('the library reads the downloads', async () => {
    const { pem, pkcs12, key } = await downloads()
    expect([pem.name, pkcs12.name, key.name]).toEqual(['gateway.pem', 'gateway.p12', 'gateway-privateKey.pem'])
    expect(key.bytes).toEqual(sample('pki/rsa.key'))
    for (const container of [await fromPem(pem.bytes), await fromPkcs12(pkcs12.bytes, { passphrase: 'sésame' })]) {
      for (const field of ['certificate', 'privateKey', 'rootCertificate']) {
        expect(container.text(field)).toBe(device('rsa').text(field))
      }
    }
  })

  test.skipIf(!hasOpenssl)('OpenSSL reads the downloads', async () => {
    const { pem, pkcs12 } = await downloads()
    const cwd = scratchFolder()
    const openssl = (...args) => spawnSync('openssl', args, { cwd, encoding: 'utf8' })
    writeFileSync(join(cwd, 'a.pem'), pem.bytes)
    writeFileSync(join(cwd, 'b.p12'), pkcs12.bytes)
    expect(openssl('pkcs12', '-in', 'b.p12', '-passin', 'pass:other', '-noout').status).toBe(1)
    expect(openssl('pkcs12', '-in', 'b.p12', '-passin', 'pass:sésame', '-nodes', '-out', 'b.pem').status).toBe(0)
    for (const file of ['a.pem', 'b.pem']) {
      expect(openssl('pkey', '-in', file, '-pubout').stdout).toBe(sampleText('pki/rsa.pub'))
      const verified = openssl('verify', '-CAfile', samplePath('pki/root.crt'), '-untrusted', file, file)
      expect(verified.stdout).toBe(`${file}: OK\n`)
    }
  })
})
