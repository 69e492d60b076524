import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { decode, readBytes, toBlob } from '@eraf/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { sample, samplePath } from '../../../testdata/index.js'
import { codeOf } from './fixtures.js'

const bytes = sample('go-sdk/device.eraf')

test.each([
  ['a web stream', () => new Blob([bytes]).stream()],
  ['a Blob', () => toBlob(bytes)],
  ['a Response', () => new Response(toBlob(decode(bytes)))],
  ['a Request', () => new Request('http://localhost/', { method: 'POST', body: bytes })],
  ['a Node stream', () => createReadStream(samplePath('go-sdk/device.eraf'), { highWaterMark: 7 })],
  ['an async iterable', () => Readable.from([bytes])[Symbol.asyncIterator]()],
])('reads %s, up to the limit', async (_, open) => {
  expect(await readBytes(open(), { maxBytes: bytes.length })).toEqual(bytes)
  expect(await codeOf(() => readBytes(open(), { maxBytes: bytes.length - 1 }))).toBe('too_large')
})

test('an endless stream is cancelled at 8 MiB', async () => {
  let sent = 0
  const cancel = vi.fn()
  const pull = (controller) => {
    sent += 2 ** 16
    controller.enqueue(new Uint8Array(2 ** 16))
  }
  expect(await codeOf(() => readBytes(new ReadableStream({ pull, cancel })))).toBe('too_large')
  expect([Math.floor(sent / 2 ** 20), cancel.mock.calls.length]).toEqual([8, 1])
})

test('a server can still answer a request that is too large', async () => {
  const server = createServer((request, response) =>
    readBytes(request, { maxBytes: 100 }).catch((error) => response.writeHead(413).end(error.code)),
  ).listen(0, '127.0.0.1')
  onTestFinished(() => server.close().closeAllConnections())
  await once(server, 'listening')
  const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body: toBlob(bytes) })
  expect([response.status, await response.text()]).toEqual([413, 'too_large'])
})

test('no body is empty; a used one, or no source, is refused', async () => {
  expect(await readBytes(new Response(null))).toHaveLength(0)
  const used = new Response(bytes)
  await used.arrayBuffer()
  for (const source of [used, 'a path', undefined])
    expect(await codeOf(() => readBytes(source))).toBe('invalid_argument')
})

test('a body carries the media type', () => {
  expect(new Response(toBlob(bytes)).headers.get('content-type')).toBe('application/x-eraf')
})
