import { DAY } from '@eraf/x509/internal'
import { Counter, Gauge, Histogram, Registry } from 'prom-client'

/** One server's metrics. No label holds a client's text, so the number of series is fixed. */
export class Metrics {
  readonly registry = new Registry()
  readonly decisions = new Counter({
    name: 'eraf_decisions_total',
    help: 'Requests for a certificate, by their outcome.',
    labelNames: ['operation', 'decision', 'code'],
    registers: [this.registry],
  })
  readonly seconds = new Histogram({
    name: 'eraf_decision_seconds',
    help: 'The time from the headers of a request for a certificate to its answer.',
    labelNames: ['operation'],
    registers: [this.registry],
  })
  readonly #ca = this.#gauge('eraf_ca_days_left', 'Days until the CA, or one above it, expires.')
  readonly #list = this.#gauge('eraf_list_days_left', 'Days until the list at /crl is out of date.')
  readonly #tls = this.#gauge('eraf_tls_days_left', "Days until the server's TLS certificate expires.")
  readonly #recordUp = this.#gauge('eraf_record_up', '1 if the record could be read.')
  readonly #memory = this.#gauge('process_resident_memory_bytes', 'Resident memory size in bytes.')

  /** All of them as text, given when each thing expires. */
  report(expiry: { ca: Date; list: Date | undefined; tls: Date }, isRecordUp: boolean): Promise<string> {
    const daysUntil = (time: Date | undefined): number => (Number(time) - Date.now()) / DAY
    this.#ca.set(daysUntil(expiry.ca))
    this.#list.set(daysUntil(expiry.list))
    this.#tls.set(daysUntil(expiry.tls))
    this.#recordUp.set(Number(isRecordUp))
    this.#memory.set(process.memoryUsage.rss())
    return this.registry.metrics()
  }

  #gauge(name: string, help: string): Gauge {
    return new Gauge({ name, help, registers: [this.registry] })
  }
}
