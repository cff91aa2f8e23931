import { validateServiceId } from "@satchel-chain/x-shared/rules";

export interface UserService {
  readonly id: string;
  readonly backend: string;
}

export interface LocalService extends UserService {
  readonly computeUnitsPerRelay: bigint;
  /** It has the built-in back end, and gets the demo relays. A user's back end gets only the user's. */
  readonly isDemo: boolean;
}

const DEMO_SERVICES = [
  { id: "demo", computeUnitsPerRelay: 100n },
  { id: "demo-archive", computeUnitsPerRelay: 500n },
] as const;

/** Reads `NAME=URL`. No error quotes the URL, which may hold a key. */
export function parseService(text: string, earlier: readonly UserService[] = []): UserService[] {
  const [, id, backend] = /^([^=]*)=(.*)$/s.exec(text)?.map((part) => part.trim()) ?? [];
  if (id === undefined || !backend) throw new Error("--service takes NAME=URL, such as anvil=http://127.0.0.1:8545");
  try {
    validateServiceId(id);
  } catch (cause) {
    throw new Error("--service: a name has 1 to 42 letters, digits, _ or -, and comes before the =", { cause });
  }
  if (!/^(?:http|ws)s?:\/\//i.test(backend) || !URL.canParse(backend)) {
    throw new Error(`--service ${id}: the back end must be a URL that starts with http://, https://, ws:// or wss://`);
  }
  if (earlier.some((each) => each.id === id)) throw new Error(`--service ${id} is given twice`);
  return [...earlier, { id, backend }];
}

/** The user's services first. One that has a demo service's name replaces it. */
export function localServices(given: readonly UserService[], demoBackend: string): LocalService[] {
  const demos = DEMO_SERVICES.filter(({ id }) => !given.some((each) => each.id === id));
  return [
    ...given.map((service) => ({ ...service, computeUnitsPerRelay: 100n, isDemo: false })),
    ...demos.map((service) => ({ ...service, backend: demoBackend, isDemo: true })),
  ];
}
