import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import { vi } from 'vitest';

const TINY_MODEL = path.join(import.meta.dirname, '../../tools/tiny-model.mjs');
const CONTEXT = 8192;
const HOW_TO_GET_IT =
  'Install llama.cpp (`brew install llama.cpp`, or `micromamba install -c conda-forge llama.cpp`), then put llama-server on PATH or set LLAMA_SERVER to its path.';

/** A real llama-server on loopback, with a model of made-up weights. */
export async function startLlamaServer() {
  const program = process.env.LLAMA_SERVER || 'llama-server';
  const clean = { extendEnv: false, env: { PATH: process.env.PATH }, reject: false };
  if ((await execa(program, ['--version'], clean)).failed)
    throw new Error(`Could not run ${program}. ${HOW_TO_GET_IT}`);

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'meetloop-interop-'));
  const model = path.join(folder, 'tiny.gguf');
  await execa(process.execPath, [TINY_MODEL, model]);
  const port = await freePort();
  const options = `--host 127.0.0.1 --port ${port} --offline -c ${CONTEXT} -np 1 -t 1 --seed 1 --chat-template chatml`;
  const child = execa(program, ['-m', model, ...options.split(' ')], clean);
  async function stop() {
    child.kill();
    const { stderr } = await child;
    fs.rmSync(folder, { recursive: true, force: true });
    return stderr;
  }
  const origin = `http://127.0.0.1:${port}`;
  try {
    await vi.waitUntil(
      () =>
        fetch(`${origin}/health`).then(
          ({ ok }) => ok,
          () => false,
        ),
      { timeout: 60_000, interval: 100 },
    );
  } catch (cause) {
    throw new Error(`llama-server did not start:\n${await stop()}`, { cause });
  }
  return {
    settings: { provider: 'openai-compatible', name: 'tiny', baseUrl: `${origin}/v1`, contextTokens: CONTEXT },
    stop,
  };
}

async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}
