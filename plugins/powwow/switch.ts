import type { Account, Hub } from 'mudlark/plugin-sdk';

const ON = 'on';

export function isOn(hub: Hub, account: Account): boolean {
  return hub.storage.of(account).get(ON) === true;
}

export function setOn(hub: Hub, account: Account, on: boolean): void {
  hub.storage.of(account).set(ON, on);
}
