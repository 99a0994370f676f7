import type { Patch } from 'immer';
import type { Id, ModelDocument, SceneObject } from '../document/types';
import type { Vec3 } from '../math/vec3';
import type { SymmetricElements } from '../subdivision/edit/types';
import type { handlers } from './handlers';

type Handlers = typeof handlers;

export type Method = keyof Handlers;
export type ParamsOf<M extends Method> = Parameters<Handlers[M]>[0];
export type ResultOf<M extends Method> = Awaited<ReturnType<Handlers[M]>>;

export type MessageToCore =
  | { type: 'reset'; document: ModelDocument }
  | { type: 'patch'; patches: Patch[] }
  /** Keeps an object for requests that name the key. An id stands for that object as the mirror has it now. */
  | { type: 'hold'; key: number; object: SceneObject | Id; elements?: Partial<SymmetricElements> }
  | { type: 'release'; key: number }
  /** With `packed`, the answer comes as `packNumbers` gives it. */
  | { type: 'call'; id: number; method: Method; params: unknown; packed?: boolean };

export type MessageFromCore =
  | { type: 'result'; id: number; value: unknown }
  | { type: 'error'; id: number; message: string; places: Vec3[] }
  | { type: 'progress'; id: number; fraction: number; label: string };
