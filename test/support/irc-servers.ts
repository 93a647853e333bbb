import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeCertificates } from './certificates.js';
import { freePort, startServer, temporaryFolder } from './real-server.js';

interface Site {
  folder: string;
  port: number;
  tlsPort: number;
  certificate: string;
  key: string;
}

export const NGIRCD = {
  name: 'ngircd',
  program: '/usr/sbin/ngircd',
  args: ['--nodaemon', '--passive', '--config'],
  configuration: (site: Site) => `
    [Global]
    Name = irc.test
    Info = test
    Listen = 127.0.0.1
    Ports = ${site.port}
    MotdPhrase = hello
    [Limits]
    MaxConnectionsIP = 0
    MaxPenaltyTime = 0
    [Options]
    DNS = no
    Ident = no
    PAM = no
    IncludeDir =
    [SSL]
    CertFile = ${site.certificate}
    KeyFile = ${site.key}
    Ports = ${site.tlsPort}
  `,
};

const INSPIRCD_MODULES = [
  ...['cap', 'ircv3', 'monitor', 'namesx', 'uhnames', 'chanhistory', 'ssl_gnutls'],
  ...['batch', 'capnotify', 'ctctags', 'echomessage', 'msgid', 'servertime'].map(
    (name) => `ircv3_${name}`,
  ),
];

export const INSPIRCD = {
  name: 'inspircd',
  program: '/usr/sbin/inspircd',
  args: ['--runasroot', '--nofork', '--nopid', '--config'],
  configuration: ({ folder, port, tlsPort, certificate, key }: Site) => `
    <server name="irc.test" description="test" network="Test">
    <path configdir="${folder}" datadir="${folder}" logdir="${folder}">
    <bind address="127.0.0.1" port="${port}" type="clients">
    <bind address="127.0.0.1" port="${tlsPort}" type="clients" sslprofile="tls">
    <sslprofile name="tls" provider="gnutls" certfile="${certificate}" keyfile="${key}"
      requestclientcert="no">
    <connect allow="*" resolvehostnames="no" useident="no" localmax="100" globalmax="100"
      threshold="1000" commandrate="1000000" fakelag="no" recvq="1M">
    <dns server="127.0.0.1" sourceip="127.0.0.1">
    ${INSPIRCD_MODULES.map((name) => `<module name="${name}">`).join('\n')}
  `,
};

/** Starts one of the above on free loopback ports. */
export async function startIrcServer({ program, args, configuration }: typeof NGIRCD) {
  const folder = temporaryFolder();
  const { authority, ...identity } = makeCertificates(folder.path);
  const ports = { port: await freePort(), tlsPort: await freePort() };
  const file = join(folder.path, 'server.conf');
  writeFileSync(file, configuration({ folder: folder.path, ...ports, ...identity }));

  const start = () => startServer(program, [...args, file], { port: ports.port, cwd: folder.path });
  let running = await start();
  return {
    ...ports,
    authority,
    async restart() {
      await running.stop();
      running = await start();
    },
    async stop() {
      await running.stop();
      folder.remove();
    },
  };
}
