import { PassThrough, Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { client, MessageTooLargeError, ndJsonStream, RequestError } from '@agentclientprotocol/sdk';
import type { ClientContext, StopReason, Stream } from '@agentclientprotocol/sdk';
import { ExplainedError, messageOf } from '../../errors.ts';
import { megabytes } from '../../limits.ts';
import { oneLine } from '../../text.ts';
import { version } from '../installation.ts';
import type { Ending } from '../processes/ending.ts';
import { startProcess, type RunningProcess } from '../processes/start-process.ts';
import { agentCrashed, agentError } from './agent-errors.ts';
import { followUpdates } from './follow-updates.ts';
import { chooseOption, toPermissionRequest } from './permissions.ts';
import { describeAgent } from './presets.ts';
import type { AgentTask } from './run-agent.ts';

const PROTOCOL = 1;
const AUTH_REQUIRED = -32000;
const GREETING_SECONDS = 90;
/** Enough that an agent which ends straight after its last reply has left nothing in the pipe. */
const UNREAD_BYTES = 1_000_000;

/** Starts an ACP agent, gives it one prompt, and ends it. */
export async function takeTurn(task: AgentTask): Promise<{ stopReason: StopReason; lastMessage: string }> {
  const { settings, folder, brief, signal, onActivity, askPermission } = task;
  const name = describeAgent(settings);
  const updates = followUpdates(onActivity);
  const replies = new PassThrough({ highWaterMark: UNREAD_BYTES });
  const child = await startProcess({
    command: settings.command,
    passEnv: settings.passEnv,
    folder,
    signal,
    onOutput: (text) => onActivity({ kind: 'output', text }),
    stdout: replies,
  });
  void child.ended.then(() => replies.end());

  const connection = client({ name: 'meetloop' })
    .onNotification('session/update', ({ params }) => updates.apply(params.update))
    .onRequest('session/request_permission', async ({ params: { toolCall, options } }) => {
      await nextTurn();
      updates.flush();
      return chooseOption(options, await askPermission(toPermissionRequest(updates.complete(toolCall), options)));
    })
    .connect(wireTo(child, replies));
  const silent = agentError('agent-silent', `${name} did not answer within ${GREETING_SECONDS} seconds.`);
  const greeting = setTimeout(() => connection.close(silent), GREETING_SECONDS * 1000);

  try {
    const { agent } = connection;
    await greet(agent, name).finally(() => clearTimeout(greeting));
    const { sessionId } = await agent.request('session/new', { cwd: folder, mcpServers: [] });
    const { stopReason } = await agent.request('session/prompt', {
      sessionId,
      prompt: [{ type: 'text', text: brief }],
    });
    // The SDK may hand over a reply ahead of the updates that came just before it.
    await nextTurn();
    signal.throwIfAborted();
    return { stopReason, lastMessage: updates.lastMessage() };
  } catch (error) {
    const ending = await child.stop();
    signal.throwIfAborted();
    throw explain(error, name, ending);
  } finally {
    child.stdin.end();
    await child.stop();
    connection.close();
    updates.flush();
  }
}

/**
 * Each side waits for the other, so a program that floods us and reads nothing cannot fill the memory. A failed write
 * is ignored: the agent's exit, which follows, says more.
 */
function wireTo({ stdin }: RunningProcess, replies: Readable): Stream {
  const requests = new WritableStream<Uint8Array>({
    write: (chunk) => new Promise((resolve) => stdin.write(chunk, () => resolve())),
  });
  // The default would count the stream's limit in chunks, not bytes.
  const strategy = { highWaterMark: 1 };
  return ndJsonStream(requests, Readable.toWeb(replies, { strategy }) as ReadableStream<Uint8Array>);
}

async function greet(agent: ClientContext, name: string): Promise<void> {
  const { protocolVersion } = await agent.request('initialize', {
    protocolVersion: PROTOCOL,
    clientCapabilities: {},
    clientInfo: { name: 'meetloop', version },
  });
  if (protocolVersion !== PROTOCOL) {
    throw agentError('agent-version-unsupported', `${name} speaks ACP version ${protocolVersion}, not ${PROTOCOL}.`);
  }
}

function explain(error: unknown, name: string, ending: Ending): ExplainedError {
  if (error instanceof ExplainedError) return error;
  if (error instanceof MessageTooLargeError)
    return agentError('agent-failed', `${name} sent a message over the limit of ${megabytes(error.maxMessageBytes)}.`);
  if (!(error instanceof RequestError)) return agentCrashed(name, ending);
  if (error.code === AUTH_REQUIRED) return agentError('agent-signed-out', `${name} is not signed in.`);
  const details = error.data === undefined ? '' : JSON.stringify(error.data);
  return agentError('agent-failed', `${name} failed: ${oneLine(`${messageOf(error)} ${details}`, 500)}`);
}
