// Servers that tests start on free loopback ports.
import { spawn, spawnSync } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

/** Use with `describe.skipIf(!canRun(name))`. In CI a missing program fails its test. */
export const canRun = (name) =>
  Boolean(process.env.ERAF_REQUIRE_RUNTIMES) || spawnSync('sh', ['-c', `command -v ${name}`]).status === 0

/**
 * An HTTP server that stands in for a faulty service. `answer` is given `{ method, url, headers, body }`, and returns
 * `[status, json, headers]`, or nothing to leave the client waiting.
 */
export async function standIn(answer) {
  const requests = []
  const server = createServer(async (incoming, response) => {
    const { method, url, headers } = incoming
    const request = { method, url, headers, body: JSON.parse((await text(incoming)) || 'null') }
    requests.push(request)
    const [status, json, more] = (await answer(request)) ?? []
    if (status) response.writeHead(status, more).end(typeof json === 'string' ? json : JSON.stringify(json))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  async function stop() {
    server.close().closeAllConnections()
    await once(server, 'close')
  }
  return { port, address: `http://127.0.0.1:${port}`, requests, server, stop }
}

/** It is below the ports that the system hands out, so that no other test is given it before it is bound. */
export async function freePort() {
  // `fetch` and browsers refuse some ports up to 10080.
  const port = randomInt(11_000, 32_000)
  const server = createServer()
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    if (error.code === 'EADDRINUSE') return freePort()
    throw error
  }
  await once(server.close(), 'close')
  return port
}

/** Starts a program and waits until `isReady` says so. It gives a function that ends the program with `signal`. */
export async function startProgram(program, args, { isReady, signal = 'SIGKILL', ...options }) {
  const child = spawn(program, args, { stdio: 'ignore', ...options })
  await once(child, 'spawn')
  const isRunning = () => child.exitCode === null && child.signalCode === null
  const kill = () => child.kill(signal)
  process.once('exit', kill)
  while (!(await isReady().catch(() => false))) {
    if (!isRunning()) throw new Error(`${program} did not start.`)
    await sleep(50)
  }
  return async () => {
    process.off('exit', kill)
    if (isRunning() && kill()) await once(child, 'exit')
  }
}
