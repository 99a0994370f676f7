import { createCoreService } from '@batten/core/service/core-service';
import type { MessageToCore } from '@batten/core/service/protocol';

const receive = createCoreService((message) => self.postMessage(message));
self.addEventListener('message', (event: MessageEvent<MessageToCore>) => receive(event.data));
