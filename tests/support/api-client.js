import { createParser } from 'eventsource-parser';

/** Calls a server that the test started. */
export function apiClient({ url, token }) {
  const request = (method, route, body, headers = {}, signal) =>
    fetch(new URL(route, url), {
      method,
      signal,
      headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }), ...headers },
      body: body && JSON.stringify(body),
    });
  const json = async (...args) => {
    const response = await request(...args);
    return { status: response.status, ...(await response.json()) };
  };
  /** Every event of a stream that closes by itself. */
  const stream = async (...args) => {
    const response = await request(...args);
    if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
    const events = [];
    for await (const event of eventsOf(response)) events.push(event);
    return events;
  };
  /** Creates a run and waits for its meet job. */
  const createRun = async (text, repo) => {
    const { id, error } = await json('POST', '/api/runs', { transcript: { name: 'review.txt', text }, repo });
    if (error) throw new Error(error.message);
    await stream('GET', `/api/analyze?run=${id}`);
    return id;
  };
  const snapshot = async (id) => (await request('GET', `/api/runs/${id}`)).json();
  return { request, json, stream, createRun, snapshot };
}

export async function* eventsOf(response) {
  const ready = [];
  const parser = createParser({
    onEvent: ({ id, event, data }) => ready.push({ id: Number(id), name: event, data: JSON.parse(data) }),
  });
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    parser.feed(chunk);
    yield* ready.splice(0);
  }
}
