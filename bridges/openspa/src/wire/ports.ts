import { invalidArgument } from '@eraf/core/internal'
import { checkRange } from './integers.js'

/** The protocols that a request can name, with their numbers. */
export const PROTOCOLS = Object.freeze({ icmp: 1, ipv4: 4, tcp: 6, udp: 17, icmpv6: 58 } as const)

/** A protocol and a range of its ports. */
export interface Ports {
  /** One of `PROTOCOLS`. */
  protocol: number
  /** 0 where the protocol has no ports. */
  portStart: number
  portEnd: number
}

/** `Ports` as it is given: `portEnd` is `portStart` by default, and that is 0. */
export type GivenPorts = Pick<Ports, 'protocol'> & Partial<Ports>

/** What is wrong with them, as a sentence. */
export function portsFault({ protocol, portStart, portEnd }: Ports): string | undefined {
  if (!Object.values<number>(PROTOCOLS).includes(protocol)) return 'The protocol is not one that OpenSPA has.'
  if (portEnd < portStart) return 'The last port is below the first.'
  const hasPorts = protocol === PROTOCOLS.tcp || protocol === PROTOCOLS.udp
  return hasPorts && portStart === 0 ? 'TCP and UDP have no port 0.' : undefined
}

export function checkedPorts({ protocol, portStart = 0, portEnd = portStart }: GivenPorts): Ports {
  checkRange(portStart, 0, 0xffff, 'portStart')
  checkRange(portEnd, 0, 0xffff, 'portEnd')
  const fault = portsFault({ protocol, portStart, portEnd })
  if (fault) throw invalidArgument(fault, 'Give a number from PROTOCOLS, and for TCP or UDP portStart and portEnd.')
  return { protocol, portStart, portEnd }
}
