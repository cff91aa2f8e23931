import type { HeaderList, HttpRequest, HttpResponse } from "@satchel-chain/client/relay";
import { RPCType } from "@satchel-chain/x-shared/types";
import type { Dispatcher } from "undici";
import type { BackendOptions, ServiceOptions } from "../options.js";
import { Refusal } from "../refusals.js";
import type { Verified } from "./relays.js";
import { Target } from "./target.js";

/** TRACE would echo our credentials, and CONNECT would open a tunnel. */
const METHODS = new Set(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "QUERY"]);

/** Only an error's code is kept, as its text may quote the back end's URL. */
export function backendFailure(error: Error & { code?: string }): Refusal {
  if (error instanceof Refusal) return error;
  if (error.code === "UND_ERR_INVALID_ARG") return new Refusal("malformed", "it has a header that HTTP does not allow");
  return new Refusal("backend_failed", undefined, { cause: error.code ?? error.name });
}

function pairsOf(raw: readonly Buffer[]): HeaderList {
  const pairs: [string, string][] = [];
  for (let at = 0; at < raw.length; at += 2) pairs.push([String(raw[at]), raw[at + 1]?.toString("latin1") ?? ""]);
  return pairs;
}

/** A pool of connections to one origin. It follows no redirect. */
export class Backend {
  readonly target: Target;
  #pool: Promise<Dispatcher> | undefined;

  constructor(
    options: BackendOptions | string,
    private readonly service: Pick<Service, "timeoutMs" | "maxBodyBytes">,
  ) {
    this.target = new Target(typeof options === "string" ? { url: options } : options);
  }

  async forward({ method, url, headers, body }: HttpRequest, verified: Verified): Promise<HttpResponse> {
    const { target } = this;
    const verb = method.toUpperCase() || "GET";
    if (!METHODS.has(verb)) throw new Refusal("malformed", "its HTTP method is not served");
    return this.#send({ method: verb, url: target.path(url), headers: target.requestHeaders(headers, verified), body });
  }

  /** Whether it answers with anything but a server's error. */
  async isUp(): Promise<boolean> {
    const request = { method: "HEAD", url: this.target.path("/"), headers: this.target.ownHeaders, body: Buffer.of() };
    const status = (await this.#send(request).catch(() => undefined))?.status;
    return status !== undefined && (status < 500 || status === 501);
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }

  async #send({ method, url: path, headers, body }: HttpRequest): Promise<HttpResponse> {
    const { target, service } = this;
    // Loaded on first use, as it takes longer than all the rest of the start.
    this.#pool ??= import("undici").then(({ Pool }) => new Pool(target.origin, { headersTimeout: 0, bodyTimeout: 0 }));
    const pool = await this.#pool;
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let head = { status: 0, headers: [] as HeaderList };
      let size = 0;
      let abort: ((error: Error) => void) | undefined;
      let failure: Refusal | undefined;
      const fail = (error: Error): void => {
        if (failure) return;
        failure = backendFailure(error);
        clearTimeout(timer);
        reject(failure);
        abort?.(failure);
      };
      const timer = setTimeout(
        () => fail(new Refusal("backend_timeout", `${service.timeoutMs} ms`)),
        service.timeoutMs,
      );
      const options = { path, method, headers: headers.flat(), body: body.length > 0 ? body : null };
      pool.dispatch(options as Dispatcher.DispatchOptions, {
        onConnect(stop) {
          abort = stop;
          if (failure) stop(failure);
        },
        onHeaders(status, raw) {
          head = { status, headers: target.responseHeaders(pairsOf(raw)) };
          return true;
        },
        onData(chunk) {
          size += chunk.length;
          if (size > service.maxBodyBytes)
            fail(new Refusal("response_too_large", `over ${service.maxBodyBytes} bytes`));
          else chunks.push(chunk);
          return true;
        },
        onComplete() {
          clearTimeout(timer);
          resolve({ ...head, body: Buffer.concat(chunks) });
        },
        onError: fail,
      });
    });
  }
}

export class Service {
  readonly id: string;
  readonly timeoutMs: number;
  readonly maxBodyBytes: number;
  readonly #default: Backend;
  /** By the number in the `Rpc-Type` header. */
  readonly #byType = new Map<string, Backend>();

  constructor({ serviceId, backend, backends = {}, timeoutMs = 10_000, maxBodyBytes = 20 << 20 }: ServiceOptions) {
    this.id = serviceId;
    this.timeoutMs = timeoutMs;
    this.maxBodyBytes = maxBodyBytes;
    this.#default = new Backend(backend, this);
    for (const [name, options] of Object.entries(backends)) {
      const type = RPCType[name.toUpperCase() as keyof typeof RPCType];
      if (!type) throw new Error(`${JSON.stringify(name)} is not an RPC type`);
      if (options) this.#byType.set(`${type}`, new Backend(options, this));
    }
  }

  backendFor(rpcType: unknown): Backend {
    return this.#byType.get(`${rpcType}`) ?? this.#default;
  }

  backends(): Backend[] {
    return [this.#default, ...this.#byType.values()];
  }
}
