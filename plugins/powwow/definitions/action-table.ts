import type { ActionPattern } from '../language/action-pattern.js';
import type { Action } from './entries.js';
import { Table } from './table.js';

/** Actions by label. Those that are defined without one are found by their pattern. */
export class ActionTable extends Table<Action> {
  private readonly labels = new Map<string, Set<string>>();

  withPattern({ text }: ActionPattern): Action | undefined {
    const [label] = this.labels.get(text) ?? [];
    return label === undefined ? undefined : this.get(label);
  }

  freeLabel(): string {
    let number = this.size + 1;
    while (this.get(String(number))) number++;
    return String(number);
  }

  override set(action: Action, position?: number): void {
    const { key, pattern } = action;
    this.forgetPattern(key);
    this.labels.set(pattern.text, (this.labels.get(pattern.text) ?? new Set<string>()).add(key));
    super.set(action, position);
  }

  override delete(key: string): boolean {
    this.forgetPattern(key);
    return super.delete(key);
  }

  private forgetPattern(key: string): void {
    const text = this.get(key)?.pattern.text ?? '';
    const labels = this.labels.get(text);
    if (labels?.delete(key) && labels.size === 0) this.labels.delete(text);
  }
}
