import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Makes a throw-away authority, and a certificate from it for localhost, in `folder`. */
export function makeCertificates(folder: string) {
  const issue = (name: string, ...extra: string[]) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes'];
    const files = ['-keyout', `${name}.key`, '-out', `${name}.crt`];
    const args = ['req', '-x509', '-days', '2', '-subj', `/CN=${name}`, ...key, ...files, ...extra];
    execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  };
  issue('ca');
  issue(
    'localhost',
    ...['-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'basicConstraints=CA:FALSE'],
    ...['-addext', 'subjectAltName=DNS:localhost,DNS:muc.localhost,IP:127.0.0.1'],
  );
  return {
    authority: join(folder, 'ca.crt'),
    certificate: join(folder, 'localhost.crt'),
    key: join(folder, 'localhost.key'),
  };
}
