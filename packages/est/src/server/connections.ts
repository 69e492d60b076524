import type { Server } from 'node:https'
import type { Socket } from 'node:net'
import ipaddr from 'ipaddr.js'
import { IDLE_MS, MAX_CONNECTIONS, MAX_CONNECTIONS_PER_ADDRESS, STOP_MS } from './limits.js'

/** The address that limits are counted by. For IPv6 it is the /64, since one host may use all of that. */
export function networkOf({ remoteAddress = '::' }: Socket): string {
  const address = ipaddr.process(remoteAddress)
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : address.toString()
}

/** Limits the server's connections. Returns the function that stops it, which first waits for `isIdle`. */
export function guardConnections(server: Server): (isIdle: () => Promise<unknown>) => Promise<void> {
  const open = new Map<string, Set<Socket>>()
  server.maxConnections = MAX_CONNECTIONS
  server.setTimeout(IDLE_MS)
  server.on('connection', (socket: Socket) => {
    const network = networkOf(socket)
    const sockets = open.get(network) ?? new Set()
    if (sockets.size >= MAX_CONNECTIONS_PER_ADDRESS) return void socket.destroy()
    open.set(network, sockets.add(socket))
    socket.once('close', () => sockets.delete(socket) && sockets.size === 0 && open.delete(network))
  })
  // So that a connection cannot change its client certificate.
  server.on('secureConnection', (socket) => socket.disableRenegotiation())

  return async (isIdle) => {
    const closed = new Promise((resolve) => server.close(resolve))
    const dropAll = (): void => {
      for (const sockets of open.values()) for (const socket of sockets) socket.destroy()
    }
    const deadline = setTimeout(dropAll, STOP_MS)
    await isIdle()
    dropAll()
    await closed
    clearTimeout(deadline)
  }
}
