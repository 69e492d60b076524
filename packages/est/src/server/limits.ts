// What one client may cost the server. The README states each figure.
import type { ServerOptions } from 'node:https'

export const MAX_BODY_LENGTH = 64 * 1024
export const MAX_CLIENT_CHAIN = 8
export const MAX_CONNECTIONS = 8192
export const MAX_CONNECTIONS_PER_ADDRESS = 1024
/** A connection without traffic for this long is closed, also if the client has only stopped reading. */
export const IDLE_MS = 30_000
export const MAX_FAILURES = 30
export const FAILURE_WINDOW_MS = 60_000
/** How long a stopping server waits for the requests that it has begun. */
export const STOP_MS = 10_000

export const HTTP_LIMITS = {
  maxHeaderSize: 8 * 1024,
  handshakeTimeout: 10_000,
  headersTimeout: 10_000,
  requestTimeout: 20_000,
  keepAliveTimeout: 5000,
  connectionsCheckingInterval: 1000,
} satisfies ServerOptions
