import { expect, test } from 'vitest'
import { BUNDLES, bundleSize } from '../../bench/bundle-size.js'

test('a page loads under 20,000 gzipped bytes for all of core and AES-GCM', () => {
  const { loaded, text } = bundleSize(BUNDLES['All of `core`, with AES-GCM'])
  expect([text.includes('eraf/2 slot'), text.includes('importKey("raw"')]).toEqual([true, true])
  expect(loaded).toBeLessThan(20_000)
})

test('sealing and unsealing with ChaCha20 are under 20,000 gzipped bytes as one file', () => {
  const { single, text } = bundleSize(BUNDLES['Only sealing and unsealing, with ChaCha20'])
  expect([text.includes('eraf/2 slot'), text.includes('xchacha20-poly1305')]).toEqual([true, true])
  expect(single).toBeLessThan(20_000)
})
