/** Something made through a hub. It ends with its owner, or earlier through `dispose`. */
export interface Registration {
  /** Ends it now. Calling this again does nothing. */
  dispose(): void;
}

/** Work that is done on return unless a promise comes back. It fails by throwing or rejecting. */
export type Outcome = void | Promise<void>;

export interface Prioritized {
  /** Higher runs first, and ties in order of registration. Defaults to the plugin's priority. */
  readonly priority?: number;
}
