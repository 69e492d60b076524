import { Counter, Gauge, Histogram, Registry } from 'prom-client'

const DAY_MS = 86_400_000

/** When each thing that the fleet depends on ends. */
export interface Ends {
  ca: () => Date
  list: () => Date | undefined
  tls: () => Date
}

/** One server's metrics. No label holds a client's text, so their number is fixed. */
export function createMetrics(ends: Ends) {
  const registry = new Registry()
  const registers = [registry]
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read())
      },
    })
  const daysUntil = (end: Date | undefined): number => ((end?.getTime() ?? Number.NaN) - Date.now()) / DAY_MS

  gauge('eraf_ca_days_left', 'Days until the CA, or one above it, ends.', () => daysUntil(ends.ca()))
  gauge('eraf_list_days_left', 'Days until the list at /crl is out of date.', () => daysUntil(ends.list()))
  gauge('eraf_tls_days_left', "Days until the server's own certificate ends.", () => daysUntil(ends.tls()))
  gauge('process_resident_memory_bytes', 'Resident memory size in bytes.', () => process.memoryUsage.rss())
  return {
    registry,
    recordUp: new Gauge({ name: 'eraf_record_up', help: '1 if the record could be read.', registers }),
    decisions: new Counter({
      name: 'eraf_decisions_total',
      help: 'Requests for a certificate, by what became of them.',
      labelNames: ['operation', 'decision', 'code'],
      registers,
    }),
    seconds: new Histogram({
      name: 'eraf_decision_seconds',
      help: 'The time from the headers of a request for a certificate to its answer.',
      labelNames: ['operation'],
      registers,
    }),
  }
}

export type Metrics = ReturnType<typeof createMetrics>
