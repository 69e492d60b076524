import { X509Certificate } from 'node:crypto'
import { Container, encode } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import { createAuthority, issue, revoke } from '@eraf/x509'
import { describe, expect, test, vi } from 'vitest'
import { chromiumPath } from '../../checks/browser.js'
import { sample } from '../../testdata/index.js'
import { device, eraf, onDisk, upload, uploadSample, useBrowser } from './driver.js'

const TRUST = 'Root certificate or public key that you trust'

const signed = async (container, key = container.get('privateKey'), options = {}) =>
  sign(container, await parsePrivateKey(key), options)

describe.skipIf(!chromiumPath)('trust', () => {
  const start = useBrowser()

  async function opened(container) {
    const user = await start()
    await user.open(encode(container))
    return {
      ...user,
      good: () => user.page.locator('#container .good').count(),
      async verify(file) {
        await user.enter({ [TRUST]: typeof file === 'string' ? uploadSample(`pki/${file}`) : file })
        await user.press('Verify')
        return user.text('#verdicts')
      },
    }
  }

  test("a sound signature and chain count for nothing until the user's root or key confirms them", async () => {
    const user = await opened(await signed(device()))
    expect(await user.text('#signer')).toMatch(/Not verified.*Claims to be\s+O=Example Fleet, CN=device p256/s)
    expect(await user.good()).toBe(0)

    expect(await user.verify('root.crt')).toMatch(/Signed by O=Example Fleet, CN=device p256\..*leads to your root/s)
    expect(await user.text('#contents .standing')).toBe('Signature verified')
    await user.press(`Remove: ${TRUST}`)
    expect(await user.good()).toBe(0)

    expect(await user.verify('other-root.crt')).toMatch(
      /^The certificate .* was issued by .*\s+Do not rely on the contents\.$/,
    )
    expect(await user.good()).toBe(0)
    for (const file of ['p256.pub', 'p256.crt']) {
      expect(await user.verify(file)).toMatch(
        file === 'p256.pub' ? /^Signed by the p256 key [\da-f]+\./ : /^Signed by .*certificate says .*device p256\./,
      )
      expect(await user.text('#certificates .standing')).toBe('Not verified')
    }
    expect(await user.verify('p384.pub')).toMatch(/^The container is signed by another key\./)
    expect(await user.good()).toBe(0)
  })

  test('a lookalike with its own root fails, and cannot be its own reference', async () => {
    const organization = 'Example Fleet'
    const root = await createAuthority({ name: 'root', organization })
    const lookalike = await signed(await issue(root, { name: 'device p256', organization }))
    const user = await opened(lookalike)
    expect(await user.verify('root.crt')).toMatch(/Do not rely on the contents/)
    expect(await user.good()).toBe(0)
    await user.verify(upload('same.eraf', encode(lookalike)))
    expect((await user.failure()).reason).toBe('A container cannot vouch for itself.')
    expect(await user.good()).toBe(0)
  })

  test.each([
    ['a current root', 'valid'],
    ['a root with a list in its file that names the signer', 'revoked'],
    ['a root, and a list that names the signer', 'revoked'],
    ["the authority's container", 'valid'],
  ])('the verdict is the command’s, given %s', async (given, expected) => {
    const ca = await createAuthority({ name: 'Fleet CA' })
    const container = await signed(await issue(ca, { name: 'sender' }))
    const [root, list] = [ca.text('certificate'), await revoke(ca, [container])]
    const files = {
      'a current root': { 'root.pem': root },
      'a root with a list in its file that names the signer': { 'root.pem': root + list },
      'a root, and a list that names the signer': { 'root.pem': root, 'ca.crl': list },
      "the authority's container": { 'ca.eraf': encode(ca) },
    }[given]
    const { folder, paths } = onDisk({ 'c.eraf': encode(container), ...files })
    const command = eraf(folder, 'verify', 'c.eraf', ...Object.keys(files).flatMap((name) => ['--trust', name]))
    const user = await opened(container)
    const [verdict] = (await user.verify(paths.slice(1))).split('\n')
    expect(verdict).toMatch(expected === 'valid' ? /^Signed by CN=sender/ : /revoked/)
    expect(command.stdout + command.stderr).toContain(verdict.slice(0, -1))
    expect([command.status === 0, (await user.good()) > 0]).toEqual([expected === 'valid', expected === 'valid'])
  })

  test('an expired root does not verify its own signature', async () => {
    vi.setSystemTime(Date.now() - 10 * 86_400_000)
    const ca = await createAuthority({ name: 'Old CA', days: 1 }).finally(() => vi.useRealTimers())
    const user = await opened(await signed(new Container({ token: 'x' }), ca.get('privateKey')))
    expect(await user.verify(upload('root.pem', ca.get('certificate')))).toMatch(/Old CA.* expired/)
    expect(await user.good()).toBe(0)
  })

  test("a container without a certificate is checked with its sender's, which must lead to the root", async () => {
    const ca = await createAuthority({ name: 'Fleet CA' })
    const root = upload('root.pem', ca.get('certificate'))
    const sentBy = async (sender) => {
      const user = await opened(await signed(new Container({ token: 'x' }), sender.get('privateKey')))
      expect(await user.verify(root)).toContain('choose it under “Sender’s certificate”')
      await user.enter({ 'Sender’s certificate': upload('sender.pem', sender.get('certificate')) })
      return user.verify(root)
    }
    expect(await sentBy(await issue(ca, { name: 'sender' }))).toMatch(/^Signed by CN=sender\./)
    expect(await sentBy(await createAuthority({ name: 'sender' }))).toContain('Do not rely on the contents.')
  })

  test('a changed field loses the name and the signature, though the chain holds', async () => {
    const user = await opened((await signed(device())).set('username', 'mallory'))
    expect(await user.text('#signer')).not.toContain('Claims to be')
    expect(await user.verify('root.crt')).toMatch(/^The signature does not hold.*vouches for no other field/s)
    expect(await user.text('#contents .standing')).toBe('Unauthenticated')
  })

  test('an authority may be the signer, in a context', async () => {
    const ca = await createAuthority({ name: 'root' })
    const root = upload('root.pem', ca.get('certificate'))
    const user = await opened(
      await signed(await issue(ca, { name: 'a' }), ca.get('privateKey'), { context: 'batch-9' }),
    )
    expect(await user.verify(root)).toMatch(/^The signature does not hold/)
    await user.page.getByText('The signature has a context').click()
    await user.enter({ 'Signature context': 'batch-9' })
    expect(await user.verify(root)).toMatch(/^Signed by CN=root\./)
  })

  test('a certificate beside the verified path is not marked as verified', async () => {
    const roots = Buffer.concat([sample('pki/root.crt'), sample('pki/other-root.crt')])
    const user = await opened(device().set('rootCertificate', roots))
    expect(await user.verify('root.crt')).toMatch(/vouches for no other field/)
    const badges = await user.page.locator('.time-line .badge').allInnerTexts()
    expect(badges).toEqual(['Verified', 'Verified', 'Verified', 'Not verified'])
    expect(await user.text('#signer .standing')).toBe('Not signed')
  })

  test('an expired certificate and a key that does not match are pointed out', async () => {
    const user = await opened(device('expired').set('privateKey', sample('pki/p384.key')))
    expect(await user.text('#certificates')).toMatch(/expired.*does not match the private key.*Expired/s)
    await user.verify('root.crt')
    expect(await user.good()).toBe(0)
    await user.press('Download PEM')
    expect((await user.failure()).reason).toMatch(/private key does not match/)
  })

  test('the time line draws each validity and today to one scale', async () => {
    const dates = ['p256', 'issuing', 'root'].map((name) => new X509Certificate(sample(`pki/${name}.crt`)))
    const [first, last] = [Date.parse(dates[2].validFrom), Date.parse(dates[2].validTo)]
    const { page, open } = await start()
    await page.clock.setFixedTime(first + (last - first) / 4)
    await open(encode(device()))
    const drawn = await page.locator('.track').evaluateAll((tracks) =>
      tracks.map((track) => ({
        length: track.firstChild.offsetWidth / track.offsetWidth,
        today: Number.parseFloat(getComputedStyle(track, '::after').left) / track.offsetWidth,
      })),
    )
    const share = ({ validFrom, validTo }) => (Date.parse(validTo) - Date.parse(validFrom)) / (last - first)
    expect(drawn).toEqual(dates.map((each) => ({ length: expect.closeTo(share(each)), today: expect.closeTo(0.25) })))
  })
})
