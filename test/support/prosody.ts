import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeCertificates } from './certificates.js';
import { freePort, startServer, temporaryFolder } from './real-server.js';

export const PROSODY = '/usr/bin/prosody';
export const PASSWORD = 'tést-密码';

/** Prosody on free loopback ports, for the domain localhost, with rooms at muc.localhost. */
export async function startProsody({
  modules = [] as string[],
  roomModules = [] as string[],
} = {}) {
  const folder = temporaryFolder();
  const { authority, certificate, key } = makeCertificates(folder.path);
  const [port, tlsPort] = [await freePort(), await freePort()];
  const list = (names: string[]) => `{ ${names.map((name) => `"${name}"`).join(', ')} }`;
  const accounts = join(folder.path, 'data/localhost/accounts');
  const configuration = join(folder.path, 'prosody.cfg.lua');
  mkdirSync(accounts, { recursive: true });
  writeFileSync(
    configuration,
    `run_as_root = true
    data_path = "${folder.path}/data"
    certificates = "${folder.path}"
    c2s_direct_tls_ssl = { certificate = "${certificate}", key = "${key}" }
    log = { warn = "*console" }
    interfaces = { "127.0.0.1" }
    c2s_ports = { ${port} }
    c2s_direct_tls_ports = { ${tlsPort} }
    network_settings = { nagle = false }
    modules_enabled = ${list(['roster', 'saslauth', 'tls', 'disco', 'ping', ...modules])}
    modules_disabled = { "s2s", "s2s_auth_certs" }
    authentication = "internal_plain"
    default_iteration_count = 4096
    VirtualHost "localhost"
    Component "muc.localhost" "muc"
      modules_enabled = ${list(roomModules)}
      muc_room_default_public = true
    `,
  );
  const start = () =>
    startServer(PROSODY, ['-F', '--config', configuration], { port, cwd: folder.path });
  let server = await start();
  let users = 0;

  return {
    port,
    tlsPort,
    authority,
    /** Makes an account that no other test has used, and gives its address. */
    register(name: string) {
      const local = `${name}${++users}`;
      writeFileSync(join(accounts, `${local}.dat`), `return { password = "${PASSWORD}" };`);
      return `${local}@localhost`;
    },
    async restart() {
      await server.stop();
      server = await start();
    },
    async stop() {
      await server.stop();
      folder.remove();
    },
  };
}
