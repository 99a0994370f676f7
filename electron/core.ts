import { createCoreService } from '@batten/core/service/core-service';
import type { MessageToCore } from '@batten/core/service/protocol';

// Electron would only warn, and leave the page waiting for an answer that never comes.
process.on('unhandledRejection', (error) => {
  console.error(error);
  process.exit(1);
});

process.parentPort.on('message', ({ ports: [port] }) => {
  const receive = createCoreService((message) => port.postMessage(message));
  port.on('message', ({ data }) => receive(data as MessageToCore));
  port.on('close', () => process.exit(0));
  // A port that nothing refers to is collected, and that closes it.
  process.once('exit', () => port.close());
  port.start();
});
