import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ENV_FORMATS } from '@eraf/config-files/env'
import { armor, Container, formatSecretKey, generateSecretKey, inspect, secretKey, unseal } from '@eraf/core'
import { parsePrivateKey } from '@eraf/keys'
import { fromPkcs12 } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { hexFields, sample, sampleText, scratchFolder } from '../../testdata/index.js'
import { device, eraf, onDisk, PASSWORD, TOKEN, upload, uploadSample, useBrowser, WORDS } from './driver.js'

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

  const keyOf = (type) => parsePrivateKey(sample(`pki/${type}.key`))
  const textsOf = (container) => container.entries().map(([name]) => [name, container.textAny(name)])

  async function toKeys(files, values = { Token: TOKEN }) {
    const user = await form()
    await user.choose('Whoever holds a key')
    await user.enter({ ...values, [RECEIVER]: files })
    const refusal = async () => {
      await user.press(SEAL)
      return (await user.failure()).reason
    }
    return { ...user, refusal }
  }

  test('named fields are typed, or come from a dropped .env, and none replaces another', async () => {
    const user = await toKeys(uploadSample('pki/x25519.pub'), {})
    await user.drop({ files: onDisk({ '.env': '\ufeffDB_URL=db\r\nPRICE=a$$b\r\npassword=p\r\n' }).paths })
    await user.press('Add a named field')
    await user.enter({ 'Name 1': 'api key', 'Value 1': 'k' })
    expect(await user.refusal()).toBe("The field's name is not valid.")
    await user.enter({ 'Name 1': 'DB_URL' })
    expect(await user.refusal()).toMatch(/^Programs read the value of PRICE differently/)
    await user.input('Which program reads that file').selectOption('Docker Compose')
    expect(await user.refusal()).toBe('DB_URL is given twice.')
    await user.enter({ 'Name 1': 'api.key' })
    const container = await unseal((await user.download(SEAL)).bytes, { keys: [await keyOf('x25519')] })
    expect(Object.fromEntries(textsOf(container))).toEqual({
      password: 'p',
      DB_URL: 'db',
      PRICE: 'a$b',
      'api.key': 'k',
    })
    expect(await user.text('#made')).toMatch(/4 fields\s+password, DB_URL, PRICE, api.key/)
  })

  test('every dialect of the library is on offer', async () => {
    const { page } = await form()
    const offered = await page.locator('#new-dialect option').evaluateAll((all) => all.map(({ value }) => value))
    expect(offered).toEqual(['', ...ENV_FORMATS])
  })

  async function expectSealedTo(user, types) {
    const { bytes } = await user.download(SEAL)
    expect(inspect(bytes).recipients).toHaveLength(types.length)
    for (const type of types) expect((await unseal(bytes, { keys: [await keyOf(type)] })).text('token')).toBe(TOKEN)
  }

  test('it seals to several keys, each once', async () => {
    const user = await toKeys(['p256.pub', 'p256.crt', 'rsa.crt'].map((name) => uploadSample(`pki/${name}`)))
    await expectSealedTo(user, ['p256', 'rsa'])
  })

  test('it seals to all whom an access file lists, or to nobody', async () => {
    const { folder } = onDisk({
      '.eraf-recipients': `# on call\n${sampleText('pki/p256.pub')}include groups/ops\n`,
      'groups/ops/first.pub': sample('pki/x25519.pub'),
      'groups/ops/README.md': 'One key for each operator.',
      'stranger.pub': sample('pki/p384.pub'),
    })
    const user = await toKeys([])
    await user.drop({ files: [join(folder, '.eraf-recipients')] })
    expect(await user.refusal()).toBe('It includes groups/ops, which you have not chosen.')
    await user.drop({ files: [join(folder, 'groups/ops')] }, user.input(RECEIVER))
    await expectSealedTo(user, ['p256', 'x25519'])

    const withService = await toKeys(upload('.eraf-recipients', `${sampleText('pki/p256.pub')}vault:transit/ci\n`))
    expect(await withService.refusal()).toBe('This page cannot call vault:transit/ci.')
    const withStranger = await toKeys([
      upload('.eraf-recipients', sample('pki/p256.pub')),
      uploadSample('pki/p384.pub'),
    ])
    expect(await withStranger.refusal()).toBe('The access file does not include this one.')
  })

  test('a public value never becomes the secret', async () => {
    const user = await toKeys(upload('wg0.pub', `${Buffer.alloc(32, 7).toString('base64')}\n`))
    expect(await user.refusal()).toMatch(/may be a public key/)
    const age = `age1${'q'.repeat(58)}`
    await user.choose('Whoever knows a passphrase')
    await user.enter({ 'New passphrase': age, 'The same again': age })
    expect(await user.refusal()).toMatch(/^The passphrase is a public key/)
  })

  test('a root that the chain does not lead to is pointed out', async () => {
    const files = {
      [CERTIFICATE]: uploadSample('pki/p256.crt'),
      'Root certificate': uploadSample('pki/other-root.crt'),
    }
    const user = await toKeys(uploadSample('pki/x25519.pub'), files)
    await user.download(SEAL)
    expect(await user.text('#made')).toMatch(/The chain of .* does not lead to the root certificate/)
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
