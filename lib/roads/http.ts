import { SlacklineError } from "../model/errors.ts";

/** A routing service failed, or cannot place a stop. */
export class RoadsError extends SlacklineError {
  constructor(message: string) {
    super("input", message);
  }
}

const ATTEMPTS = 4;
const LONGEST_PAUSE = 30;
const PASSING = [408, 429, 500, 502, 503, 504];
const DENIED = [401, 403];
const TOO_LONG = [413, 414, 431];

export interface Patience {
  /** Seconds to wait for each answer. Default: 120. */
  timeout?: number;
  signal?: AbortSignal;
}

function pause(seconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resume) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resume();
    };
    const timer = setTimeout(end, 1000 * seconds);
    signal?.addEventListener("abort", end);
  });
}

/** The server takes no request as long as this. */
export class TooLong extends RoadsError {}

/** Seconds, from a header that has those or a date. */
function retryAfter({ headers }: Response): number {
  const text = headers.get("retry-after") ?? "";
  return Math.min(LONGEST_PAUSE, Number(text) || Math.max(0, Date.parse(text) - Date.now()) / 1000);
}

/** A user and a password in the URL go as a header, as `fetch` takes none there. */
function withoutLogin(given: URL): [URL, Record<string, string>] {
  const url = new URL(given);
  const login = new TextEncoder().encode(
    `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`,
  );
  const headers: Record<string, string> =
    login.length > 1 ? { authorization: `Basic ${btoa(String.fromCharCode(...login))}` } : {};
  url.username = url.password = "";
  return [url, headers];
}

/**
 * Asks a service, by POST if there is a `body`, and asks again after a failure that may pass. Resolves to the JSON of
 * any other answer, as the services explain their refusals in it. A redirect is refused: the user named this server only.
 * No message holds more of the URL than its host, as the rest may have a key.
 */
export async function ask<Answer>(
  name: string,
  address: URL,
  body: object | undefined,
  { timeout = 120, signal }: Patience,
): Promise<Answer> {
  const [url, headers] = withoutLogin(address);
  const request = body
    ? {
        method: "POST",
        body: JSON.stringify(body),
        headers: { ...headers, "content-type": "application/json" },
      }
    : { headers };
  const fail = (cause: string, Failure = RoadsError): never => {
    throw new Failure(`${name} at ${url.host} ${cause}`);
  };
  for (let attempt = 1; ; attempt++) {
    let [failure, seconds] = ["", 2 ** attempt / 8];
    try {
      const signals = [AbortSignal.timeout(1000 * timeout), ...(signal ? [signal] : [])];
      const response = await fetch(url, { ...request, redirect: "manual", signal: AbortSignal.any(signals) });
      const { status } = response;
      const text = await response.text();
      if (DENIED.includes(status))
        fail(`denied access with HTTP ${status}; check the key or the password in the URL`);
      if (TOO_LONG.includes(status)) fail(`finds the request too long, with HTTP ${status}`, TooLong);
      if (!PASSING.includes(status))
        return /^\s*\{/.test(text)
          ? JSON.parse(text)
          : fail(`answered HTTP ${status}, and not with JSON; is the URL right?`);
      failure = `answered HTTP ${status}`;
      seconds = retryAfter(response) || seconds;
    } catch (error) {
      if (error instanceof RoadsError) throw error;
      const { name: kind, code, cause } = error as Error & { code?: string; cause?: { code?: string } };
      failure =
        kind === "TimeoutError"
          ? `gave no answer in ${timeout} s`
          : `could not be reached, or broke off (${cause?.code ?? code ?? kind})`;
    }
    if (signal?.aborted) fail("was not waited for, as the call was aborted");
    if (attempt === ATTEMPTS) fail(`${failure}, ${ATTEMPTS} times`);
    await pause(seconds, signal);
  }
}

/** `path` below `base`, whose own query, such as a key, is kept. */
export function below(base: string, path: string, query: Record<string, string> = {}): URL {
  const url = URL.canParse(base) ? new URL(base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || /%(?![\da-f]{2})/i.test(url.username + url.password))
    throw new RoadsError(
      "a routing server's URL starts with http:// or https://, and a password in it is percent-encoded",
    );
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/${path}`;
  url.search = [url.search.slice(1), ...Object.entries(query).map((pair) => pair.join("="))]
    .filter(Boolean)
    .join("&");
  return url;
}
