import { createDocument } from '../document/create';
import { applyPatches, touchedObjects } from '../document/patches';
import { messageOf, ModelError } from '../errors/model-error';
import { packNumbers } from '../math/packed-numbers';
import { Previewer } from '../steps/preview/previewer';
import type { RequestContext } from './context';
import { createDisplayer } from './create-displayer';
import { DisplayCache } from './display-cache';
import { handlers } from './handlers';
import { HeldObjects } from './held-objects';
import type { MessageFromCore, MessageToCore, Method } from './protocol';

type Handler = (params: unknown, context: RequestContext) => unknown;

/**
 * The core behind any transport: feed the returned function each incoming message. `send` takes no
 * transfer list, because Electron's ports lose messages that have one.
 */
export function createCoreService(send: (message: MessageFromCore) => void): (message: MessageToCore) => void {
  let document = createDocument();
  let displays = new DisplayCache(createDisplayer);
  const held = new HeldObjects();
  const previewer = new Previewer();

  async function answer({ id, method, params, packed }: Extract<MessageToCore, { type: 'call' }>): Promise<void> {
    const progress: RequestContext['progress'] = (fraction, label) => send({ type: 'progress', id, fraction, label });
    try {
      if (!Object.hasOwn(handlers, method)) throw new Error(`The core has no request named ${method}.`);
      const handler = (handlers as Record<Method, unknown>)[method] as Handler;
      const value = await handler(params, { document, displays, held, previewer, progress });
      send({ type: 'result', id, value: packed ? packNumbers(value) : value });
    } catch (error) {
      send({ type: 'error', id, message: messageOf(error), places: error instanceof ModelError ? error.places : [] });
    }
  }

  return (message) => {
    if (message.type === 'reset') {
      document = message.document;
      displays = new DisplayCache(createDisplayer);
    } else if (message.type === 'patch') {
      const before = document;
      document = applyPatches(before, message.patches);
      displays.forgetMissing(document, touchedObjects(message.patches, before, document));
    } else if (message.type === 'hold') {
      const { key, object, elements } = message;
      held.set(key, { object: typeof object === 'string' ? document.objects[object] : object, elements });
    } else if (message.type === 'release') {
      held.delete(message.key);
    } else {
      void answer(message);
    }
  };
}
