/** Unique among one user's accounts or nodes, and no secret, which spares loading node:crypto. */
export function randomId(): string {
  return Math.floor(Math.random() * Number.MAX_SAFE_INTEGER).toString(36);
}
