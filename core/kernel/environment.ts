/** What a hub was created with. */
export class Environment {
  constructor(
    /** The folder that holds the user's data. It exists. */
    readonly home: string,
    /** Nothing outlives the hub: databases are in memory, and the home is a temporary folder. */
    readonly ephemeral: boolean,
  ) {}
}
