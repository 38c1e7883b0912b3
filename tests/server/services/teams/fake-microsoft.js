import http from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { listen } from '../../../../server/services/listen.ts';
import { fakeEntra } from './fake-entra.js';
import { fakeGraph } from './fake-graph.js';

const MINUTE = 60_000;
const NOW = Math.floor(Date.now() / (60 * MINUTE)) * 60 * MINUTE;
const SERIES =
  "https://teams.example/l/meetup-join/19%3ameeting_a%40thread.v2/0?context=%7b%22Tid%22%3a%22o'neil%22%7d&a=b+c";
const SINGLE = 'https://teams.example/l/meetup-join/19%3ameeting_b%40thread.v2/0';

export const daysAgo = (days) => NOW - days * 24 * 60 * MINUTE;

/** Entra and Graph on loopback, with a weekly series and a single meeting. Change the result to steer them. */
export async function startMicrosoft() {
  const weekly = (id, days, more) => ({ id, subject: 'Site review', start: daysAgo(days), joinUrl: SERIES, ...more });
  const world = {
    requests: [],
    events: [
      weekly('week/1=', 22),
      weekly('week/2=', 15),
      weekly('week/3=', 8),
      weekly('week/4=', 1, { isCancelled: true }),
      { id: 'lunch', subject: 'Site lunch', start: daysAgo(2) },
      { id: 'pricing/1=', subject: 'Pricing: café plans', start: daysAgo(3), joinUrl: SINGLE, hidesLink: true },
    ],
    meetings: [
      {
        id: 'series/1*',
        joinUrl: SERIES,
        transcripts: [
          { id: 'newest', start: daysAgo(8), words: 'Make the footer blue.' },
          { id: 'second/half', start: daysAgo(22) + 65 * MINUTE, words: 'Remove the banner.' },
          { id: 'first/half', start: daysAgo(22) - 5 * MINUTE, words: 'Add a search box.' },
        ],
      },
      { id: 'single', joinUrl: SINGLE, transcripts: [{ id: 'only', start: daysAgo(3), words: 'Show the price.' }] },
    ],
  };
  const app = new Hono().route('/organizations/oauth2/v2.0', fakeEntra(world)).route('/v1.0', fakeGraph(world));
  const { url, stop } = await listen(http.createServer(getRequestListener(app.fetch)), 0);
  return Object.assign(world, { url, stop, settings: { clientId: 'app', authorityUrl: url, graphUrl: url } });
}
