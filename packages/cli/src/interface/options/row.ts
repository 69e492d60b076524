export interface Option {
  help: string
  /** What the value is called in help. Without it, the flag takes none. */
  value?: string
  short?: string
  repeats?: true
  choices?: readonly string[]
}
