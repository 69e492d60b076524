// The one interface through which an authority reaches its record. A store knows nothing of certificates.

/** One item of the record. It is written once; `kind`, `key` and `id` together name it. */
export interface Fact {
  /** 1 to 32 lower-case letters. */
  kind: string
  /** What it is looked up by: 3 to 64 lower-case hex digits. */
  key: string
  /** Tells the facts of one key apart: up to 150 of `a-z 0-9 . -`, starting with a letter or digit. */
  id: string
  /** Text, which may be empty. */
  body: string
}

/** Reading and writing facts. A store that cannot be reached throws `record_unavailable`. */
export interface Facts {
  /** The facts that have one of these keys, as they are now and in any order. */
  find(kind: string, keys: readonly string[]): Promise<Fact[]>
  /** All facts of a kind. Those of one key come together. */
  scan(kind: string): AsyncIterable<Fact>
  /** Stores the facts durably, in this order. One that is already there stays as it is. */
  add(facts: readonly Fact[]): Promise<void>
  /** Removes the facts that are there. */
  remove(facts: readonly Fact[]): Promise<void>
}

/** Where a record is kept: a folder, or a database. */
export interface RecordStore extends Facts {
  /** The path or address, for messages. It holds no password. */
  readonly location: string
  /** The kinds that it may have facts of. */
  kinds(): Promise<string[]>
  /**
   * Runs `work` while no other process or machine holds the lock of this name. Locks do not nest, and `work` uses only
   * the `facts` that it is given. What it adds is durable when this resolves, and may be undone if `work` throws.
   */
  exclusive<T>(name: string, work: (facts: Facts) => Promise<T>): Promise<T>
  /** Closes its connections. */
  close(): Promise<void>
}
