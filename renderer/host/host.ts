import type { MessageFromCore, MessageToCore } from '@batten/core/service/protocol';

export interface CoreConnection {
  /** Messages sent before the core is up wait for it. */
  send(message: MessageToCore): void;
  /** Ends the core at once, whatever it is doing. No event follows. */
  stop(): void;
}

export interface CoreEvents {
  onMessage(message: MessageFromCore): void;
  onExit(): void;
}

/** All that the window needs from its surroundings. No feature code asks which host it is in. */
export interface Host {
  platform: 'mac' | 'windows' | 'linux';
  startCore(events: CoreEvents): CoreConnection;
}
