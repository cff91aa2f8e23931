import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Counters } from "./counters.js";
import type { Service } from "./serve/backend.js";
import { sendHealth } from "./serve/http.js";
import { type Listener, listen, sendJson, stop } from "./serve/listen.js";
import type { MinerStatus } from "./status.js";

export interface MonitorPorts {
  readonly counters: Counters;
  readonly services: readonly Service[];
  status(): MinerStatus;
}

type Totals = Readonly<Record<string, number | undefined>>;

function createRegistry({ counters, status }: MonitorPorts): Registry {
  const registry = new Registry();
  const named = (name: string, help: string) => ({ name: `relayminer_${name}`, help, registers: [registry] });
  const gauge = (name: string, help: string, read: (now: MinerStatus) => number): Gauge =>
    new Gauge({
      ...named(name, help),
      collect() {
        this.set(read(status()));
      },
    });
  const totals = (name: string, help: string, label: string, values: Totals): Counter =>
    new Counter({
      ...named(name, help),
      labelNames: [label],
      collect() {
        this.reset();
        for (const [key, value] of Object.entries(values)) this.inc({ [label]: key }, value);
      },
    });

  collectDefaultMetrics({ register: registry });
  gauge("block_height", "The latest height heard of", ({ height }) => height);
  gauge("healthy", "1 if the node answers and the store can be written", ({ problems }) => Number(!problems.length));
  gauge("relays_in_flight", "Relays being served", ({ relaysInFlight }) => relaysInFlight);
  gauge("sessions", "Sessions that are not settled yet", ({ sessions }) => sessions.length);
  gauge("expected_upokt", "What those sessions are worth", ({ sessions }) =>
    sessions.reduce((sum, { expectedUpokt }) => sum + Number(expectedUpokt), 0),
  );
  totals("relays_refused_total", "Relays that were refused", "reason", counters.refused);
  totals("settlement_total", "Claims and proofs sent, and sessions settled or lost", "event", counters.sessions);
  const answered = new Counter({
    ...named("relays_total", "Relays that were answered"),
    labelNames: ["service_id", "outcome"],
  });
  const durations = new Histogram({
    ...named("relay_duration_seconds", "From a whole HTTP request to its response, with the back end's time"),
    labelNames: ["service_id"],
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10],
  });
  counters.observer = {
    answered: (serviceId, outcome) => answered.inc({ service_id: serviceId, outcome }),
    timed: (serviceId, seconds) => durations.observe({ service_id: serviceId }, seconds),
  };
  return registry;
}

async function unreachable(services: readonly Service[]): Promise<string[]> {
  const checks = services.map(async (service) => {
    const answers = await Promise.all(service.backends().map((backend) => backend.isUp()));
    return answers.includes(false) ? [`a back end of ${service.id} does not answer`] : [];
  });
  return (await Promise.all(checks)).flat();
}

/** Gives the function that serves the operator's routes at an address. */
export function createMonitor(ports: MonitorPorts): (address: string) => Promise<Listener> {
  const registry = createRegistry(ports);
  let pinging: Promise<string[]> | undefined;

  async function handle({ url = "" }: IncomingMessage, response: ServerResponse): Promise<void> {
    switch (url.split("?", 1)[0]) {
      case "/":
      case "/metrics":
        return void response.setHeader("content-type", registry.contentType).end(await registry.metrics());
      case "/health":
        return sendHealth(response, ports.status().problems);
      case "/status":
        return sendJson(response, 200, ports.status());
      case "/ping": {
        pinging ??= unreachable(ports.services).finally(() => {
          pinging = undefined;
        });
        const problems = await pinging;
        return problems.length > 0 ? sendJson(response, 502, { problems }) : void response.writeHead(204).end();
      }
      default:
        return sendJson(response, 404, { error: "the routes are /metrics, /health, /status and /ping" });
    }
  }

  return async (address) => {
    const server = createServer((request, response) => handle(request, response).catch(() => response.destroy()));
    return { url: await listen(server, address), close: () => stop(server) };
  };
}
