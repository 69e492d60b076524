export { type AgentEvent, type AgentOptions, runAgent } from './device/agent.js'
export { type EnrollOptions, enroll } from './device/enroll.js'
export type { LogEntry } from './server/log.js'
export { type ServeOptions, type Server, serve } from './server/serve.js'
