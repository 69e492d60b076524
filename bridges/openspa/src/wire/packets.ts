// What a request and a response say, as TLV8.
import type { Bytes } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { addressText, narrowed, uuidBytes, uuidText, wideAddress } from './addresses.js'
import { checkRange, MAX_SECONDS, readUint, secondsOf, writeUint } from './integers.js'
import { checkedPorts, type GivenPorts, type Ports, portsFault } from './ports.js'
import { encodeTlv8, indexTlv8, malformed, type TlvItem } from './tlv.js'

/** What a client asks for. */
export interface RequestFields extends Ports {
  timestamp: Date
  /** In lower case. */
  clientUuid: string
  /** The address to let in. It need not be the datagram's source. */
  clientIp: string
  targetIp: string
}

/** `RequestFields` as they are given. `timestamp` is now by default, and may be Unix seconds. */
export type GivenRequestFields = GivenPorts &
  Pick<RequestFields, 'clientUuid' | 'clientIp' | 'targetIp'> & { timestamp?: Date | number | undefined }

/** What a server grants. */
export interface ResponseFields extends Ports {
  targetIp: string
  /** In seconds. */
  duration: number
}

/** `ResponseFields` as they are given. */
export type GivenResponseFields = GivenPorts & Pick<ResponseFields, 'targetIp' | 'duration'>

const PACKET = { timestamp: 1, clientUuid: 2, firewall: 3 }
/** An address has the type given here for IPv4, and the next one for IPv6. */
const FIREWALL = { protocol: 1, portStart: 2, portEnd: 3, clientIp: 4, targetIp: 6, duration: 8 }

type Values = Map<number, Bytes>

function portItems(given: GivenPorts): [TlvItem, TlvItem, TlvItem] {
  const { protocol, portStart, portEnd } = checkedPorts(given)
  return [
    { type: FIREWALL.protocol, value: Uint8Array.of(protocol) },
    { type: FIREWALL.portStart, value: writeUint(portStart, 2) },
    { type: FIREWALL.portEnd, value: writeUint(portEnd, 2) },
  ]
}

function addressItem(name: 'clientIp' | 'targetIp', text: string): TlvItem {
  const value = narrowed(wideAddress(text, name))
  return { type: FIREWALL[name] + (value.length === 4 ? 0 : 1), value }
}

export function writeRequest(fields: GivenRequestFields): Bytes {
  const firewall = [
    ...portItems(fields),
    addressItem('clientIp', fields.clientIp),
    addressItem('targetIp', fields.targetIp),
  ]
  return encodeTlv8([
    { type: PACKET.timestamp, value: writeUint(secondsOf(fields.timestamp, 'timestamp'), 8) },
    { type: PACKET.clientUuid, value: uuidBytes(fields.clientUuid) },
    { type: PACKET.firewall, value: encodeTlv8(firewall) },
  ])
}

export function writeResponse(fields: GivenResponseFields): Bytes {
  const [protocol, ...ports] = portItems(fields)
  const duration = {
    type: FIREWALL.duration,
    value: writeUint(checkRange(fields.duration, 1, 0xffffff, 'duration'), 3),
  }
  const firewall = [protocol, addressItem('targetIp', fields.targetIp), ...ports, duration]
  return encodeTlv8([{ type: PACKET.firewall, value: encodeTlv8(firewall) }])
}

const invalid = (name: string): Error => malformed(`The packet has no valid ${name}.`)

function sized(values: Values, type: number, name: string, ...sizes: number[]): Bytes {
  const value = values.get(type)
  if (!value || !sizes.includes(value.length)) throw invalid(name)
  return value
}

const firewallOf = (packet: Values): Values => indexTlv8(packet.get(PACKET.firewall) ?? new Uint8Array(0))
const uuidOf = (packet: Values): string => uuidText(sized(packet, PACKET.clientUuid, 'clientUuid', 16))

function readPorts(firewall: Values): Ports {
  const read = (name: keyof Ports, ...sizes: number[]): number =>
    readUint(sized(firewall, FIREWALL[name], name, ...sizes))
  const ports = { protocol: read('protocol', 1), portStart: read('portStart', 1, 2), portEnd: read('portEnd', 1, 2) }
  const fault = portsFault(ports)
  if (fault) throw malformed(fault)
  return ports
}

function readAddress(firewall: Values, name: 'clientIp' | 'targetIp'): string {
  const type = FIREWALL[name]
  if (firewall.has(type) && firewall.has(type + 1)) throw malformed(`The packet has ${name} as both IPv4 and IPv6.`)
  return addressText(firewall.has(type) ? sized(firewall, type, name, 4) : sized(firewall, type + 1, name, 16))
}

/** All that is read of a request before its signature is verified. */
export const readClientUuid = (bytes: Uint8Array): string | undefined => unlessRefused(() => uuidOf(indexTlv8(bytes)))

export function readRequest(bytes: Uint8Array): RequestFields {
  const packet = indexTlv8(bytes)
  const firewall = firewallOf(packet)
  const seconds = readUint(sized(packet, PACKET.timestamp, 'timestamp', 8))
  if (seconds > MAX_SECONDS) throw invalid('timestamp')
  return {
    timestamp: new Date(1000 * seconds),
    clientUuid: uuidOf(packet),
    ...readPorts(firewall),
    clientIp: readAddress(firewall, 'clientIp'),
    targetIp: readAddress(firewall, 'targetIp'),
  }
}

export function readResponse(bytes: Uint8Array): ResponseFields {
  const firewall = firewallOf(indexTlv8(bytes))
  const duration = readUint(sized(firewall, FIREWALL.duration, 'duration', 3))
  if (duration === 0) throw invalid('duration')
  return { ...readPorts(firewall), targetIp: readAddress(firewall, 'targetIp'), duration }
}
