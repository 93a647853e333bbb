import { type Commands, type Requests, UserError } from '../../plugin-sdk/index.js';
import type { Keyring } from './keyring.js';
import type { Vault } from './vault.js';

interface Parts {
  readonly vault: Vault;
  readonly keyring: Keyring;
  readonly requests: Requests;
}

export function addVaultCommands(commands: Commands, { vault, keyring, requests }: Parts): void {
  const requireVault = (): void => {
    if (vault.state !== 'absent') return;
    throw new UserError('There is no vault yet. Make one with /vault passphrase.');
  };

  commands.add({
    name: 'vault list',
    summary: 'Says how many secrets are saved, and where.',
    run({ reply }) {
      reply(
        vault.state === 'absent'
          ? 'There is no vault yet. One is made when a password first needs it.'
          : `The vault is ${vault.state} and holds ${counted(vault.keys())}.`,
      );
      reply(`The system keyring holds ${counted(keyring.keys())} of this hub's.`);
    },
  });
  commands.add({
    name: 'vault unlock',
    summary: 'Asks for the passphrase now, so that worlds can connect later without you.',
    async run({ reply }) {
      requireVault();
      await vault.prepare();
      reply(`The vault is ${vault.state}.`);
    },
  });
  commands.add({
    name: 'vault lock',
    summary: 'Forgets the passphrase until a secret is needed again.',
    run({ reply }) {
      requireVault();
      vault.lock();
      reply('The vault is locked.');
    },
  });
  commands.add({
    name: 'vault passphrase',
    summary: "Sets or changes the vault's passphrase.",
    async run({ reply }) {
      reply((await vault.changePassphrase()) ? 'The passphrase is set.' : 'Nothing was changed.');
    },
  });
  commands.add({
    name: 'vault reset',
    summary: 'Deletes the vault and its secrets, for when the passphrase is lost.',
    async run({ reply }) {
      requireVault();
      const title = `Delete the vault and its ${counted(vault.keys())}?`;
      if (!(await requests.confirm({ title }))) return reply('Nothing was changed.');
      vault.destroy();
      reply('The vault is deleted.');
    },
  });
}

function counted({ length }: readonly string[]): string {
  return `${length} ${length === 1 ? 'secret' : 'secrets'}`;
}
