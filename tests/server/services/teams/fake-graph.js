import { Hono } from 'hono';

const SPEAKERLESS = 'application/vnd.microsoft.graph.transcript+text';
const PAGE_SIZE = 2;

export const refuse = (c, status, { message = 'Refused', code, headers } = {}) =>
  c.json({ error: { code: 'Error', message, innerError: { code } } }, status, headers);

/** The Graph routes from a name to a transcript. Each refuses what Graph is documented or reported to refuse. */
export function fakeGraph(world) {
  const app = new Hono();
  const page = (c, items) => {
    const next = new URL(c.req.url);
    const skip = Number(next.searchParams.get('$skip'));
    next.searchParams.set('$skip', skip + PAGE_SIZE);
    const more = skip + PAGE_SIZE < items.length;
    return c.json({ value: items.slice(skip, skip + PAGE_SIZE), ...(more && { '@odata.nextLink': next.href }) });
  };
  const time = (milliseconds) => ({
    dateTime: new Date(milliseconds).toISOString().replace('Z', '0000'),
    timeZone: 'UTC',
  });
  const toEvent = ({ id, subject, start, joinUrl, isCancelled = false }) => ({
    id,
    subject,
    start: time(start),
    end: time(start + 3_600_000),
    isCancelled,
    isOnlineMeeting: Boolean(joinUrl),
    onlineMeeting: joinUrl ? { joinUrl } : null,
  });
  const meetingOf = (c) => world.meetings.find(({ id }) => id === c.req.param('meeting'));

  app.use(async (c, next) => {
    world.requests.push(c.req.path);
    if (c.req.header('authorization') !== `Bearer ${world.accessToken}`) return refuse(c, 401);
    return world.intercept?.(c) ?? next();
  });

  app.get('/me/calendarView', (c) => {
    const { startDateTime, endDateTime, $top, $select, $search, $filter } = c.req.query();
    const [from, to] = [Date.parse(startDateTime), Date.parse(endDateTime)];
    if (!(from < to) || $top > 1000 || $search || $filter) return refuse(c, 400);
    const events = world.events
      .filter(({ start }) => start >= from && start <= to)
      .map((event) => ({ ...toEvent(event), ...(event.hidesLink && { onlineMeeting: null }) }))
      .map((event) => Object.fromEntries($select.split(',').map((field) => [field, event[field]])));
    return page(c, events);
  });

  app.get('/me/events/:id', (c) => c.json(toEvent(world.events.find(({ id }) => id === c.req.param('id')))));

  app.get('/me/onlineMeetings', (c) => {
    const literal = /^JoinWebUrl eq '((?:[^']|'')*)'$/.exec(new URL(c.req.url).searchParams.get('$filter'))?.[1];
    if (!literal) return refuse(c, 400);
    const found = world.meetings.filter(({ joinUrl }) => joinUrl === literal.replaceAll("''", "'"));
    return page(
      c,
      found.map(({ id }) => ({ id })),
    );
  });

  app.get('/me/onlineMeetings/:meeting/transcripts', (c) =>
    page(
      c,
      meetingOf(c).transcripts.map(({ id, start }) => ({
        id,
        createdDateTime: new Date(start).toISOString(),
        endDateTime: new Date(start + 600_000).toISOString(),
      })),
    ),
  );

  app.get('/me/onlineMeetings/:meeting/transcripts/:id/content', (c) => {
    const { words } = meetingOf(c).transcripts.find(({ id }) => id === c.req.param('id'));
    const accept = c.req.query('$format') ?? c.req.header('accept');
    if (accept === SPEAKERLESS && !c.req.query('$format')) return c.text(`00:00:05.040 --> 00:00:09.000\n\n${words}\n`);
    if (accept !== 'text/vtt') return refuse(c, 400);
    if (world.withholdsSpeakers) return refuse(c, 403, { code: 'SpeakerAttributionNotAllowed' });
    return c.text(`WEBVTT\r\n\r\n0:0:5.40 --> 0:0:9.0\r\n<v Ada>${words}</v>`);
  });
  return app;
}
