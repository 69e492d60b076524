import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { armor, Container, formatSecretKey, generateSecretKey, secretKey, unseal } from '@eraf/core'
import { parsePrivateKey } from '@eraf/keys'
import { fromPkcs12 } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { hexFields, sample, scratchFolder } from '../../testdata/index.js'
import { device, eraf, PASSWORD, TOKEN, upload, uploadSample, useBrowser, WORDS } from './driver.js'

const SEAL = 'Seal and download'
const RECEIVER = 'Key or certificate of the receiver'
const CERTIFICATE = 'Certificate, or PKCS#12 file'

describe.skipIf(!chromiumPath)('making', () => {
  const start = useBrowser()

  async function form() {
    const user = await start()
    await user.page.getByRole('tab', { name: 'Make a new one' }).click()
    return { ...user, choose: (label) => user.input(label).check() }
  }

  test('the command opens what the page sealed to a passphrase', async () => {
    const user = await form()
    await user.page.getByText('File name, version and context').click()
    await user.enter({
      Identifier: 'gateway-7',
      'Serial number': '0042',
      Username: 'zoë',
      Email: 'zoë@example.com',
      Password: PASSWORD,
      Token: TOKEN,
      [CERTIFICATE]: uploadSample('inputs/utf16.crt'),
      'Private key': uploadSample('inputs/jwk.json'),
      'Root certificate': uploadSample('pki/root.crt'),
      'New passphrase': WORDS,
      'The same again': WORDS,
      Version: '1.2.3',
      Context: 'tenant-4',
    })
    const { name, bytes } = await user.download(SEAL)
    expect(name).toBe('credential.eraf')
    for (const secret of [TOKEN, PASSWORD, WORDS]) expect(await user.everything()).not.toContain(secret)

    const folder = scratchFolder()
    writeFileSync(join(folder, name), bytes)
    writeFileSync(join(folder, 'words'), WORDS)
    const { stdout } = eraf(folder, 'unseal', name, '--passphrase-file', 'words', '--context', 'tenant-4', '--armor')
    const expected = device().set('serialNumber', '0042').set('email', 'zoë@example.com')
    expect(stdout).toBe(armor(expected))
  })

  test('it seals to a secret key, a public key or a certificate, as armor', async () => {
    const secret = generateSecretKey()
    const user = await form()
    for (const [file, key] of [
      [upload('team.key', formatSecretKey(secret)), secretKey(secret)],
      [uploadSample('pki/xwing.pub'), await parsePrivateKey(sample('pki/xwing.key'))],
      [uploadSample('pki/rsa.crt'), await parsePrivateKey(sample('pki/rsa.key'))],
    ]) {
      await user.choose('Whoever holds a key')
      await user.choose('As text to paste (armor)')
      await user.enter({ Token: TOKEN, [RECEIVER]: file })
      const text = new TextDecoder().decode((await user.download(SEAL)).bytes)
      expect(text).toMatch(/^-----BEGIN ERAF-----\n/)
      expect(hexFields(await unseal(text, { keys: [key] }))).toEqual(hexFields(new Container({ token: TOKEN })))
      await user.page.click('#copy-made')
      await expect.poll(() => user.page.evaluate(() => navigator.clipboard.readText()), { timeout: 30_000 }).toBe(text)
      await user.press('Make another')
    }
  })

  test('an old PKCS#12 file and an encrypted key are asked for their passphrases', async () => {
    const user = await form()
    await user.choose('Whoever holds a key')
    await user.enter({
      [CERTIFICATE]: uploadSample('inputs/legacy.pfx'),
      [RECEIVER]: uploadSample('inputs/encrypted.key'),
    })
    await user.press(SEAL)
    await user.enter({ 'Passphrase of the key or PKCS#12 file': 'open sesame' })
    await user.press(SEAL)
    await user.enter({ 'Passphrase of that key file': 'open sesame' })
    const options = { passphrase: 'open sesame' }
    const keys = [await parsePrivateKey(sample('inputs/encrypted.key'), options)]
    const container = await unseal((await user.download(SEAL)).bytes, { keys })
    expect(hexFields(container)).toEqual(hexFields(await fromPkcs12(sample('inputs/legacy.pfx'), options)))
  })

  test('a mistake is named, and nothing is downloaded or cleared', async () => {
    const user = await form()
    const downloads = []
    user.page.on('download', (download) => downloads.push(download))
    await user.page.getByText('File name, version and context').click()
    const refusal = async (values) => {
      await user.enter(values)
      await user.press(SEAL)
      return (await user.failure()).reason
    }
    expect(await refusal({})).toBe('There is nothing to seal.')
    expect(await refusal({ Token: 'x'.repeat(65_536) })).toBe('The passphrase is empty.')
    expect(await refusal({ 'New passphrase': WORDS })).toBe('The two passphrases differ.')
    expect(await refusal({ 'The same again': WORDS })).toMatch(/^The token is too large/)
    expect(await refusal({ Token: TOKEN, Version: '1.256.0' })).toBe('The version is not valid.')
    const pair = { [CERTIFICATE]: uploadSample('pki/p256.crt'), 'Private key': uploadSample('pki/p384.key') }
    expect(await refusal({ Version: '1.0.0', ...pair })).toMatch(/^The private key does not match/)
    await user.choose('Whoever holds a key')
    expect(await refusal({})).toBe('There is nobody to seal to.')
    await user.page.evaluate(() => navigator.clipboard.writeText('one\ntwo'))
    await user.input('Password').press('ControlOrMeta+V')
    expect((await user.failure()).reason).toMatch(/several lines/)
    expect(await user.input('Password').inputValue()).toBe('')
    expect(downloads).toEqual([])
    expect(await user.everything()).toContain(TOKEN)
    await user.press('Clear the form')
    expect(await user.everything()).not.toMatch(new RegExp(`${TOKEN}|${WORDS}|p384`))
  })
})
