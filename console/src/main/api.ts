import type { components } from "../../target/openapi.js";

export type Schema = components["schemas"];

/** It is kept for this tab alone, and is gone when the tab is closed. */
const KEY = "swipeline-key";
const TIMEOUT_MS = 30_000;

/** The status is zero if there was no answer. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const isSignedIn = (): boolean => sessionStorage.getItem(KEY) !== null;

export async function signIn(key: string): Promise<void> {
  if (!/^[\x21-\x7e]+$/.test(key)) {
    throw new Failure(401, "A key has no spaces, and only ASCII characters");
  }
  await send("GET", "/v1/customers?limit=1", undefined, key);
  sessionStorage.setItem(KEY, key);
}

export function signOut(): void {
  sessionStorage.clear();
  dispatchEvent(new HashChangeEvent("hashchange"));
}

export const get = <T>(path: string): Promise<T> => call("GET", path);

export const list = async <T>(path: string): Promise<T[]> => (await get<{ data: T[] }>(path)).data;

export async function call<T>(method: string, path: string, body?: object): Promise<T> {
  try {
    return (await send(method, path, body, sessionStorage.getItem(KEY) ?? "")) as T;
  } catch (failure) {
    if (failure instanceof Failure && failure.status === 401 && isSignedIn()) {
      signOut();
    }
    throw failure;
  }
}

async function send(method: string, path: string, body: object | undefined, key: string): Promise<unknown> {
  const headers = { Authorization: `Bearer ${key}`, "Content-Type": "application/json" };
  const response = await fetch(path, {
    method,
    headers,
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new Failure(0, "Swipeline cannot be reached");
  });
  const answer: unknown = await response.json().catch(() => undefined);
  if (!response.ok || answer === undefined) {
    throw new Failure(
      response.status,
      (answer as Partial<Schema["Problem"]> | undefined)?.detail ?? `The service answered ${response.status}`,
    );
  }
  return answer;
}
