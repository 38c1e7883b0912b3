import { IncomingMessage } from 'node:http';

/**
 * A step for http-server, whose proxy tells neither side that the other has gone. Every reload would leave a stream
 * open on the API, and a page would go on waiting for an answer that the API had broken off.
 * @param {NodeJS.EventEmitter} request
 * @param {NodeJS.EventEmitter & { response: import('node:http').ServerResponse }} reply
 * @returns {void}
 */
export function forwardHangUps(request, reply) {
  const { response } = reply;
  response.once('close', () => {
    if (!response.writableFinished) request.emit('aborted');
  });
  reply.once('pipe', (answer) => {
    if (!(answer instanceof IncomingMessage)) return;
    answer.once('close', () => {
      if (!answer.complete) response.destroy();
    });
  });
  reply.emit('next');
}
