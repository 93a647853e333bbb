/** A place that keeps secrets from run to run. `has` and `keys` never ask or load anything. */
export interface SecretBackend {
  has(key: string): boolean;
  keys(prefix?: string): string[];
  /** Gives nothing if the user declines to open it. */
  read(key: string): Promise<string | undefined>;
  /** Makes it ready for `write`, asking the user if need be. False if the user declines. */
  prepare(): Promise<boolean>;
  write(key: string, value: string): Promise<void>;
  remove(key: string): Promise<void>;
}
