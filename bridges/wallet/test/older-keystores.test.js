import { detect, importWallet } from '@eraf/wallet'
import { computeAddress } from 'ethers'
import { expect, test } from 'vitest'
import { codeOf, edited, mustNotAsk, own, passphrase, presale, secret, secretIn } from './helpers.js'

const flipped = (hex, at = 0) => `${hex.slice(0, at)}${hex[at] === '0' ? '1' : '0'}${hex.slice(at + 1)}`
const flip = (object, name, at) => Object.assign(object, { [name]: flipped(object[name], at) })

async function skippedIn(text) {
  const skipped = []
  await importWallet(text, { passphrase, onSkip: (what) => skipped.push(what) })
  return skipped
}

test('a presale wallet gives its key, address and email', async () => {
  const container = await importWallet(own('presale.json'), { passphrase })
  expect([await secretIn(container), container.text('identifier'), container.text('email')]).toEqual([
    presale.secret,
    presale.address,
    'ada@example.com',
  ])
})

test('what is no part of the key is named', async () => {
  const more = edited('version-1.json', (json) => Object.assign(json, { 'x-ethers': {}, email: 'a', 'a\n': 1 }))
  expect(await skippedIn(more)).toEqual([
    'the mnemonic in x-ethers',
    'the member email',
    expect.not.stringMatching(/\n/),
  ])
  for (const name of ['pbkdf2.json', 'plain.json', 'rigo.json', 'presale.json'])
    expect(await skippedIn(own(name))).toEqual([])
})

test('a plain file needs no passphrase, and its key may lack its leading zeros', async () => {
  const short = secret.slice(4)
  const text = JSON.stringify({ address: computeAddress(`0x0000${short}`), privatekey: short })
  expect(await secretIn(await importWallet(text, { passphrase: mustNotAsk }))).toBe(`0000${short}`)
})

test.each([
  { address: '10.0.0.1', privateKey: secret },
  { address: presale.address, privateKey: secret, rpc: 'localhost' },
  { address: presale.address, privateKey: '-----BEGIN' },
])('a configuration file is not taken for a plain one (%#)', (json) =>
  expect(detect(JSON.stringify(json))).toBeUndefined(),
)

test.each(['presale.json', 'version-1.json'])(
  '%s yields no key for wrong passphrases, whatever their padding',
  async (name) => {
    for (let guess = 0; guess < 300; guess++) {
      expect(await codeOf(() => importWallet(own(name), { passphrase: `${guess}` }))).toBe('wrong_passphrase')
    }
  },
)

test.each([
  ['key_mismatch', 'presale.json', (json) => flip(json, 'ethaddr')],
  ['key_mismatch', 'presale.json', (json) => flip(json, 'encseed')],
  ['malformed', 'presale.json', (json) => Object.assign(json, { encseed: json.encseed.slice(2) })],
  ['malformed', 'presale.json', (json) => delete json.ethaddr],
  ['key_mismatch', 'version-1.json', (json) => flip(json.Crypto.cipherparams, 'iv', 9)],
  ['malformed', 'version-1.json', (json) => flip(json.Crypto, 'mac')],
  ['malformed', 'version-1.json', (json) => delete json.address],
  ['cost_too_high', 'version-1.json', (json) => Object.assign(json.Crypto.kdfparams, { n: 2 ** 21 })],
  ['unsupported', 'version-1.json', (json) => Object.assign(json, { version: '2' })],
  ['key_mismatch', 'plain.json', (json) => flip(json, 'privatekey', 9)],
])('damage is refused as %s in %s (%#)', async (code, name, change) =>
  expect(await codeOf(() => importWallet(edited(name, change), { passphrase }))).toBe(code),
)

test.each(['presale.json', 'version-1.json', 'plain.json'])('%s says when it is cut short', async (name) =>
  expect(await codeOf(() => importWallet(own(name).slice(0, -12), { passphrase }))).toBe('truncated'),
)

test.each([passphrase, { pass_phrase: passphrase }, { passphrase, onSkip: true }])(
  'wrong options are refused (%#)',
  async (options) => expect(await codeOf(() => importWallet(own('version-1.json'), options))).toBe('invalid_argument'),
)
