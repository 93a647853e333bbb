import { ConnectionError, type Indicator, type Registration } from 'mudlark/plugin-sdk';
import { lastParam, type Client } from '../client.js';

const PING_INTERVAL = 60_000;
/** Less lag than this is not worth showing. */
const TICK = 1000;
const SILENCE_LIMIT = 120_000;

interface Probe {
  readonly token: string;
  readonly sentAt: number;
  readonly ticker: Registration;
}

/** Answers the server's pings, shows lag, and gives up on a connection that has gone silent. */
export function watchLag(client: Client): void {
  const { link, transport } = client;
  const { timers, indicators } = link.hub;
  let probe: Probe | undefined;
  let indicator: Indicator | undefined;

  const showLag = (lag: number): void => {
    const text = `${(lag / 1000).toFixed(1)} s`;
    if (lag < TICK) {
      indicator?.dispose();
      indicator = undefined;
    } else if (indicator) indicator.update({ text });
    else indicator = indicators.add({ label: 'Lag', text, account: link.account });
  };

  const ping = (): void => {
    if (probe) return;
    const sentAt = timers.now();
    let heard = { lines: transport.linesRead, at: sentAt };
    const ticker = timers.every(TICK, () => {
      const now = timers.now();
      showLag(now - sentAt);
      // The answer may be stuck behind a backlog, so only silence counts.
      if (transport.linesRead !== heard.lines) heard = { lines: transport.linesRead, at: now };
      if (now - heard.at < SILENCE_LIMIT) return;
      const text = `${link.options.host} has not answered for ${SILENCE_LIMIT / 1000} s.`;
      link.end(new ConnectionError('timeout', text));
    });
    probe = { token: `lag${sentAt}`, sentAt, ticker };
    client.sendNow(['PING'], probe.token);
  };

  client.events.on('registered', () => timers.every(PING_INTERVAL, ping));
  client.on('PING', (message) => client.sendNow(['PONG'], lastParam(message)));
  client.on('PONG', (message) => {
    if (lastParam(message) !== probe?.token) return 'pass';
    probe.ticker.dispose();
    showLag(timers.now() - probe.sentAt);
    probe = undefined;
    return undefined;
  });
}
